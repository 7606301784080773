package org.abtree.augment.testing;

import java.math.BigDecimal;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.geometry.Segment;

/** The oracle for segments: textbook formulas in decimal arithmetic that never rounds. */
public final class ExactSegment {
  private final Segment segment;
  private final BigDecimal x;
  private final BigDecimal y;
  private final BigDecimal dx;
  private final BigDecimal dy;

  public ExactSegment(Segment segment) {
    this.segment = segment;
    x = new BigDecimal(segment.x1());
    y = new BigDecimal(segment.y1());
    dx = new BigDecimal(segment.x2()).subtract(x);
    dy = new BigDecimal(segment.y2()).subtract(y);
  }

  /** Returns the sign of the cross product of the two directions. */
  public int turnTo(ExactSegment other) {
    return dx.multiply(other.dy).compareTo(dy.multiply(other.dx));
  }

  /** Compares the heights of two lines at {@code at}. Both must run to the right. */
  public int compareHeights(ExactSegment other, double at) {
    return heightTimesWidth(at)
        .multiply(other.dx)
        .compareTo(other.heightTimesWidth(at).multiply(dx));
  }

  private BigDecimal heightTimesWidth(double at) {
    return y.multiply(dx).add(new BigDecimal(at).subtract(x).multiply(dy));
  }

  private int side(BigDecimal px, BigDecimal py) {
    return dx.multiply(py.subtract(y)).compareTo(dy.multiply(px.subtract(x)));
  }

  /** Is negative if the ends of {@code other} are on both sides, and 0 if one is on this line. */
  private int sides(ExactSegment other) {
    return side(other.x, other.y) * side(other.x.add(other.dx), other.y.add(other.dy));
  }

  /** Returns whether the two have a point in common. */
  public boolean meets(ExactSegment other) {
    return clip(other.bounds()) != null && sides(other) <= 0 && other.sides(this) <= 0;
  }

  /** Returns whether the two have just one point in common, which is an end of neither. */
  public boolean crosses(ExactSegment other) {
    return clip(other.bounds()) != null && sides(other) < 0 && other.sides(this) < 0;
  }

  /** Returns whether a point is in the window: the line must not pass all its corners by. */
  public boolean meets(Box window) {
    Box box = clip(window);
    if (box == null) {
      return false;
    }
    int sum = 0;
    for (double px : new double[] {box.minX(), box.maxX()}) {
      for (double py : new double[] {box.minY(), box.maxY()}) {
        sum += side(new BigDecimal(px), new BigDecimal(py));
      }
    }
    return Math.abs(sum) < 4;
  }

  private Box bounds() {
    return new Box(
        Math.min(segment.x1(), segment.x2()),
        Math.min(segment.y1(), segment.y2()),
        Math.max(segment.x1(), segment.x2()),
        Math.max(segment.y1(), segment.y2()));
  }

  /** Returns the part of {@code box} within our bounds, or null. */
  private Box clip(Box box) {
    Box bounds = bounds();
    double minX = Math.max(box.minX(), bounds.minX());
    double minY = Math.max(box.minY(), bounds.minY());
    double maxX = Math.min(box.maxX(), bounds.maxX());
    double maxY = Math.min(box.maxY(), bounds.maxY());
    return minX <= maxX && minY <= maxY ? new Box(minX, minY, maxX, maxY) : null;
  }
}
