package org.abtree.augment.sweep;

import static java.util.Collections.nCopies;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.geometry.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class LimitsTest {
  private static final Point ORIGIN = new Point(0, 0);

  private static void assertRefused(String message, Executable call) {
    assertEquals(message, assertThrows(IllegalArgumentException.class, call).getMessage());
  }

  @Test
  void refusesMoreBoxesThanAnArrayHasRoomForSides() {
    for (int size : new int[] {1_073_741_820, 1 << 30, Integer.MAX_VALUE}) {
      List<Box> boxes = nCopies(size, new Box(0, 0, 1, 1));
      String message = size + " boxes exceed the limit of 1073741819";
      assertRefused(message, () -> Boxes.unionArea(boxes));
      assertRefused(message, () -> Boxes.maxClique(boxes));
      assertRefused(message, () -> BatchQueries.countWithin(List.of(), boxes));
      assertRefused(message, () -> BatchQueries.sumWithin(List.of(), new long[0], boxes));
      assertRefused(
          message, () -> BatchQueries.forEachWithin(List.of(), boxes, (point, box) -> {}));
      assertRefused(message, () -> BatchQueries.countDominating(List.of(), nCopies(size, ORIGIN)));
    }
  }

  @Test
  void refusesMorePointsThanAnArrayHolds() {
    assertRefused(
        "2147483640 points exceed the limit of 2147483639",
        () -> BatchQueries.countWithin(nCopies(2_147_483_640, ORIGIN), List.of()));
  }

  @Test
  void refusesMoreHeightsThanAnArrayHasRoomForNodes() {
    assertRefused(
        "536870913 distinct heights exceed the limit of 536870912",
        () -> new DeepestCell((1 << 29) + 1));
  }
}
