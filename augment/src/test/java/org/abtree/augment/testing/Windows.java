package org.abtree.augment.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.abtree.augment.geometry.Box;

/** Compares a query for the shapes in a window with a scan. Shapes are known by their positions. */
public final class Windows {
  private Windows() {}

  /** Returns whether two boxes have a point in common. */
  public static boolean meet(Box one, Box other) {
    return one.minX() <= other.maxX()
        && other.minX() <= one.maxX()
        && one.minY() <= other.maxY()
        && other.minY() <= one.maxY();
  }

  /** Returns the positions below {@code size} that pass a test. */
  public static BitSet scan(int size, IntPredicate test) {
    BitSet passed = new BitSet();
    for (int position = 0; position < size; position++) {
      passed.set(position, test.test(position));
    }
    return passed;
  }

  /** Fails unless {@code query} passes its visitor each expected position once, and no other. */
  public static void assertFinds(BitSet expected, Consumer<Consumer<Integer>> query) {
    BitSet found = new BitSet();
    query.accept(
        position -> {
          assertFalse(found.get(position), "reported twice");
          found.set(position);
        });
    assertEquals(expected, found);
  }
}
