package org.abtree.augment.internal.plane;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkNotNull;

import java.util.List;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.geometry.Segment;

/**
 * Numbered segments in one array, and exact questions about them. Points are ordered by x and then
 * by y, as if the plane were sheared ever so slightly. A segment starts at its earlier end, so a
 * vertical one points upward and is the steepest of all.
 */
public final class Segments {
  /** The most segments whose coordinates fit one array. */
  public static final int MAX_SIZE = Integer.MAX_VALUE / 4 - 2;

  private final double[] coordinates;

  /**
   * Copies {@code segments}, each numbered by its position.
   *
   * @throws NullPointerException naming the position of a null segment
   * @throws IllegalArgumentException if their coordinates do not fit one array
   */
  public Segments(List<Segment> segments) {
    int size = segments.size();
    checkArgument(size <= MAX_SIZE, "%s segments exceed the limit of %s", size, MAX_SIZE);
    coordinates = new double[4 * size];
    int at = 0;
    for (Segment s : segments) {
      checkNotNull(s, "the segment at position %s is null", at / 4);
      boolean forward = compare(s.x1(), s.y1(), s.x2(), s.y2()) <= 0;
      coordinates[at++] = forward ? s.x1() : s.x2();
      coordinates[at++] = forward ? s.y1() : s.y2();
      coordinates[at++] = forward ? s.x2() : s.x1();
      coordinates[at++] = forward ? s.y2() : s.y1();
    }
  }

  private static int compare(double ax, double ay, double bx, double by) {
    return ax != bx ? Signs.compare(ax, bx) : Signs.compare(ay, by);
  }

  public int size() {
    return coordinates.length / 4;
  }

  public double startX(int s) {
    return coordinates[4 * s];
  }

  public double startY(int s) {
    return coordinates[4 * s + 1];
  }

  public double endX(int s) {
    return coordinates[4 * s + 2];
  }

  public double endY(int s) {
    return coordinates[4 * s + 3];
  }

  public boolean isPoint(int s) {
    return startX(s) == endX(s) && startY(s) == endY(s);
  }

  /** Returns 1 if the finite point (x, y) is above the line of s, −1 if below, and 0 if on it. */
  public int side(int s, double x, double y) {
    return Signs.orientation(startX(s), startY(s), endX(s), endY(s), x, y);
  }

  /** Returns the smallest box that holds s. */
  public Box bounds(int s) {
    return new Box(startX(s), Math.min(startY(s), endY(s)), endX(s), Math.max(startY(s), endY(s)));
  }

  /** Returns whether s meets a window that its {@link #bounds} are known to meet. */
  public boolean meetsWithinBounds(int s, Box window) {
    // The part of the window within the bounds is finite, and in it s is all of its line.
    double left = Math.max(window.minX(), startX(s));
    double right = Math.min(window.maxX(), endX(s));
    double bottom = Math.max(window.minY(), Math.min(startY(s), endY(s)));
    double top = Math.min(window.maxY(), Math.max(startY(s), endY(s)));
    boolean rises = startY(s) < endY(s);
    return side(s, rises ? left : right, top) >= 0 && side(s, rises ? right : left, bottom) <= 0;
  }

  /** Returns the sign of the slope of s minus that of t; 0 if either is a point. */
  public int compareSlopes(int s, int t) {
    return Signs.turn(
        startX(t), startY(t), endX(t), endY(t), startX(s), startY(s), endX(s), endY(s));
  }

  /**
   * Returns whether two segments that are in this order on a sweep line will cross: whether they
   * are strictly the other way round where the first of them ends. Touching is not crossing.
   */
  public boolean willCross(int lower, int upper) {
    return compare(endX(lower), endY(lower), endX(upper), endY(upper)) <= 0
        ? side(upper, endX(lower), endY(lower)) > 0
        : side(lower, endX(upper), endY(upper)) < 0;
  }

  /**
   * Returns 1 if (x, y) comes after the crossing of two segments that {@link #willCross}, −1 if
   * before, and 0 if it is that point. The crossing itself is never computed.
   */
  public int compareToCrossing(double x, double y, int lower, int upper) {
    int byX =
        startX(lower) == endX(lower)
            ? Signs.compare(x, startX(lower))
            : Signs.heightDifference(
                startX(lower),
                startY(lower),
                endX(lower),
                endY(lower),
                startX(upper),
                startY(upper),
                endX(upper),
                endY(upper),
                x);
    // The upper segment is the less steep, so it is not vertical.
    return byX != 0 ? byX : side(upper, x, y);
  }
}
