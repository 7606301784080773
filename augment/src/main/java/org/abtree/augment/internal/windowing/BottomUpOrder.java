package org.abtree.augment.internal.windowing;

import static org.abtree.augment.internal.plane.SweepLine.NONE;

import java.util.Arrays;
import java.util.List;
import org.abtree.augment.geometry.Segment;
import org.abtree.augment.internal.plane.Segments;
import org.abtree.augment.internal.plane.SortedEndpoints;
import org.abtree.augment.internal.plane.SweepLine;

/**
 * One order of segments that do not cross, in which any vertical line meets them from bottom to
 * top. A sweep links each new segment in just after the one below it, and never unlinks any, so the
 * sweep line is always a subsequence of the list.
 *
 * <p>The two segments of the first crossing are neighbors before the sweep passes it, so checking
 * new neighbors finds it. Segments that touch are never paired, however many share a point.
 */
final class BottomUpOrder {
  private final List<Segment> given;
  private final Segments segments;
  private final SweepLine line;

  /** The list: what follows segment s is at s + 1, and what follows {@code NONE} comes first. */
  private final int[] next;

  private BottomUpOrder(List<Segment> given) {
    this.given = given;
    segments = new Segments(given);
    line = new SweepLine(segments);
    next = new int[given.size() + 1];
    Arrays.fill(next, NONE);
  }

  /**
   * Returns the positions of the segments that are not vertical or points, from the bottom up, in
   * O(n log n).
   *
   * @throws IllegalArgumentException if two segments cross, vertical or not
   */
  static int[] bottomUp(List<Segment> segments) {
    BottomUpOrder order = new BottomUpOrder(segments);
    order.sweep();
    return order.withoutVerticals();
  }

  private void sweep() {
    SortedEndpoints endpoints = new SortedEndpoints(segments);
    for (int stop = 0; stop < endpoints.size(); stop++) {
      for (int event = endpoints.firstEvent(stop);
          event < endpoints.firstEvent(stop + 1);
          event++) {
        int segment = endpoints.segment(event);
        if (event < endpoints.firstStart(stop)) {
          end(segment);
        } else if (!segments.isPoint(segment)) {
          start(segment);
        }
      }
    }
  }

  private void start(int segment) {
    line.insert(segment);
    int below = line.below(segment);
    checkNeighbors(below, segment);
    checkNeighbors(segment, line.above(segment));
    next[segment + 1] = next[below + 1];
    next[below + 1] = segment;
  }

  private void end(int segment) {
    checkNeighbors(line.below(segment), line.above(segment));
    line.remove(segment);
  }

  private void checkNeighbors(int lower, int upper) {
    if (lower != NONE && upper != NONE && segments.willCross(lower, upper)) {
      int first = Math.min(lower, upper);
      int second = Math.max(lower, upper);
      throw new IllegalArgumentException(
          "the segments at positions %s and %s cross: %s and %s"
              .formatted(first, second, given.get(first), given.get(second)));
    }
  }

  private int[] withoutVerticals() {
    int[] order = new int[segments.size()];
    int count = 0;
    for (int segment = next[0]; segment != NONE; segment = next[segment + 1]) {
      if (segments.startX(segment) < segments.endX(segment)) {
        order[count++] = segment;
      }
    }
    return Arrays.copyOf(order, count);
  }
}
