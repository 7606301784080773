package org.abtree.augment.internal.coverage;

import static org.abtree.augment.internal.coverage.Profiles.LAST;
import static org.abtree.augment.internal.coverage.Profiles.MAX;
import static org.abtree.augment.internal.coverage.Profiles.MIN;

import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/** The walk that stops once it has passed a length that is nowhere deeper than a limit. */
final class FirstFit extends DepthWalk {
  private final long length;
  private final long limit;

  /** The point from which all that has been passed is shallow enough. */
  long since;

  FirstFit(long start, long length, long limit) {
    super(start, Long.MAX_VALUE);
    this.length = length;
    this.limit = limit;
    since = start;
  }

  private boolean isShort(long from, long to) {
    return Long.compareUnsigned(to - from, length) < 0;
  }

  @Override
  boolean stretch(long to) {
    since = depth > limit ? to : since;
    return isShort(since, to);
  }

  @Override
  boolean skip(long[] profiles, int index) {
    if (depth + profiles[index + MIN] > limit) {
      since = profiles[index + LAST];
      return true;
    }
    return depth + profiles[index + MAX] <= limit && isShort(since, profiles[index + LAST]);
  }

  /** A busy schedule has short gaps in every leaf, so this reads one as fast as an array. */
  @Override
  boolean walkLeaf(Node<Pair<Long, Long>, @Nullable Void> leaf) {
    if (leaf.size() == 0 || leaf.packedKey(0) < at) {
      return super.walkLeaf(leaf);
    }
    long from = since;
    long spare = limit - depth;
    for (int i = 0; i < leaf.size(); i++) {
      long point = leaf.packedKey(i);
      from += (point - from) & (spare >> 63);
      if (!isShort(from, point)) {
        since = from;
        return false;
      }
      spare -= leaf.packedSecond(i);
    }
    since = from;
    depth = limit - spare;
    at = leaf.packedKey(leaf.size() - 1);
    return true;
  }
}
