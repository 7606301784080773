package org.abtree.augment.sweep;

import static org.abtree.augment.internal.plane.SweepLine.NONE;
import static org.abtree.augment.sweep.CrossingQueue.NEVER;

import org.abtree.augment.internal.plane.Segments;
import org.abtree.augment.internal.plane.SortedEndpoints;
import org.abtree.augment.internal.plane.SweepLine;

/**
 * The Bentley–Ottmann sweep. Two segments that meet are reported at their first common point: by a
 * swap if they cross there, and otherwise at the stop where one of them starts or ends.
 *
 * <p>Crossings are ordered against the stops, but not against each other: time 2s is anywhere
 * between stop s and the one before, and time 2s + 1 is at stop s. Swapping neighbors that are due,
 * in any order, sorts the line for the next stop with one swap for each crossing. So no crossing is
 * ever computed, a time is an int, and many segments through one point are no special case.
 */
final class SegmentSweep {
  private final Segments segments;
  private final PairVisitor visitor;
  private final SortedEndpoints endpoints;
  private final SweepLine line;
  private final CrossingQueue queue;
  private int stop;

  SegmentSweep(Segments segments, PairVisitor visitor) {
    this.segments = segments;
    this.visitor = visitor;
    this.endpoints = new SortedEndpoints(segments);
    this.line = new SweepLine(segments);
    this.queue = new CrossingQueue(segments.size());
  }

  void report() {
    for (stop = 0; stop < endpoints.size(); stop++) {
      int first = endpoints.firstEvent(stop);
      int firstStart = endpoints.firstStart(stop);
      swapAllDueBy(2 * stop);
      for (int event = first; event < firstStart; event++) {
        end(endpoints.segment(event));
      }
      swapAllDueBy(2 * stop + 1);
      for (int event = firstStart; event < endpoints.firstEvent(stop + 1); event++) {
        int segment = endpoints.segment(event);
        // The line does not know the segments that have ended here, nor those of length zero.
        for (int earlier = first; earlier < event; earlier++) {
          reportPair(endpoints.segment(earlier), segment);
        }
        start(segment);
      }
    }
  }

  private void swapAllDueBy(int time) {
    for (int lower = queue.dueBy(time); lower >= 0; lower = queue.dueBy(time)) {
      int upper = line.above(lower);
      reportPair(lower, upper);
      line.swapWithAbove(lower);
      queue.set(upper, NEVER);
      schedule(lower);
      schedule(line.below(upper));
    }
  }

  private void end(int segment) {
    int below = line.below(segment);
    for (int other = below; meetsStop(other); other = line.below(other)) {
      reportUnlessCollinear(segment, other);
    }
    for (int other = line.above(segment); meetsStop(other); other = line.above(other)) {
      reportUnlessCollinear(segment, other);
    }
    line.remove(segment);
    schedule(below);
  }

  /** Collinear segments were reported when the later one started, which pays for this visit. */
  private void reportUnlessCollinear(int segment, int other) {
    if (segments.compareSlopes(segment, other) != 0) {
      reportPair(segment, other);
    }
  }

  private void start(int segment) {
    int below;
    if (segments.isPoint(segment)) {
      below = line.atOrBelow(segment);
    } else {
      line.insert(segment);
      below = line.below(segment);
      schedule(segment);
      schedule(below);
      for (int other = line.above(segment); meetsStop(other); other = line.above(other)) {
        reportUnlessStarting(segment, other);
      }
    }
    for (int other = below; meetsStop(other); other = line.below(other)) {
      reportUnlessStarting(segment, other);
    }
  }

  /** Two segments that start here were reported as events of one stop. */
  private void reportUnlessStarting(int segment, int other) {
    if (segments.startX(other) != endpoints.x(stop)
        || segments.startY(other) != endpoints.y(stop)) {
      reportPair(segment, other);
    }
  }

  private boolean meetsStop(int segment) {
    return segment != NONE && segments.side(segment, endpoints.x(stop), endpoints.y(stop)) == 0;
  }

  /** Brings the queue up to date for a segment that has a new neighbor above it. */
  private void schedule(int lower) {
    if (lower != NONE) {
      int upper = line.above(lower);
      boolean crosses = upper != NONE && segments.willCross(lower, upper);
      queue.set(lower, crosses ? timeOfCrossing(lower, upper) : NEVER);
    }
  }

  /** Searches the stops from this one to the first at which either segment ends. */
  private int timeOfCrossing(int lower, int upper) {
    int low = stop;
    int high = Math.min(endpoints.lastStop(lower), endpoints.lastStop(upper));
    while (low < high) {
      int middle = (low + high) >>> 1;
      int order =
          segments.compareToCrossing(endpoints.x(middle), endpoints.y(middle), lower, upper);
      if (order == 0) {
        return 2 * middle + 1;
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return 2 * low;
  }

  private void reportPair(int one, int other) {
    visitor.accept(Math.min(one, other), Math.max(one, other));
  }
}
