package org.abtree.augment.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.openjdk.jol.info.GraphLayout;
import org.openjdk.jol.info.GraphStats;

/** Measures what the state of a branch keeps alive. */
public final class Footprint {
  private static final int CHILDREN = 200;

  private Footprint() {}

  public static long bytes(Object root) {
    return GraphStats.parseInstance(root).totalSize();
  }

  /** Returns the number of distinct objects of a class that can be reached. */
  public static long instances(Object root, Class<?> type) {
    return GraphLayout.parseInstance(root).getClassCounts().count(type);
  }

  /**
   * Opens children in an empty state and closes them again. Its arrays must be replaced seldom,
   * never by a child that comes and goes, and stay within about twice of what is needed.
   *
   * @param withRoom creates an empty state with room for so many children
   */
  public static void assertFollowsItsChildren(
      Object state, IntConsumer open, IntConsumer close, IntFunction<Object> withRoom) {
    Set<Long> sizes = new HashSet<>();
    for (int step = 1; step < 2 * CHILDREN; step++) {
      int children = Math.min(step, 2 * CHILDREN - step);
      (step <= CHILDREN ? open : close).accept(0);
      open.accept(0);
      close.accept(0);
      long settled = bytes(state);
      open.accept(0);
      assertEquals(settled, bytes(state), "one more than " + children);
      close.accept(0);
      assertEquals(settled, bytes(state), "back at " + children);
      assertTrue(settled <= bytes(withRoom.apply(2 * children + 2)), "with " + children);
      sizes.add(settled);
    }
    assertTrue(sizes.size() < CHILDREN / 6, sizes.size() + " sizes");
  }
}
