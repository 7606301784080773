package org.abtree.augment.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Range;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.abtree.augment.internal.overlap.LatestEnds;
import org.abtree.augment.testing.Soak;
import org.abtree.core.Balance;
import org.abtree.testing.Tripwire;
import org.junit.jupiter.api.Test;

/**
 * Counts the comparisons of the annotation and the walk that both interval indexes share. The order
 * has no words, so each step that they take is one.
 */
class EndsBoundsTest {
  private static final int[] SIZES = {1_000, 10_000, Soak.size(30_000, 100_000)};
  private static final int FAR = 1 << 30;

  /** A balance, and the most entries that a node has under it. */
  private record Shape(Balance balance, int width) {}

  private static final List<Shape> SHAPES =
      List.of(new Shape(Balance.degree(2, 3), 3), new Shape(LatestEnds.BALANCE, 192));

  private static final List<IntFunction<Range<Integer>>> INPUTS =
      List.of(
          i -> Range.closed(i, i + 9), // in time order
          i -> Range.closed(-i, 9 - i), // backward
          i -> Range.closed(-i, i), // nested, from the inside
          i -> Range.closed(i, FAR - i), // nested, from the outside
          i -> Range.closed(7, 9), // all equal
          i -> Range.closed(i, i == 77 ? FAR : i + 1), // one long among many short
          i -> Range.closed(i, i % 300 == 0 ? FAR + i : i + 1), // a long one in every few leaves
          i -> Range.closed((i * 0x9E3779B9) >>> 12, FAR + ((i * 0x85EBCA6B) >>> 3))); // scattered

  private final Tripwire wire = new Tripwire();

  private static double log2(int n) {
    return Math.log(n) / Math.log(2);
  }

  private IntervalIndex<Integer, Integer> empty(Shape shape) {
    return new IntervalIndex<Integer, Integer>(wire.<Integer>order(), shape.balance);
  }

  private static void grow(
      IntervalIndex<Integer, Integer> index, IntFunction<Range<Integer>> input, int n) {
    IntStream.range(index.size(), n).forEach(i -> index.add(input.apply(i), i));
  }

  private static List<IntervalIndex.Entry<Integer, Integer>> latestFirst(
      IntervalIndex<Integer, Integer> index) {
    return index.stream().sorted(Comparator.comparing(e -> -e.range().upperEndpoint())).toList();
  }

  /** A leaf is scanned only after four results from its run, which pay for it. */
  private void checkQueries(Shape shape, IntervalIndex<Integer, Integer> index) {
    List<IntervalIndex.Entry<Integer, Integer>> entries = latestFirst(index);
    int n = entries.size();
    for (int wanted : new int[] {1, 30, 300, n / 2, n}) {
      int point = entries.get(wanted - 1).range().upperEndpoint();
      for (Range<Integer> query : List.of(Range.singleton(point), Range.greaterThan(point))) {
        int[] t = {0};
        long cost = wire.count(() -> index.forEachOverlapping(query, (range, value) -> t[0]++));
        double allowed = (6 + shape.width / 8.0) * (2 * log2(n) + t[0]);
        assertTrue(cost <= allowed, cost + " comparisons for " + t[0] + " of " + n);
        assertTrue(
            wire.count(() -> assertEquals(t[0], index.overlapping(query).size())) <= 3 * allowed);
        assertTrue(wire.count(() -> index.overlaps(query)) <= (3 + shape.width / 4.0) * log2(n));
        cost = wire.count(() -> t[0] = index.enclosedBy(query).size());
        assertTrue(cost <= (8 + shape.width / 2.0) * (1 + t[0]) * log2(n), cost + " for " + t[0]);
      }
    }
  }

  @Test
  void aQueryCostsLogNPlusItsResults() {
    for (Shape shape : SHAPES) {
      for (var input : INPUTS) {
        IntervalIndex<Integer, Integer> index = empty(shape);
        for (int n : shape.width == 3 ? new int[] {1_000, Soak.size(10_000, 30_000)} : SIZES) {
          grow(index, input, n);
          checkQueries(shape, index);
        }
      }
    }
  }

  @Test
  void thatStillHoldsAfterTheLongestHaveBeenRemoved() {
    for (Shape shape : SHAPES) {
      for (var input : INPUTS) {
        IntervalIndex<Integer, Integer> index = empty(shape);
        grow(index, input, Soak.size(6_000, 20_000));
        List<IntervalIndex.Entry<Integer, Integer>> entries = latestFirst(index);
        for (int i = 1; i <= 4096; i++) {
          assertTrue(index.remove(entries.get(i - 1).range(), entries.get(i - 1).value()));
          if (i == 1 || i == 67 || i == 700 || i == 4096) {
            checkQueries(shape, index);
          }
        }
      }
    }
  }

  @Test
  void updatesCostLogNEvenIfEachTakesTheLongest() {
    Shape shape = SHAPES.get(1);
    for (var input : INPUTS) {
      for (int n : new int[] {3_000, Soak.size(10_000, 30_000)}) {
        IntervalIndex<Integer, Integer> index = empty(shape);
        long cost = wire.count(() -> grow(index, input, n));
        assertTrue(cost <= 6 * n * log2(n), cost + " comparisons for " + n);
        var entries = latestFirst(index);
        cost = wire.count(() -> entries.forEach(e -> index.remove(e.range(), e.value())));
        assertTrue(cost <= shape.width * n * log2(n) / 2, cost + " comparisons for " + n);
        assertTrue(index.isEmpty());
      }
    }
  }

  @Test
  void aCountTakesWholeChildrenByTheirWeight() {
    IntervalIndex<Integer, Integer> index = empty(SHAPES.get(1));
    grow(index, i -> Range.closed(i % 10, 10 + i % 7), 100_000);
    assertTrue(
        wire.count(() -> assertEquals(100_000, index.countOverlapping(Range.singleton(9)))) < 1000);
    long cost = wire.count(() -> index.countOverlapping(Range.singleton(13)));
    assertTrue(cost < 10_000, cost + " comparisons");
  }

  @Test
  void aBulkRemovalCostsNoMoreThanLoadingTheRest() {
    IntervalIndex<Integer, Integer> base = empty(SHAPES.get(1));
    int n = 100_000;
    grow(base, i -> Range.closed(i, i % 10 == 0 ? i : FAR), n);
    IntervalIndex<Integer, Integer> scattered = base.copy();
    long cost =
        wire.count(
            () -> assertEquals(n / 10 * 9, scattered.removeOverlapping(Range.singleton(FAR))));
    assertTrue(cost < 3L * n, cost + " comparisons");
    IntervalIndex<Integer, Integer> together = base.copy();
    cost = wire.count(() -> assertEquals(n - 500, together.removeEnclosedBy(Range.atLeast(500))));
    assertTrue(cost < n / 5, cost + " comparisons");
  }
}
