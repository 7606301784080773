package org.abtree.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.abtree.testing.Tripwire;
import org.junit.jupiter.api.Test;

/** Counts comparisons and hook calls at sizes a factor of ten apart. */
class BoundsTest {
  private static final int[] SIZES = {1_000, 10_000, 100_000};
  private static final List<IntUnaryOperator> ARRIVALS =
      List.of(
          i -> i, // ascending
          i -> -i, // descending
          i -> 7, // all equal
          i -> i % 2 == 0 ? i - 1_000_000 : 1_000_000 - i, // nested
          i -> i * 0x9E3779B9); // scattered

  private static double log2(int n) {
    return Math.log(n) / Math.log(2);
  }

  @Test
  void rankAndSelectAreLogarithmic() {
    for (Balance balance : Trees.SHAPES) {
      for (IntUnaryOperator arrival : ARRIVALS) {
        Tripwire wire = new Tripwire();
        AbTree<Integer, Integer> tree = new AbTree<>(wire.<Integer>order(), balance, List.of());
        for (int n : SIZES) {
          while (tree.size() < n) {
            tree.insert(arrival.applyAsInt(tree.size()), null);
          }
          // Select compares nothing, and makes one search in each node of a path.
          assertTrue(tree.root().height() <= log2(n));
          for (int rank = 0; rank < n; rank += n / 50) {
            int key = tree.select(rank).getKey();
            assertTrue(wire.count(() -> tree.rank(key, false)) <= 2 * log2(n));
            assertTrue(wire.count(() -> tree.insert(tree.remove(key).getKey(), 0)) <= 4 * log2(n));
            assertEquals(0, wire.count(() -> tree.select(n / 3)));
          }
        }
      }
    }
  }

  /** Counts the nodes that are built and copied. */
  private static final class Counter implements Annotation<Integer, Integer, Object> {
    int builds;
    int copies;

    @Override
    public Object build(Node<Integer, Integer> node) {
      return builds++;
    }

    @Override
    public Object copy(Node<Integer, Integer> node) {
      return copies++;
    }
  }

  @Test
  void aBulkBuildIsLinear() {
    for (Balance balance : Trees.SHAPES) {
      for (int n : SIZES) {
        Tripwire wire = new Tripwire();
        Counter counter = new Counter();
        Comparator<Integer> order = wire.order();
        AbTree<Integer, Integer> tree = new AbTree<>(order, balance, List.of(counter));
        assertEquals(n, wire.count(() -> tree.load(Trees.items(n).iterator())));
        assertEquals(1 + nodes(tree.root()), counter.builds);
        assertTrue(counter.builds <= 0.51 * n);
      }
    }
  }

  private static int nodes(Node<?, ?> node) {
    int count = 1;
    for (int i = 0; !node.isLeaf() && i < node.size(); i++) {
      count += nodes(node.child(i));
    }
    return count;
  }

  @Test
  void aWriteAfterACopyDuplicatesOnePath() {
    for (Balance balance : Trees.SHAPES) {
      for (int n : SIZES) {
        Counter counter = new Counter();
        AbTree<Integer, Integer> tree = Trees.loaded(balance, n, counter);
        Random random = new Random(n);
        for (int round = 0; round < 300; round++) {
          int height = tree.root().height();
          counter.copies = 0;
          AbTree<Integer, Integer> copy = tree.copy();
          assertEquals(0, counter.copies);
          tree.removeAt(random.nextInt(tree.size()));
          // A fuse also takes the left sibling.
          assertTrue(height <= counter.copies && counter.copies <= 2 * height);
          counter.copies = 0;
          copy.replaceAt(round, -1);
          copy.replaceAt(round, -2);
          assertEquals(height, counter.copies);
        }
      }
    }
  }

  /** Keeps in each node the number of updates since its last repair, and checks it at the next. */
  private static final class Wear implements Annotation<Integer, Integer, int[]> {
    private final double leastWeight;
    private final double gamma;
    int repairs;

    Wear(int a, int b) {
      gamma = Math.sqrt(a * b);
      leastWeight = Math.sqrt(a);
    }

    @Override
    public int[] build(Node<Integer, Integer> node) {
      return new int[] {0};
    }

    @Override
    public void inserted(Update<Integer, Integer> update) {
      for (int height = 1; height <= update.height(); height++) {
        update.node(height).state(this)[0]++;
      }
    }

    @Override
    public void removed(Update<Integer, Integer> update) {
      inserted(update);
    }

    @Override
    public void split(Node<Integer, Integer> parent, int index) {
      Node<Integer, Integer> left = parent.child(index);
      // A count of zero marks the second half of a share.
      if (left.state(this)[0] > 0) {
        check(left, left.state(this)[0]);
      }
      left.setState(this, build(left));
      parent.child(index + 1).setState(this, build(left));
    }

    @Override
    public void fused(Node<Integer, Integer> parent, int index, Node<Integer, Integer> absorbed) {
      Node<Integer, Integer> left = parent.child(index);
      boolean rightWasLight = 2 * absorbed.weight() < left.weight();
      check(left, (rightWasLight ? absorbed : left).state(this)[0]);
      left.setState(this, build(left));
    }

    private void check(Node<Integer, Integer> node, int updates) {
      repairs += node.height() > 1 ? 1 : 0;
      double due = leastWeight * Math.pow(gamma, node.height()) / 8;
      assertTrue(updates >= due, updates + " updates at height " + node.height());
    }
  }

  @Test
  void aWeightBalancedNodeIsRepairedRarely() {
    for (int a : new int[] {2, 4}) {
      for (IntUnaryOperator arrival : ARRIVALS) {
        Wear wear = new Wear(a, 16 * a);
        AbTree<Integer, Integer> tree = Trees.loaded(Balance.weight(a, 16 * a), 20_000, wear);
        for (int i = 0; i < 60_000; i++) {
          // Each item goes out and in again, which rocks every node on the edge of a repair.
          int key = arrival.applyAsInt(i);
          tree.insert(key, null);
          tree.remove(key);
          tree.insert(key, null);
        }
        while (!tree.isEmpty()) {
          tree.removeAt(Math.floorMod(arrival.applyAsInt(tree.size()), tree.size()));
        }
        assertTrue(wear.repairs > 50);
      }
    }
  }
}
