package org.abtree.augment.internal.overlap;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.List;
import org.abtree.augment.internal.check.Callbacks;
import org.abtree.core.AbTree;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/**
 * The overlapping pairs of two trees of longs, in one sweep of O(n + m + t). Of the two intervals
 * that are next, the one that starts first overlaps exactly those to come on the other side that
 * start within it.
 */
public final class Join {
  /** Receives a pair. */
  public interface PairVisitor<V extends @Nullable Object, W extends @Nullable Object> {
    void accept(long start, long end, V value, long otherStart, long otherEnd, W otherValue);
  }

  private Join() {}

  /** One of the trees, with the place that the sweep has reached. */
  public static final class Input<V extends @Nullable Object> {
    private final AbTree<Pair<Long, Long>, V> tree;
    private final int version;

    /** How far an end lies past its interval's last point. */
    private final int overhang;

    /** How much further than they do the intervals are taken to reach, at both ends. */
    private final long slack;

    private final List<Node<Pair<Long, Long>, V>> leaves = new ArrayList<>();
    private int leafNumber;
    private Node<Pair<Long, Long>, V> leaf;
    private int index;

    /** The tree is not empty. */
    public Input(AbTree<Pair<Long, Long>, V> tree, boolean closed, long slack) {
      this.slack = slack;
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
      long minLast = LongMath.saturatedSubtract(point, slack);
      do {
        Node<Pair<Long, Long>, V> node = leaf;
        for (int i = index; i < node.size(); i++) {
          if (node.packedSecond(i) - overhang >= minLast) {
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
      return LongMath.saturatedSubtract(leaf.packedKey(index), slack);
    }
  }

  public static <V extends @Nullable Object, W extends @Nullable Object> void sweep(
      Input<V> one, Input<W> other, PairVisitor<? super V, ? super W> visitor) {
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
      Input<V> first, Input<W> second, PairVisitor<? super V, ? super W> visitor) {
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
      Input<V> first, Input<W> second, PairVisitor<? super V, ? super W> visitor) {
    long start = first.leaf.packedKey(first.index);
    long end = first.leaf.packedSecond(first.index);
    long maxStart =
        LongMath.saturatedAdd(
            LongMath.saturatedAdd(end - first.overhang, first.slack), second.slack);
    V value = first.leaf.value(first.index);
    for (int number = second.leafNumber, i = second.index; number < second.leaves.size(); i = 0) {
      Node<Pair<Long, Long>, W> leaf = second.leaves.get(number++);
      for (; i < leaf.size(); i++) {
        if (leaf.packedKey(i) > maxStart) {
          return;
        }
        visitor.accept(start, end, value, leaf.packedKey(i), leaf.packedSecond(i), leaf.value(i));
        Callbacks.checkUnchanged(first.tree, first.version);
        Callbacks.checkUnchanged(second.tree, second.version);
      }
    }
  }
}
