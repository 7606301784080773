package org.abtree.augment.range;

import java.util.Arrays;
import java.util.List;
import org.abtree.augment.geometry.Segment;
import org.abtree.augment.internal.flat.Keys;
import org.abtree.augment.internal.plane.Segments;
import org.jspecify.annotations.Nullable;

/**
 * Finds the segments that reach a vertical wall from its left, among segments that do not cross.
 * They are numbered from the bottom up and dealt out to a segment tree on x, so those of one node
 * that meet the wall are a run, which a binary search finds.
 */
final class SegmentWallSearch<V extends @Nullable Object> {
  private final Segments segments;
  private final List<V> items;
  private final IndexSpanTree tree;

  /**
   * Indexes {@code contents}, in O(n log n).
   *
   * @throws IllegalArgumentException if two segments cross
   */
  SegmentWallSearch(IndexContents<Segment, V> contents) {
    int[] order = SegmentOrder.bottomUp(contents.shapes());
    segments = new Segments(Arrays.stream(order).mapToObj(contents.shapes()::get).toList());
    items = contents.itemsAt(order);
    tree =
        new IndexSpanTree(
            Keys.of(order.length, segments::startX), Keys.of(order.length, segments::endX));
  }

  /**
   * Adds the items whose segment starts left of x and meets the wall from (x, low) to (x, high), in
   * O(log² n + t). Any of the three may be infinite.
   *
   * @param skipCorner whether to leave out those that rise to exactly (x, low)
   */
  void collect(double x, double low, double high, boolean skipCorner, List<V> found) {
    int[] entries = tree.entries;
    for (int node = tree.leaf(Keys.of(x)); node > 0; node /= 2) {
      int to = tree.bounds[node + 1];
      int at = firstNotBelow(tree.bounds[node], to, x, low);
      for (; skipCorner && at < to && side(entries[at], x, low) == 0; at++) {
        if (segments.startY(entries[at]) >= low) {
          found.add(items.get(entries[at]));
        }
      }
      for (; at < to && side(entries[at], x, high) >= 0; at++) {
        found.add(items.get(entries[at]));
      }
    }
  }

  private int firstNotBelow(int from, int to, double x, double y) {
    while (from < to) {
      int middle = (from + to) >>> 1;
      if (side(tree.entries[middle], x, y) > 0) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return from;
  }

  /** No node holds a segment for an infinite x, so only y can be infinite. */
  private int side(int segment, double x, double y) {
    return Double.isInfinite(y) ? (int) Math.signum(y) : segments.side(segment, x, y);
  }
}
