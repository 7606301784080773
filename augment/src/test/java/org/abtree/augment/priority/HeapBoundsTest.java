package org.abtree.augment.priority;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Range;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.abtree.augment.internal.pairs.Pairs;
import org.abtree.augment.testing.Soak;
import org.abtree.core.AbTree;
import org.abtree.core.AbbreviatedOrder;
import org.abtree.core.Annotation;
import org.abtree.core.Balance;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.abtree.core.PairOrder;
import org.abtree.testing.Tripwire;
import org.junit.jupiter.api.Test;

/** Counts the comparisons of the heap that both priority search trees share. */
class HeapBoundsTest {
  private static final int[] SIZES = {1_000, Soak.size(4_000, 10_000), Soak.size(20_000, 100_000)};

  /** A balance, and the most entries that a node has under it. */
  private record Shape(Balance balance, int width) {}

  private static final Shape NARROW = new Shape(Balance.degree(2, 3), 3);
  private static final List<Shape> WEIGHTED =
      List.of(new Shape(Balance.weight(2, 32), 45), new Shape(PointTree.BALANCE, 128));

  private record Input(IntUnaryOperator x, IntUnaryOperator y) {}

  private static final Input SCATTERED = new Input(i -> i * 0x9E3779B9, i -> i * 0x85EBCA6B);
  private static final List<Input> INPUTS =
      List.of(
          new Input(i -> i, i -> i + 9), // ascending
          new Input(i -> -i, i -> 9 - i), // descending
          new Input(i -> 7, i -> 9), // all equal
          new Input(i -> -i, i -> i), // nested
          SCATTERED);

  private final Tripwire wire = new Tripwire();
  private final Comparator<Integer> order = wire.order();

  /** It has one word for all, so each step is a comparison. */
  private final AbbreviatedOrder<Integer> xOrder = Wordless.of(order);

  private XRange ranks(PointTree<Integer, Integer, Object> tree, int from, int to) {
    int min = tree.tree.select(from).getKey().first();
    return XRange.of(
        Range.closed(min, tree.tree.select(to - 1).getKey().first()), tree.tree, xOrder);
  }

  private static double log2(int n) {
    return Math.log(n) / Math.log(2);
  }

  private PointTree<Integer, Integer, Object> empty(Shape shape) {
    return empty(shape, true);
  }

  private PointTree<Integer, Integer, Object> empty(Shape shape, boolean highestFirst) {
    return new PointTree<>(new PairOrder<>(xOrder, order), highestFirst, shape.balance);
  }

  private static void grow(PointTree<Integer, Integer, Object> tree, Input input, int n) {
    for (int i = tree.tree.size(); i < n; i++) {
      tree.tree.insert(new Pair<>(input.x.applyAsInt(i), input.y.applyAsInt(i)), null);
    }
  }

  /** A leaf is scanned only after four results from its run, which pay for it. */
  private void checkQueries(Shape shape, Input input, int n, IntBinaryOperator countFromRank) {
    int[] ys = IntStream.range(0, n).map(input.y).sorted().toArray();
    for (int wanted : new int[] {1, 30, 300, n}) {
      for (int from : new int[] {0, n / 3}) {
        int[] t = {0};
        long cost = wire.count(() -> t[0] = countFromRank.applyAsInt(from, ys[n - wanted]));
        double allowed = (4 + shape.width / 4.0) * (2 * log2(n) + t[0]);
        assertTrue(cost <= allowed, cost + " comparisons for " + t[0] + " of " + n);
      }
    }
  }

  @Test
  void aQueryCostsLogNPlusItsResults() {
    for (Shape shape : List.of(NARROW, WEIGHTED.get(0), WEIGHTED.get(1))) {
      for (Input input : INPUTS) {
        PointTree<Integer, Integer, Object> tree = empty(shape);
        PointTree<Integer, Integer, Object> lowest = empty(shape, false);
        for (int n : SIZES) {
          grow(tree, input, n);
          grow(lowest, input, n);
          checkQueries(shape, input, n, (from, y) -> tree.query(ranks(tree, from, n), y).count());
          checkQueries(
              shape, input, n, (from, y) -> lowest.query(ranks(lowest, from, n), y - 1).count());
          checkSingleAnswers(shape, tree, input.y.applyAsInt(n / 2));
        }
      }
    }
  }

  private void checkSingleAnswers(Shape shape, PointTree<Integer, Integer, Object> tree, int y) {
    int n = tree.tree.size();
    double allowed = (16 + shape.width) * log2(n);
    for (int from : new int[] {0, 7, n / 3}) {
      Supplier<XRange> xs = () -> ranks(tree, from, n - from);
      assertTrue(wire.count(() -> xs.get().upper().rankIn(tree.tree)) <= 2 * log2(n));
      assertTrue(wire.count(() -> tree.query(xs.get(), y).leftmost()) <= allowed);
      assertTrue(wire.count(() -> tree.query(xs.get(), y).rightmost()) <= allowed);
      assertTrue(wire.count(() -> tree.best(xs.get())) <= allowed);
      assertTrue(wire.count(() -> tree.best(xs.get(), 10, point -> point)) <= 5 * allowed);
    }
  }

