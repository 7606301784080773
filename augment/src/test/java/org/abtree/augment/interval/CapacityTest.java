package org.abtree.augment.interval;

import static java.lang.Long.MAX_VALUE;
import static java.lang.Long.MIN_VALUE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.augment.internal.coverage.Depths;
import org.abtree.core.Balance;
import org.junit.jupiter.api.Test;

/** Coverage with amounts, and room for more. */
class CapacityTest {
  @Property(seed = "32")
  void agreesWithAnArray(@ForAll boolean narrow, @ForAll long seed) {
    Random random = new Random(seed);
    LongCoverage coverage = new LongCoverage(narrow ? Balance.degree(2, 3) : Depths.BALANCE);
    int line = 30 << random.nextInt(7);
    long[] depths = new long[2 * line + 99];
    for (int step = 0; step < 800; step++) {
      int start = random.nextInt(line);
      int end = start + 1 + random.nextInt(step % 9 == 0 ? line / 2 : 9);
      long amount = random.nextInt(4);
      long least = Arrays.stream(depths, start, end).min().orElseThrow();
      if (random.nextInt(800) > step) {
        coverage.add(start, end, amount);
        IntStream.range(start, end).forEach(i -> depths[i] += amount);
      } else if (least >= amount) {
        coverage.subtract(start, end, amount);
        IntStream.range(start, end).forEach(i -> depths[i] -= amount);
      } else {
        assertThrows(IllegalArgumentException.class, () -> coverage.subtract(start, end, amount));
      }
      assertEquals(depths[start], coverage.depthAt(start));
      long limit = depths[random.nextInt(line)];
      int from = random.nextInt(line);
      int fit = from;
      for (int i = from; i < fit + end - start; i++) {
        fit = i < depths.length && depths[i] > limit ? i + 1 : fit;
      }
      assertEquals(OptionalLong.of(fit), coverage.firstFit(from, end - start, limit));
    }
    coverage.checkInvariants();
  }

  @Test
  void twoRoomsTakeASecondBooking() {
    LongCoverage rooms = new LongCoverage();
    rooms.add(0, 100);
    rooms.add(90, 150);
    assertEquals(OptionalLong.of(0), rooms.firstFit(0, 60, 1));
    assertEquals(OptionalLong.of(100), rooms.firstFit(40, 60, 1));
    assertEquals(OptionalLong.of(150), rooms.firstFit(0, 60, 0));
    assertEquals(OptionalLong.of(MIN_VALUE), rooms.firstFit(MIN_VALUE, MAX_VALUE, 1));
    assertEquals(OptionalLong.empty(), rooms.firstFit(0, MAX_VALUE, 1));
    assertEquals(OptionalLong.of(0), rooms.firstFit(0, MAX_VALUE, 2));
  }

  @Test
  void refusesNegativeAmountsAndOverflow() {
    LongCoverage coverage = new LongCoverage();
    coverage.add(0, 10, MAX_VALUE - 5);
    coverage.add(10, 20, MAX_VALUE);
    coverage.add(-5, 3, 5);
    String before = coverage.toString();
    assertThrows(ArithmeticException.class, () -> coverage.add(5, 10, 6));
    List<Runnable> refused =
        List.of(
            () -> coverage.add(0, 1, -1),
            () -> coverage.subtract(0, 1, -1),
            () -> coverage.add(1, 1, 0),
            () -> coverage.firstFit(0, 0, 1),
            () -> coverage.firstFit(0, 1, -1));
    refused.forEach(call -> assertThrows(IllegalArgumentException.class, call::run));
    assertEquals(
        "cannot subtract 6 from [-2, 9): the depth at -2 is 5",
        assertThrows(IllegalArgumentException.class, () -> coverage.subtract(-2, 9, 6))
            .getMessage());
    assertEquals(before, coverage.toString());
    assertEquals(MAX_VALUE, coverage.maxDepth(0, 3));
    coverage.checkInvariants();
  }
}
