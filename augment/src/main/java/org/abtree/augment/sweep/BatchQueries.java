package org.abtree.augment.sweep;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.List;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.geometry.Point;

/**
 * Answers m queries about n points together, with no index to keep. Each method takes O((n + m)
 * log(1 + min(n, m))) time, plus O(1) for each pair it reports, and O(n + m) space. So the time is
 * linear if either side is small.
 *
 * <p>Boxes include their borders, and one with an infinite side is a three-sided query. Equal
 * points or queries each count. The lists are read before any pair is reported, and a null element
 * is refused with a {@link NullPointerException}. More than 2,147,483,639 points or 1,073,741,819
 * queries are refused with an {@link IllegalArgumentException}.
 */
public final class BatchQueries {
  private BatchQueries() {}

  /**
   * Passes {@code visitor} the positions (point, box) of each point and each box that holds it,
   * once and in no particular order. An exception from the visitor ends the sweep.
   */
  public static void forEachWithin(List<Point> points, List<Box> boxes, PairVisitor visitor) {
    requireNonNull(visitor, "visitor");
    sweep(points, boxes).report(visitor);
  }

  /** Returns for each box, in their order, the number of points that it holds. */
  public static int[] countWithin(List<Point> points, List<Box> boxes) {
    return Arrays.stream(sweep(points, boxes).sum(point -> 1)).mapToInt(Math::toIntExact).toArray();
  }

  /**
   * Returns for each box, in their order, the exact sum of the weights of the points that it holds.
   * The weight of a point is at its position in {@code weights}, and may be negative.
   *
   * @throws IllegalArgumentException unless there are as many weights as points
   * @throws ArithmeticException if the sum of a box does not fit a long; sums of only some of its
   *     points, or of points in different boxes, need not
   */
  public static long[] sumWithin(List<Point> points, long[] weights, List<Box> boxes) {
    checkArgument(
        points.size() == weights.length,
        "there are %s points, but %s weights",
        points.size(),
        weights.length);
    BoxSweep sweep = sweep(points, boxes);
    // Fewer than 2³¹ halves of longs cannot overflow.
    long[] highs = sweep.sum(point -> weights[point] >> Integer.SIZE);
    long[] lows = sweep.sum(point -> Integer.toUnsignedLong((int) weights[point]));
    long[] sums = new long[highs.length];
    for (int box = 0; box < sums.length; box++) {
      long high = highs[box] + (lows[box] >> Integer.SIZE);
      if (high != (int) high) {
        throw new ArithmeticException(
            "the sum in %s at position %s does not fit a long".formatted(boxes.get(box), box));
      }
      sums[box] = (highs[box] << Integer.SIZE) + lows[box];
    }
    return sums;
  }

  /**
   * Returns for each query, in their order, the number of points whose x and y are both at least
   * the query's. A point that equals the query counts.
   */
  public static int[] countDominating(List<Point> points, List<Point> queries) {
    return countWithin(
        points,
        Lists.transform(queries, q -> new Box(q.x(), q.y(), POSITIVE_INFINITY, POSITIVE_INFINITY)));
  }

  private static BoxSweep sweep(List<Point> points, List<Box> boxes) {
    Limits.checkPoints(points);
    Limits.checkBoxes(boxes);
    return new BoxSweep(points.toArray(new Point[0]), boxes.toArray(new Box[0]));
  }
}
