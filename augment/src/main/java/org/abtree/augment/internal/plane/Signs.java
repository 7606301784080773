package org.abtree.augment.internal.plane;

import static java.lang.Math.abs;

/**
 * The signs of two polynomials in finite doubles, as −1, 0 or 1. Each is first evaluated in
 * floating point beside a bound on its error; only a result within that bound of 0 is left to
 * {@link IntegerSigns}.
 *
 * <p>The bounds rest on this. With u = 2⁻⁵³, an operation errs by a factor within 1 ± u, and a
 * product that underflows by up to 2⁻¹⁰⁷⁵ more. So a sum of terms that have each been rounded k
 * times errs by at most (ku + O(u²)) times the sum of their magnitudes, plus the underflows. A
 * factor of at least (k + 1)u also covers the O(u²) and the rounding of the bound itself, and the
 * last subtraction never changes a sign. An overflow anywhere makes the bound infinite or NaN,
 * which no result exceeds.
 */
final class Signs {
  private static final double ROUNDING = 0x1p-53;

  /** Far more than a few underflows lose, and not subnormal, which would slow the processor. */
  private static final double UNDERFLOW = Double.MIN_NORMAL;

  private Signs() {}

  /** Returns 1 if p is left of the line from a to b, −1 if it is right of it, and 0 on it. */
  static int orientation(double ax, double ay, double bx, double by, double px, double py) {
    return turn(ax, ay, bx, by, ax, ay, px, py);
  }

  /** Returns the sign of (b − a) × (d − c): 1 if the second vector points left of the first. */
  static int turn(
      double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
    // Each term is rounded three times.
    double left = (bx - ax) * (dy - cy);
    double right = (by - ay) * (dx - cx);
    double result = left - right;
    if (abs(result) > 4 * ROUNDING * (abs(left) + abs(right)) + UNDERFLOW) {
      return result > 0 ? 1 : -1;
    }
    return closeTurn(ax, ay, bx, by, cx, cy, dx, dy);
  }

  /** Settles axis-parallel vectors and shared endpoints without any arithmetic. */
  private static int closeTurn(
      double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
    int left = compare(bx, ax) * compare(dy, cy);
    int right = compare(by, ay) * compare(dx, cx);
    if (left != right || left == 0) {
      return Integer.compare(left, right);
    }
    if (ax == cx && ay == cy && bx == dx && by == dy) {
      return 0;
    }
    return IntegerSigns.turn(ax, ay, bx, by, cx, cy, dx, dy);
  }

  /**
   * Returns the sign of the height of the line ab minus that of the line cd, both at {@code x}.
   * Needs ax &lt; bx and cx &lt; dx.
   */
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
    // The difference times both widths. No term is rounded more than six times, and what the
    // inner products lose by underflow is multiplied by a width.
    double firstWidth = bx - ax;
    double secondWidth = dx - cx;
    double offset = (ay - cy) * firstWidth;
    double firstRise = (x - ax) * (by - ay);
    double secondRise = (x - cx) * (dy - cy);
    double result = (offset + firstRise) * secondWidth - secondRise * firstWidth;
    double magnitude = (abs(offset) + abs(firstRise)) * secondWidth + abs(secondRise) * firstWidth;
    if (abs(result) > 8 * ROUNDING * magnitude + UNDERFLOW * (1 + firstWidth + secondWidth)) {
      return result > 0 ? 1 : -1;
    }
    return IntegerSigns.heightDifference(ax, ay, bx, by, cx, cy, dx, dy, x);
  }

  /** Returns the sign of {@code left - right}, to which −0.0 and 0.0 are the same. */
  static int compare(double left, double right) {
    return left < right ? -1 : left > right ? 1 : 0;
  }
}
