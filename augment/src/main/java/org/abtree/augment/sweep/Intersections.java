package org.abtree.augment.sweep;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.abtree.augment.geometry.Segment;
import org.abtree.augment.internal.plane.Segments;

/**
 * Finds the segments that meet, at a cost that follows the number of pairs and not the overlap of
 * bounding boxes.
 *
 * <pre>{@code
 * List<Segment> roads = List.of(new Segment(0, 0, 4, 4), new Segment(0, 4, 4, 0));
 * Intersections.forEachPair(roads, (i, j) -> System.out.println(i + " meets " + j)); // 0 meets 1
 * }</pre>
 *
 * <p>Two segments meet if they have any point in common: they may cross, touch, overlap or be
 * equal, and either may be a single point. Answers are exact for the doubles given, of any
 * magnitude. No tolerance is applied, so a point that is on a segment in decimal may miss it in
 * binary.
 *
 * <p>Below, n counts all segments and t the pairs. Every method takes O(n) space, however many
 * pairs there are. It checks and copies the lists before it first calls the visitor, and an
 * exception from the visitor ends the sweep and reaches the caller. A null list, segment or visitor
 * is refused with a {@link NullPointerException}, and a list of more than 536,870,909 segments with
 * an {@link IllegalArgumentException}.
 */
public final class Intersections {
  private Intersections() {}

  /**
   * Passes the positions of each two segments that meet to {@code visitor}, once and with the
   * smaller first, in O((n + t) log n). If k segments share a point, they make k(k − 1)/2 pairs.
   */
  public static void forEachPair(List<Segment> segments, PairVisitor visitor) {
    requireNonNull(visitor, "visitor");
    new SegmentSweep(new Segments(segments), visitor).report();
  }

  /**
   * Passes the positions of each horizontal and vertical segment that meet to {@code visitor}, once
   * and in that order, in O(n log n + t). Segments of one list are not paired with each other. One
   * of length zero may be in either list.
   *
   * @throws IllegalArgumentException if a segment does not have the direction of its list
   */
  public static void forEachOrthogonalPair(
      List<Segment> horizontal, List<Segment> vertical, PairVisitor visitor) {
    requireNonNull(visitor, "visitor");
    new OrthogonalSweep(horizontal, vertical).report(visitor);
  }

  /**
   * Returns the number of pairs that {@link #forEachOrthogonalPair} finds, in O(n log n) however
   * many they are.
   *
   * @throws IllegalArgumentException if a segment does not have the direction of its list
   */
  public static long countOrthogonalPairs(List<Segment> horizontal, List<Segment> vertical) {
    return new OrthogonalSweep(horizontal, vertical).count();
  }
}
