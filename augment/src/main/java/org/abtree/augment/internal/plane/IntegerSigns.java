package org.abtree.augment.internal.plane;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.math.BigInteger;

/**
 * The polynomials of {@link Signs}, without rounding. Scaling an axis keeps their signs, so each
 * axis is measured in the largest power of two that makes its coordinates integers. Those of a grid
 * are then small, and are multiplied as longs; any others as BigIntegers, of 2,098 bits at most.
 */
final class IntegerSigns {
  private static final int FRACTION_BITS = 52;

  /** The difference of two integers of this many bits is a long. */
  private static final int TURN_BITS = 62;

  /** The sum of two products of differences of such integers is a long. */
  private static final int HEIGHT_BITS = 30;

  private IntegerSigns() {}

  static int turn(
      double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
    Axis xs = Axis.of(ax, bx, cx, dx);
    Axis ys = Axis.of(ay, by, cy, dy);
    if (xs.fits(TURN_BITS) && ys.fits(TURN_BITS)) {
      return compareProducts(
          xs.minus(bx, ax), ys.minus(dy, cy), ys.minus(by, ay), xs.minus(dx, cx));
    }
    BigInteger left = xs.bigMinus(bx, ax).multiply(ys.bigMinus(dy, cy));
    return left.compareTo(ys.bigMinus(by, ay).multiply(xs.bigMinus(dx, cx)));
  }

  static int heightDifference(
      double ax,
      double ay,
      double bx,
      double by,
      double cx,
      double cy,
      double dx,
      double dy,
      double x) {
    Axis xs = Axis.of(ax, bx, cx, dx).with(x);
    Axis ys = Axis.of(ay, by, cy, dy);
    if (xs.fits(HEIGHT_BITS) && ys.fits(HEIGHT_BITS)) {
      long width = xs.minus(bx, ax);
      long first = ys.minus(ay, cy) * width + xs.minus(x, ax) * ys.minus(by, ay);
      long second = xs.minus(x, cx) * ys.minus(dy, cy);
      return compareProducts(first, xs.minus(dx, cx), second, width);
    }
    BigInteger width = xs.bigMinus(bx, ax);
    BigInteger first =
        ys.bigMinus(ay, cy).multiply(width).add(xs.bigMinus(x, ax).multiply(ys.bigMinus(by, ay)));
    BigInteger second = xs.bigMinus(x, cx).multiply(ys.bigMinus(dy, cy));
    return first.multiply(xs.bigMinus(dx, cx)).compareTo(second.multiply(width));
  }

  /** Returns the sign of ab − cd, in 128 bits. */
  private static int compareProducts(long a, long b, long c, long d) {
    int high = Long.compare(Math.multiplyHigh(a, b), Math.multiplyHigh(c, d));
    return Integer.signum(high != 0 ? high : Long.compareUnsigned(a * b, c * d));
  }

  /** Returns the e for which {@code value} is its {@link #significand} times 2^e. */
  private static int exponent(double value) {
    return max(Math.getExponent(value), Double.MIN_EXPONENT) - FRACTION_BITS;
  }

  private static long significand(double value) {
    long fraction = Double.doubleToRawLongBits(value) & ((1L << FRACTION_BITS) - 1);
    long magnitude =
        Math.abs(value) < Double.MIN_NORMAL ? fraction : fraction | 1L << FRACTION_BITS;
    return value < 0 ? -magnitude : magnitude;
  }

  /** Coordinates that are all multiples of 2^unit, and less than 2^limit in magnitude. */
  private record Axis(int unit, int limit) {
    static Axis of(double a, double b, double c, double d) {
      return new Axis(Double.MAX_EXPONENT, Double.MIN_EXPONENT).with(a).with(b).with(c).with(d);
    }

    Axis with(double value) {
      int lowestBit = exponent(value) + Long.numberOfTrailingZeros(significand(value));
      return new Axis(
          value == 0 ? unit : min(unit, lowestBit), max(limit, Math.getExponent(value) + 1));
    }

    boolean fits(int bits) {
      return limit - unit <= bits;
    }

    long minus(double left, double right) {
      return inUnits(left) - inUnits(right);
    }

    BigInteger bigMinus(double left, double right) {
      return inBigUnits(left).subtract(inBigUnits(right));
    }

    /** A shift to the right drops only zeros. */
    private long inUnits(double value) {
      int shift = exponent(value) - unit;
      return shift >= 0 ? significand(value) << shift : significand(value) >> -shift;
    }

    private BigInteger inBigUnits(double value) {
      return BigInteger.valueOf(significand(value)).shiftLeft(exponent(value) - unit);
    }
  }
}
