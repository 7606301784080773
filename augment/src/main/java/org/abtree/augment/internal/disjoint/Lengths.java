package org.abtree.augment.internal.disjoint;

import org.abtree.augment.internal.fold.Digests;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/**
 * The annotation of a set of ranges, and the queries that read it. The digest of some ranges is
 * where they start and end, how many points they have, and the longest gap between two of them.
 * Lengths are unsigned, and so cannot overflow.
 */
public final class Lengths extends Digests<Pair<Long, Long>, @Nullable Void> {
  public static final Lengths INSTANCE = new Lengths();

  private static final int START = 0;
  private static final int END = 1;
  private static final int COVERED = 2;
  private static final int GAP = 3;
  private static final int WIDTH = 4;

  private Lengths() {
    super(WIDTH);
  }

  @Override
  protected void digest(Node<Pair<Long, Long>, @Nullable Void> leaf, long[] digests, int at) {
    long gaps = 0;
    long longest = 0;
    for (int i = 1; i < leaf.size(); i++) {
      long gap = leaf.packedKey(i) - leaf.packedSecond(i - 1);
      gaps += gap;
      longest = longer(longest, gap);
    }
    digests[at + START] = leaf.packedKey(0);
    digests[at + END] = leaf.packedSecond(leaf.size() - 1);
    digests[at + COVERED] = digests[at + END] - digests[at + START] - gaps;
    digests[at + GAP] = longest;
  }

  @Override
  protected void combine(long[] digests, int at, int left, int right) {
    long between = digests[right + START] - digests[left + END];
    digests[at + START] = digests[left + START];
    digests[at + END] = digests[right + END];
    digests[at + COVERED] = digests[left + COVERED] + digests[right + COVERED];
    digests[at + GAP] = longer(between, longer(digests[left + GAP], digests[right + GAP]));
  }

  /** Returns the number of points under a node that are before {@code point}. */
  public long countBefore(Node<Pair<Long, Long>, @Nullable Void> node, long point) {
    int started = node.packedRank(point, false);
    long count = 0;
    if (node.isLeaf() || started == 0) {
      for (int i = 0; i < started; i++) {
        count += Math.min(node.packedSecond(i), point) - node.packedKey(i);
      }
      return count;
    }
    for (int place = base(node.size()) + started - 1; place > ROOT; place /= 2) {
      count += place % 2 == 1 ? of(node)[WIDTH * (place - 1) + COVERED] : 0;
    }
    return count + countBefore(node.child(started - 1), point);
  }

  /** Returns the point with so many before it, or the greatest long if there are too few. */
  public long select(Node<Pair<Long, Long>, @Nullable Void> node, long rank) {
    long left = rank;
    if (node.isLeaf()) {
      for (int i = 0; i < node.size(); i++) {
        long length = node.packedSecond(i) - node.packedKey(i);
        if (Long.compareUnsigned(left, length) < 0) {
          return node.packedKey(i) + left;
        }
        left -= length;
      }
      return Long.MAX_VALUE;
    }
    int place = ROOT;
    while (place < base(node.size())) {
      place *= 2;
      long covered = of(node)[WIDTH * place + COVERED];
      if (Long.compareUnsigned(left, covered) >= 0 && isUsed(node, place + 1)) {
        left -= covered;
        place++;
      }
    }
    return select(node.child(place - base(node.size())), left);
  }

  /** Returns the least place from {@code from} on where no range under a node meets that length. */
  public long firstGap(Node<Pair<Long, Long>, @Nullable Void> node, long from, long length) {
    if (!node.isLeaf()) {
      return firstGap(node, ROOT, from, length);
    }
    long at = from;
    for (int i = 0; i < node.size() && !fits(at, node.packedKey(i), length); i++) {
      at = Math.max(at, node.packedSecond(i));
    }
    return at;
  }

  private long firstGap(
      Node<Pair<Long, Long>, @Nullable Void> branch, int place, long from, long length) {
    long[] digests = of(branch);
    int at = WIDTH * place;
    if (!isUsed(branch, place)
        || digests[at + END] <= from
        || fits(from, digests[at + START], length)) {
      return from;
    }
    if (Long.compareUnsigned(digests[at + GAP], length) < 0) {
      return digests[at + END];
    }
    int base = base(branch.size());
    return place >= base
        ? firstGap(branch.child(place - base), from, length)
        : firstGap(branch, 2 * place + 1, firstGap(branch, 2 * place, from, length), length);
  }

  /** Returns the greatest place up to {@code to} before which no range meets that length. */
  public long lastGapEnd(Node<Pair<Long, Long>, @Nullable Void> node, long to, long length) {
    if (!node.isLeaf()) {
      return lastGapEnd(node, ROOT, to, length);
    }
    long at = to;
    for (int i = node.size() - 1; i >= 0 && !fits(node.packedSecond(i), at, length); i--) {
      at = Math.min(at, node.packedKey(i));
    }
    return at;
  }

  private long lastGapEnd(
      Node<Pair<Long, Long>, @Nullable Void> branch, int place, long to, long length) {
    long[] digests = of(branch);
    int at = WIDTH * place;
    if (!isUsed(branch, place)
        || digests[at + START] >= to
        || fits(digests[at + END], to, length)) {
      return to;
    }
    if (Long.compareUnsigned(digests[at + GAP], length) < 0) {
      return digests[at + START];
    }
    int base = base(branch.size());
    return place >= base
        ? lastGapEnd(branch.child(place - base), to, length)
        : lastGapEnd(branch, 2 * place, lastGapEnd(branch, 2 * place + 1, to, length), length);
  }

  public static boolean fits(long from, long to, long length) {
    return from < to && Long.compareUnsigned(to - from, length) >= 0;
  }
}
