package org.abtree.augment.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.geometry.Segment;

/** The kinds of coordinates on which geometry goes wrong. Most are grids, full of ties. */
public enum Scale {
  TINY_GRID,
  GRID,
  TENTHS,
  /** Neighboring doubles, far from the origin. */
  ULPS,
  WIDE,
  /** Differences overflow. */
  HUGE,
  /** Products of two underflow. */
  SUBNORMAL,
  /** Products of three are subnormal. */
  SMALL,
  /** All magnitudes at once. */
  MIXED,
  /** The largest and smallest doubles, and their neighbors. */
  ENDS,
  /** Around the ends of int and long, where the exact tests change their arithmetic. */
  INTEGER_ENDS;

  private static final double[] MAGNITUDES = {
    Double.MIN_VALUE, Double.MIN_NORMAL, 1e-160, 0.1, 1, 1e160, Double.MAX_VALUE / 4
  };

  private static final double[] DOUBLE_LIMITS = {
    0, Double.MIN_VALUE, Math.nextDown(Double.MAX_VALUE), Double.MAX_VALUE
  };

  private static final double[] INTEGER_LIMITS = {
    1, 0x1p30 - 1, Integer.MAX_VALUE, 0x1p31, Math.nextDown(0x1p62), Math.nextDown(0x1p63), 0x1p63
  };

  /** Returns a finite coordinate. */
  public double next(Random random) {
    int step = random.nextInt(9) - 4;
    return switch (this) {
      case TINY_GRID -> random.nextInt(3) - 1;
      case GRID -> step;
      case TENTHS -> (step + 3) / 10.0;
      case ULPS -> 1e9 + step * Math.ulp(1e9);
      case WIDE -> (random.nextDouble() - 0.5) * 1e6;
      case HUGE -> step * (Double.MAX_VALUE / 4);
      case SUBNORMAL -> step * Double.MIN_VALUE;
      case SMALL -> step * 0.1 * 0x1p-355;
      case MIXED -> step * MAGNITUDES[random.nextInt(MAGNITUDES.length)];
      case ENDS -> Math.copySign(DOUBLE_LIMITS[random.nextInt(DOUBLE_LIMITS.length)], step);
      case INTEGER_ENDS ->
          Math.copySign(INTEGER_LIMITS[random.nextInt(INTEGER_LIMITS.length)], step);
    };
  }

  /** Returns segments of which many are horizontal, vertical or of length zero. */
  public List<Segment> segments(Random random, int count) {
    List<Segment> segments = new ArrayList<>();
    while (segments.size() < count) {
      double x = next(random);
      double y = next(random);
      segments.add(new Segment(x, y, sameOrNext(x, random), sameOrNext(y, random)));
    }
    return segments;
  }

  private double sameOrNext(double coordinate, Random random) {
    return random.nextInt(8) == 0 ? coordinate : next(random);
  }

  /** Returns a box that may be flat, or have sides at either infinity. */
  public Box box(Random random) {
    double x1 = side(random);
    double y1 = side(random);
    double x2 = random.nextInt(8) == 0 ? x1 : side(random);
    double y2 = random.nextInt(8) == 0 ? y1 : side(random);
    return new Box(Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2));
  }

  private double side(Random random) {
    return switch (random.nextInt(20)) {
      case 0 -> Double.NEGATIVE_INFINITY;
      case 1 -> Double.POSITIVE_INFINITY;
      default -> next(random);
    };
  }
}
