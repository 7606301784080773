package org.abtree.augment.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class StepsTest {
  private static void loop(long turns) {
    long sum = 0;
    for (long i = 0; i < turns; i++) {
      sum += i;
    }
    assertEquals(turns * (turns - 1) / 2, sum);
  }

  private static void assertFails(String reason, Executable check) {
    String message = assertThrows(AssertionError.class, check).getMessage();
    assertTrue(message.startsWith(reason), message);
  }

  @Test
  @CountsSteps
  void evenASmallQuadraticTermFails() {
    Steps.assertNearlyLinear(n -> loop(10L * n));
    assertFails("the work took", () -> Steps.assertNearlyLinear(n -> loop(n / 100L * n)));
    assertFails(
        "the queries took", () -> Steps.assertQueriesDoNotScan(n -> query -> loop(n / 100)));
    assertFails(
        "the build took",
        () ->
            Steps.assertQueriesDoNotScan(
                n -> {
                  loop(n / 100L * n);
                  return query -> loop(1);
                }));
  }

  @Test
  void aTestThatCountsNothingFails() {
    assertFails("no step was counted", () -> Steps.assertNearlyLinear(StepsTest::loop));
  }
}
