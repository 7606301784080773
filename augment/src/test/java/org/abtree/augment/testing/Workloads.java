package org.abtree.augment.testing;

import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import org.abtree.core.Balance;

/** The shapes and coordinates that the randomized tests of points and intervals share. */
public final class Workloads {
  /** The smallest shapes of both rules, and a wide one. */
  public static final List<Balance> SHAPES =
      List.of(
          Balance.degree(2, 3), Balance.degree(2, 4), Balance.weight(2, 32), Balance.weight(4, 64));

  private static final long[] EXTREMES = {
    Long.MIN_VALUE, Long.MIN_VALUE + 1, -1, 0, 1, Long.MAX_VALUE - 1, Long.MAX_VALUE
  };

  private Workloads() {}

  /** Returns coordinates that are all ties, partly ties or hardly ties, with some extremes. */
  public static LongSupplier coordinates(Random random) {
    int spread = new int[] {2, 12, 300, 1 << 30}[random.nextInt(4)];
    int extremesIn20 = new int[] {0, 1, 12}[random.nextInt(3)];
    return () ->
        random.nextInt(20) < extremesIn20
            ? EXTREMES[random.nextInt(EXTREMES.length)]
            : random.nextInt(spread);
  }

  /** Returns a number of steps after which a tree of this shape has had three levels or more. */
  public static int steps(Balance shape) {
    return shape.toString().startsWith("degree") ? 600 : shape.equals(SHAPES.get(2)) ? 2000 : 7000;
  }

  /** Returns whether a step adds: the tree grows for half of the steps, and then drains. */
  public static boolean adds(Random random, int step, int steps) {
    return random.nextInt(10) < (step < steps / 2 ? 9 : 1);
  }
}
