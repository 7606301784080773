package org.abtree.augment.internal.check;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkNotNull;

import com.google.common.collect.Range;
import com.google.common.primitives.Ints;
import java.util.NoSuchElementException;

/** The checks of coordinates and bounds that several structures make. */
public final class Coordinates {
  private Coordinates() {}

  /** Refuses reversed bounds. */
  public static void checkBounds(long min, long max) {
    checkArgument(min <= max, "reversed bounds: %s > %s", min, max);
  }

  /** Refuses an interval without points, and says how to store a single one. */
  public static void checkInterval(long start, long end, boolean closed) {
    checkBounds(start, end);
    checkArgument(
        closed || start < end,
        "the interval [%s, %s) is empty; store a point p as [p, p + 1), or as [p, p] in a closed"
            + " index",
        start,
        end);
  }

  /** Returns an unsigned number of points in a window, if it fits a signed long. */
  public static long checkCoveredLength(long length, long start, long end) {
    if (length < 0) {
      throw new ArithmeticException(
          "the covered length %s of [%s, %s) does not fit a long"
              .formatted(Long.toUnsignedString(length), start, end));
    }
    return length;
  }

  /** Refuses to give the span of no ranges. */
  public static void checkSpan(int size) {
    if (size == 0) {
      throw new NoSuchElementException("there is nothing to span");
    }
  }

  /** Refuses the columns of a bulk load unless they have one length. */
  public static void checkColumns(int... lengths) {
    checkArgument(
        Ints.min(lengths) == Ints.max(lengths),
        "the columns differ in length: %s",
        Ints.asList(lengths));
  }

  /** Refuses null and NaN. */
  public static void checkPoint(Object x, Object y) {
    checkNotNull(x == null ? x : y, "the point (%s, %s) has a null coordinate", x, y);
    checkArgument(!isNaN(x) && !isNaN(y), "the point (%s, %s) has a NaN coordinate", x, y);
  }

  /** Refuses null and NaN. */
  public static void checkBound(Object y) {
    checkArgument(!isNaN(checkNotNull(y, "the bound on y is null")), "the bound on y is NaN");
  }

  /** Refuses null, and a NaN endpoint. */
  public static <C extends Comparable<? super C>> Range<C> checkRange(Range<C> range) {
    checkNotNull(range, "the range is null");
    checkArgument(
        !(range.hasLowerBound() && isNaN(range.lowerEndpoint()))
            && !(range.hasUpperBound() && isNaN(range.upperEndpoint())),
        "the range %s has a NaN endpoint",
        range);
    return range;
  }

  private static boolean isNaN(Object coordinate) {
    return (coordinate instanceof Double d && d.isNaN())
        || (coordinate instanceof Float f && f.isNaN());
  }
}
