package org.abtree.augment.internal.fold;

import org.abtree.core.Node;
import org.jspecify.annotations.Nullable;

/**
 * A walk over the ranks [from, to) of a tree with {@link Folds}. It offers each largest stretch
 * that has a stored fold, and goes into its halves if that is declined, down to single items.
 */
public abstract class FoldWalk<
    K extends @Nullable Object, V extends @Nullable Object, S extends @Nullable Object> {
  private final Folds<K, V, S> folds;
  private final int from;
  private final int to;
  private final boolean descending;

  protected FoldWalk(Folds<K, V, S> folds, int from, int to, boolean descending) {
    this.folds = folds;
    this.from = from;
    this.to = to;
    this.descending = descending;
  }

  /** Returns true if it has dealt with the next items as a whole, and false to see their parts. */
  protected abstract boolean takesWhole(S fold);

  /** Deals with the next item, and returns whether to go on. */
  protected abstract boolean takesItem(Node<K, V> leaf, int index, int rank);

  /** Is told the last rank of a declined stretch after its parts, and returns whether to go on. */
  protected boolean goesOnAfterParts(int rank) {
    return true;
  }

  /** Walks the ranks, and returns false if it was stopped. */
  public final boolean run(Node<K, V> root) {
    return from >= to || enter(root, 0, false);
  }

  private boolean enter(Node<K, V> node, int base, boolean isDeclined) {
    Partials<S> partials = node.state(folds);
    return walk(node, partials, 0, partials.groups(), base, isDeclined);
  }

  /** Walks the groups [low, high), which have some of the ranks, of a node that starts at base. */
  private boolean walk(
      Node<K, V> node, Partials<S> partials, int low, int high, int base, boolean isDeclined) {
    int start = base + partials.start(node, low);
    int end = base + partials.start(node, high);
    boolean isWhole = from <= start && end <= to;
    if (isWhole && !isDeclined && takesWhole(partials.fold(low, high))) {
      return true;
    }
    boolean goesOn;
    if (high - low > 1) {
      goesOn = walkHalves(node, partials, low, high, base);
    } else if (node.isLeaf()) {
      goesOn = walkItems(node, Math.max(start, from), Math.min(end, to), base);
    } else {
      goesOn = enter(node.child(low), start, isWhole);
    }
    return goesOn && (!isWhole || goesOnAfterParts(descending ? start : end - 1));
  }

  private boolean walkHalves(Node<K, V> node, Partials<S> partials, int low, int high, int base) {
    int middle = Partials.middle(low, high);
    int seam = base + partials.start(node, middle);
    if (to <= seam) {
      return walk(node, partials, low, middle, base, false);
    }
    if (from >= seam) {
      return walk(node, partials, middle, high, base, false);
    }
    return descending
        ? walk(node, partials, middle, high, base, false)
            && walk(node, partials, low, middle, base, false)
        : walk(node, partials, low, middle, base, false)
            && walk(node, partials, middle, high, base, false);
  }

  private boolean walkItems(Node<K, V> leaf, int start, int end, int base) {
    for (int step = 0; step < end - start; step++) {
      int rank = descending ? end - 1 - step : start + step;
      if (!takesItem(leaf, rank - base, rank)) {
        return false;
      }
    }
    return true;
  }
}
