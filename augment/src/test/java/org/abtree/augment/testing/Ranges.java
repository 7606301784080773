package org.abtree.augment.testing;

import com.google.common.collect.BoundType;
import com.google.common.collect.Range;
import java.util.Random;

/** Random ranges with every mix of open, closed and unbounded ends. */
public final class Ranges {
  private Ranges() {}

  /** Returns a range, perhaps an empty one, with endpoints below {@code spread}. */
  public static Range<Integer> any(Random random, int spread) {
    int a = random.nextInt(spread);
    int b = Math.min(a + random.nextInt(random.nextBoolean() ? 3 : spread), spread - 1);
    BoundType lower = random.nextBoolean() ? BoundType.OPEN : BoundType.CLOSED;
    BoundType upper = random.nextBoolean() ? BoundType.OPEN : BoundType.CLOSED;
    return switch (random.nextInt(16)) {
      case 0 -> Range.all();
      case 1 -> Range.upTo(a, upper);
      case 2 -> Range.downTo(a, lower);
      default -> a == b && lower == upper ? Range.singleton(a) : Range.range(a, lower, b, upper);
    };
  }
}
