package org.abtree.augment.testing;

import java.util.Random;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.geometry.Point;

/** Ways to draw coordinates: grids full of ties, wide values, and the ends of the doubles. */
public enum Scatter {
  FEW_INTEGERS,
  INTEGERS,
  TENTHS,
  UNIFORM,
  WIDE,
  EXTREMES;

  /** Returns a finite coordinate, which may be −0.0. */
  public double coordinate(Random random) {
    double magnitude =
        switch (this) {
          case FEW_INTEGERS -> random.nextInt(2);
          case INTEGERS -> random.nextInt(12);
          case TENTHS -> random.nextInt(30) * 0.1;
          case UNIFORM -> random.nextDouble();
          case WIDE -> Math.scalb(random.nextDouble(), random.nextInt(-300, 300));
          case EXTREMES ->
              switch (random.nextInt(3)) {
                case 0 -> random.nextInt(3) * Double.MIN_VALUE;
                case 1 -> 1 + random.nextInt(2) * Math.ulp(1.0);
                default -> Double.MAX_VALUE - random.nextInt(2) * Math.ulp(Double.MAX_VALUE);
              };
        };
    return random.nextBoolean() ? magnitude : -magnitude;
  }

  public Point point(Random random) {
    return new Point(coordinate(random), coordinate(random));
  }

  /** Returns a minimum and a maximum, which are now and then equal or infinite. */
  public double[] bounds(Random random) {
    double one = bound(random);
    double other = random.nextInt(12) == 0 ? one : bound(random);
    return new double[] {Math.min(one, other), Math.max(one, other)};
  }

  private double bound(Random random) {
    return switch (random.nextInt(14)) {
      case 0 -> Double.NEGATIVE_INFINITY;
      case 1 -> Double.POSITIVE_INFINITY;
      default -> coordinate(random);
    };
  }

  public Box box(Random random) {
    double[] x = bounds(random);
    double[] y = bounds(random);
    return new Box(x[0], y[0], x[1], y[1]);
  }

  /** The definition that the oracles use. */
  public static boolean holds(Box box, double x, double y) {
    return box.minX() <= x && x <= box.maxX() && box.minY() <= y && y <= box.maxY();
  }
}
