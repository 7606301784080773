package org.abtree.augment.interval;

import org.abtree.augment.internal.fold.FoldWalk;
import org.abtree.core.AbTree;
import org.abtree.core.Node;

/**
 * A walk from left to right over the stretches of a window, which may pass over many at once. It
 * sums up the deltas before the window on its way.
 */
abstract class DepthWalk extends FoldWalk<Long, Long, Profile> {
  private final AbTree<Long, Long> deltas;
  private final long end;

  /** How far the walk has come. */
  long at;

  /** The sum of the deltas that it has passed. */
  long depth;

  DepthWalk(AbTree<Long, Long> deltas, long start, long end) {
    super(Depths.PROFILES, 0, deltas.packedRank(end, false), false);
    this.deltas = deltas;
    this.at = start;
    this.end = end;
  }

  /** Sees the stretch from {@link #at}, which is not empty, and returns whether to go on. */
  abstract boolean stretch(long to);

  /**
   * Sees stretches that start at {@link #at} and end in the window; returns whether to skip them.
   */
  abstract boolean skip(Profile part);

  /** Walks the window, and returns false if {@link #stretch} has stopped it. */
  final boolean run() {
    return run(deltas.root()) && advance(end);
  }

  @Override
  protected final boolean takesWhole(Profile part) {
    // A stretch that stops the walk here does so again at the part's first item.
    if (part.last > at
        && !(advance(part.first) && (at == part.last || (at == part.first && skip(part))))) {
      return false;
    }
    at = Math.max(at, part.last);
    depth += part.sum;
    return true;
  }

  @Override
  protected final boolean takesItem(Node<Long, Long> leaf, int index, int rank) {
    if (!advance(leaf.packedKey(index))) {
      return false;
    }
    depth += leaf.value(index);
    return true;
  }

  private boolean advance(long to) {
    if (to > at) {
      if (!stretch(to)) {
        return false;
      }
      at = to;
    }
    return true;
  }
}