  /** The usual interval tree: each node knows the greatest y under it. */
  private static final class Maxima implements Annotation<Integer, Integer, Integer> {
    @Override
    public Integer build(Node<Integer, Integer> node) {
      return IntStream.range(0, node.size()).map(i -> top(node, i)).max().orElse(0);
    }

    private int top(Node<Integer, Integer> node, int i) {
      return node.isLeaf() ? node.value(i) : node.child(i).state(this);
    }

    int count(Node<Integer, Integer> node, int from, int y, Comparator<Integer> order) {
      int count = 0;
      for (int i = node.indexAt(Math.max(from, 0)); i < node.size(); i++) {
        if (order.compare(top(node, i), y) >= 0) {
          count += node.isLeaf() ? 1 : count(node.child(i), from - node.offset(i), y, order);
        }
      }
      return count;
    }
  }

  @Test
  void aTreeOfSubtreeMaximaFailsThatTest() {
    for (Shape shape : List.of(NARROW, WEIGHTED.get(1))) {
      Maxima maxima = new Maxima();
      AbTree<Integer, Integer> tree = new AbTree<>(order, shape.balance, List.of(maxima));
      int n = 100_000;
      tree.load(
          IntStream.range(0, n)
              .mapToObj(i -> Map.entry(SCATTERED.x.applyAsInt(i), SCATTERED.y.applyAsInt(i)))
              .sorted(Map.Entry.comparingByKey())
              .iterator());
      assertEquals(n, maxima.count(tree.root(), 0, Integer.MIN_VALUE, order));
      assertThrows(
          AssertionError.class,
          () ->
              checkQueries(
                  shape, SCATTERED, n, (from, y) -> maxima.count(tree.root(), from, y, order)));
    }
  }

  @Test
  void updatesCostLogNAmortized() {
    for (Shape shape : WEIGHTED) {
      for (Input input : INPUTS) {
        for (int n : SIZES) {
          PointTree<Integer, Integer, Object> tree = empty(shape);
          double perUpdate = (8 + shape.width / 4.0) * log2(n);
          assertTrue(wire.count(() -> grow(tree, input, n)) <= n * perUpdate);
          assertTrue(wire.count(() -> drain(tree, input)) <= n * perUpdate);
        }
      }
    }
  }

  private static void drain(PointTree<Integer, Integer, Object> tree, Input input) {
    for (int i = tree.tree.size() - 1; i >= 0; i--) {
      assertTrue(tree.tree.remove(new Pair<>(input.x.applyAsInt(i), input.y.applyAsInt(i)), null));
    }
  }

  @Test
  void rockingAtASplitBoundaryIsNoDearer() {
    for (Shape shape : WEIGHTED) {
      PointTree<Integer, Integer, Object> tree = empty(shape);
      for (int height = 1; height <= 3; height++) {
        while (tree.tree.root().height() == height) {
          tree.tree.insert(new Pair<>(tree.tree.size(), tree.tree.size()), null);
        }
        // The last point has just split the root. It is also the best, so each removal pulls.
        int last = tree.tree.size() - 1;
        for (int round = 0; round < 100; round++) {
          long cost =
              wire.count(
                  () -> {
                    tree.tree.remove(new Pair<>(last, last), null);
                    tree.tree.insert(new Pair<>(last, last), null);
                  });
          assertTrue(cost <= (16 + shape.width / 2.0) * log2(last), cost + " comparisons");
          assertEquals(height + 1, tree.tree.root().height());
        }
      }
    }
  }

  @Test
  void removingARangeCostsFarLessThanAComparisonAPoint() {
    for (Shape shape : WEIGHTED) {
      for (Input input : INPUTS) {
        PointTree<Integer, Integer, Object> tree = empty(shape);
        int n = Soak.size(100_000, 200_000);
        grow(tree, input, n);
        PointTree<Integer, Integer, Object> rest = tree.copy();
        XRange xs = ranks(rest, n / 20, n - n / 20);
        long cost = wire.count(() -> assertTrue(rest.remove(xs) >= n / 10 * 9));
        assertTrue(cost <= n / 2, cost + " comparisons");
        rest.checkInvariants();
      }
    }
  }

  @Test
  void aBulkBuildFromSortedPointsIsLinear() {
    for (Shape shape : WEIGHTED) {
      for (Input input : INPUTS) {
        for (int n : SIZES) {
          List<Map.Entry<Pair<Integer, Integer>, Object>> batch = new ArrayList<>();
          for (int i = 0; i < n; i++) {
            batch.add(Pairs.item(i, input.y.applyAsInt(i), null));
          }
          PointTree<Integer, Integer, Object> tree = empty(shape);
          assertTrue(wire.count(() -> Pairs.addAll(tree.tree, batch)) <= 20L * n);
          // A small batch does not pay for the points that are there.
          assertTrue(wire.count(() -> Pairs.addAll(tree.tree, batch.subList(0, 2))) <= n / 2);
        }
      }
    }
  }
}
