package org.abtree.augment.range;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.internal.sorting.SortKeys;

/**
 * The search that gives {@link RectangleIndex} its bound. A box in a window either contains the x
 * of the window's left side, or starts to the right of it. A segment tree with an interval tree in
 * each node finds the former, and {@link RectangleLeftSides} the latter.
 */
final class RectangleSearch implements IndexBoundsTree.WorstCaseSearch {
  /** The positions of the boxes in order of their bottoms, which is how the rest numbers them. */
  private final int[] order;

  private final RankedIntervals ys;
  private final IndexSpanTree xs;
  private final CenteredForest nodes;
  private final RectangleLeftSides leftSides;

  /** Indexes {@code boxes}, in O(n log² n). */
  RectangleSearch(List<Box> boxes) {
    order = SortKeys.order(SortKeys.of(boxes.size(), i -> boxes.get(i).minY()));
    ys = new RankedIntervals(keys(boxes, Box::minY), keys(boxes, Box::maxY));
    int[] endRanks = ys.endRanks();
    long[] lefts = keys(boxes, Box::minX);
    xs =
        new IndexSpanTree(
            Arrays.stream(lefts).map(left -> left - 1).toArray(), keys(boxes, Box::maxX));
    nodes = new CenteredForest(ys, endRanks, xs.entries, xs.bounds);
    leftSides = new RectangleLeftSides(lefts, ys, endRanks);
  }

  private long[] keys(List<Box> boxes, ToDoubleFunction<Box> side) {
    return SortKeys.of(order.length, i -> side.applyAsDouble(boxes.get(order[i])));
  }

  @Override
  public void forEachIntersecting(Box window, IntConsumer action) {
    IntConsumer report = box -> action.accept(order[box]);
    long left = SortKeys.of(window.minX());
    long right = SortKeys.of(window.maxX());
    int floor = ys.floor(SortKeys.of(window.minY()));
    int limit = ys.limit(SortKeys.of(window.maxY()));
    for (int node = xs.leaf(left); node > 0; node /= 2) {
      nodes.forEachOverlapping(xs.bounds[node], xs.bounds[node + 1], floor, limit, report);
    }
    if (left < right) {
      leftSides.forEachIn(left, right, floor, limit, report);
    }
  }
}
