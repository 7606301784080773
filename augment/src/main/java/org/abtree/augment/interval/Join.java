package org.abtree.augment.interval;

import java.util.ArrayList;
import java.util.List;
import org.abtree.augment.internal.check.Callbacks;
import org.abtree.augment.interval.LongIntervalIndex.PairVisitor;
import org.abtree.core.AbTree;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/**
 * The overlapping pairs of two trees of longs, in one sweep of O(n + m + t). Of the two intervals
 * that are next, the one that starts first overlaps exactly those to come on the other side that
 * start within it.
 */
final class Join {
  private Join() {}

  /** One of the trees, with the place that the sweep has reached. */
  static final class Side<V extends @Nullable Object> {
    private final AbTree<Pair<Long, Long>, V> tree;
    private final int version;

    /** How far an end lies past its interval's last point. */
    private final int overhang;

    private final List<Node<Pair<Long, Long>, V>> leaves = new ArrayList<>();
    private int leafNumber;
    private Node<Pair<Long, Long>, V> leaf;
    private int index;

    /** The tree is not empty. */
    Side(AbTree<Pair<Long, Long>, V> tree, boolean closed) {
      this.tree = tree;
      version = tree.version();
      overhang = closed ? 0 : 1;
      collect(tree.root());
      leaf = leaves.get(0);
    }

    private void collect(Node<Pair<Long, Long>, V> node) {
      if (node.isLeaf()) {
        leaves.add(node);
      }
      for (int i = 0; !node.isLeaf() && i < node.size(); i++) {
        collect(node.child(i));
      }
    }

    /**
     * Moves on past the intervals that end before {@code point}, up to one that starts after it.
     * Returns false if none is left.
     */
    private boolean skipBefore(long point) {
      do {
        Node<Pair<Long, Long>, V> node = leaf;
        for (int i = index; i < node.size(); i++) {
          if (node.packedSecond(i) - overhang >= point) {
            index = i;
            return true;
          }
        }
      } while (nextLeaf());
      return false;
    }

    private boolean step() {
      return ++index < leaf.size() || nextLeaf();
    }

    private boolean nextLeaf() {
      if (++leafNumber == leaves.size()) {
        return false;
      }
      leaf = leaves.get(leafNumber);
      index = 0;
      return true;
    }

    private long start() {
      return leaf.packedKey(index);
    }
  }

  static <V extends @Nullable Object, W extends @Nullable Object> void sweep(
      Side<V> one, Side<W> other, PairVisitor<? super V, ? super W> visitor) {
    PairVisitor<W, V> swapped =
        (start, end, value, oneStart, oneEnd, oneValue) ->
            visitor.accept(oneStart, oneEnd, oneValue, start, end, value);
    boolean goesOn = true;
    while (goesOn) {
      goesOn =
          one.start() <= other.start()
              ? advance(one, other, visitor)
              : advance(other, one, swapped);
    }
  }

  /** Pairs the intervals of one side with the other's, as long as they start first. */
  private static <V extends @Nullable Object, W extends @Nullable Object> boolean advance(
      Side<V> first, Side<W> second, PairVisitor<? super V, ? super W> visitor) {
    long next = second.start();
    while (first.skipBefore(next)) {
      if (first.start() > next) {
        return true;
      }
      pair(first, second, visitor);
      if (!first.step()) {
        return false;
      }
    }
    return false;
  }

  private static <V extends @Nullable Object, W extends @Nullable Object> void pair(
      Side<V> first, Side<W> second, PairVisitor<? super V, ? super W> visitor) {
    long start = first.start();
    long end = first.leaf.packedSecond(first.index);
    long last = end - first.overhang;
    V value = first.leaf.value(first.index);
    for (int number = second.leafNumber, i = second.index; number < second.leaves.size(); i = 0) {
      Node<Pair<Long, Long>, W> leaf = second.leaves.get(number++);
      for (; i < leaf.size(); i++) {
        if (leaf.packedKey(i) > last) {
          return;
        }
        visitor.accept(start, end, value, leaf.packedKey(i), leaf.packedSecond(i), leaf.value(i));
        Callbacks.checkUnchanged(first.tree, first.version);
        Callbacks.checkUnchanged(second.tree, second.version);
      }
    }
  }
}
