package org.abtree.augment.interval;

import static java.lang.Long.MAX_VALUE;
import static java.lang.Long.MIN_VALUE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import com.google.common.testing.SerializableTester;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.augment.testing.CountsSteps;
import org.abtree.augment.testing.Steps;
import org.abtree.augment.testing.Tampering;
import org.abtree.core.Balance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.openjdk.jol.info.GraphStats;

class LongCoverageTest {
  enum Line {
    TINY,
    GRID,
    WIDE,
    EXTREMES;

    long[] marks(Random random) {
      LongStream marks =
          switch (this) {
            case TINY -> LongStream.range(-3, 4);
            case GRID -> random.longs(300, -300, 300);
            case WIDE -> random.longs(200);
            case EXTREMES ->
                LongStream.range(0, 12).flatMap(i -> LongStream.of(MIN_VALUE + i, MAX_VALUE - i));
          };
      return LongStream.concat(marks, LongStream.of(MIN_VALUE, MAX_VALUE))
          .distinct()
          .sorted()
          .toArray();
    }
  }

  /** A coverage, and beside it the depth of each cell between two neighbouring marks. */
  private static final class Twin {
    final LongCoverage coverage;
    final long[] marks;
    final long[] cells;

    Twin(LongCoverage coverage, long[] marks, long[] cells) {
      this.coverage = coverage;
      this.marks = marks;
      this.cells = cells;
    }

    void update(int from, int to, int change) {
      if (change > 0) {
        coverage.add(marks[from], marks[to]);
      } else if (Arrays.stream(cells, from, to).allMatch(depth -> depth > 0)) {
        coverage.subtract(marks[from], marks[to]);
      } else {
        assertRefused("is 0", () -> coverage.subtract(marks[from], marks[to]));
        return;
      }
      for (int i = from; i < to; i++) {
        cells[i] += change;
      }
    }

    void compareWindow(int from, int to) {
      long start = marks[from];
      long end = marks[to];
      RangeSet<Long> covered = TreeRangeSet.create();
      RangeSet<Long> gaps = TreeRangeSet.create();
      BigInteger length = BigInteger.ZERO;
      int deepest = from;
      for (int i = from; i < to; i++) {
        (cells[i] > 0 ? covered : gaps).add(Range.closedOpen(marks[i], marks[i + 1]));
        length = cells[i] > 0 ? length.add(distance(i, i + 1)) : length;
        deepest = cells[i] > cells[deepest] ? i : deepest;
      }
      assertEquals(cells[from], coverage.depthAt(start));
      assertEquals(cells[to - 1], coverage.depthAt(end - 1));
      assertEquals(cells[deepest], coverage.maxDepth(start, end));
      assertEquals(marks[deepest], coverage.deepestPoint(start, end));
      assertEquals(covered, coverage.covered(start, end));
      assertEquals(gaps, coverage.gaps(start, end));
      List<List<Long>> stretches = new ArrayList<>();
      for (int i = from, next; i < to; i = next) {
        for (next = i; next < to && cells[next] == cells[i]; ) {
          next++;
        }
        if (cells[i] > 0) {
          stretches.add(List.of(marks[i], marks[next], cells[i]));
        }
      }
      List<List<Long>> visited = new ArrayList<>();
      coverage.forEachDepth(start, end, (s, e, depth) -> visited.add(List.of(s, e, depth)));
      assertEquals(stretches, visited);
      if (length.bitLength() < Long.SIZE) {
        assertEquals(length.longValueExact(), coverage.coveredLength(start, end));
      } else {
        assertThrows(ArithmeticException.class, () -> coverage.coveredLength(start, end));
      }
    }

    void compareGap(int from, BigInteger wanted) {
      long length = wanted.min(BigInteger.valueOf(MAX_VALUE)).longValueExact();
      OptionalLong expected = OptionalLong.empty();
      for (int start = from, i = from; i < cells.length && expected.isEmpty(); i++) {
        if (cells[i] > 0) {
          start = i + 1;
        } else if (distance(start, i + 1).compareTo(BigInteger.valueOf(length)) >= 0) {
          expected = OptionalLong.of(marks[start]);
        }
      }
      assertEquals(expected, coverage.firstGap(marks[from], length));
    }

    BigInteger distance(int from, int to) {
      return BigInteger.valueOf(marks[to]).subtract(BigInteger.valueOf(marks[from]));
    }

    int endAfter(int from, int reach, Random random) {
      return from + 1 + random.nextInt(Math.min(reach, cells.length - from));
    }
  }

  @Property(seed = "62")
  void agreesWithAnArrayOfDepths(@ForAll Line line, @ForAll long seed) {
    Random random = new Random(seed);
    long[] marks = line.marks(random);
    int cells = marks.length - 1;
    for (LongCoverage empty : List.of(new LongCoverage(), new LongCoverage(Balance.degree(2, 3)))) {
      List<Twin> twins = new ArrayList<>(List.of(new Twin(empty, marks, new long[cells])));
      int reach = 1 << random.nextInt(7);
      for (int step = 0; step < 400; step++) {
        Twin twin = twins.get(random.nextBoolean() ? 0 : random.nextInt(twins.size()));
        int from = random.nextInt(cells);
        int change = random.nextInt(400) > step ? 1 : -1;
        twin.update(from, twin.endAfter(from, reach, random), change);
        from = random.nextInt(cells);
        twin.compareWindow(from, twin.endAfter(from, cells, random));
        BigInteger length = twin.distance(from, twin.endAfter(from, 8, random));
        twin.compareGap(random.nextInt(cells), length.add(BigInteger.valueOf(step % 2)));
        if (step % 50 == 49) {
          twin.coverage.checkInvariants();
          LongCoverage copy =
              step == 199 ? SerializableTester.reserialize(twin.coverage) : twin.coverage.copy();
          Twin late = new Twin(copy, marks, twin.cells.clone());
          int cut = random.nextInt(2) * random.nextInt(cells + 1);
          copy.removeBefore(marks[cut]);
          Arrays.fill(late.cells, 0, cut, 0);
          copy.checkInvariants();
          twins.add(late);
        }
      }
      twins.forEach(twin -> twin.compareWindow(0, cells));
    }
  }

  @Test
  void everyLongIsAnOrdinaryBound() {
    LongCoverage coverage = new LongCoverage();
    assertEquals(OptionalLong.of(MIN_VALUE), coverage.firstGap(MIN_VALUE, MAX_VALUE));
    assertEquals(OptionalLong.of(MAX_VALUE - 2), coverage.firstGap(MAX_VALUE - 2, 2));
    assertEquals(OptionalLong.empty(), coverage.firstGap(MAX_VALUE - 2, 3));
    assertEquals(OptionalLong.empty(), coverage.firstGap(MAX_VALUE, 1));
    coverage.add(MIN_VALUE, MAX_VALUE);
    assertEquals(1, coverage.depthAt(MIN_VALUE));
    assertEquals(0, coverage.depthAt(MAX_VALUE));
    assertEquals(MAX_VALUE, coverage.coveredLength(0, MAX_VALUE));
    Exception tooLong =
        assertThrows(ArithmeticException.class, () -> coverage.coveredLength(-1, MAX_VALUE));
    assertTrue(tooLong.getMessage().contains("9223372036854775808"));
  }

  @Test
  void anEmptyWindowHoldsNothing() {
    LongCoverage coverage = new LongCoverage();
    coverage.add(0, 10);
    assertEquals(0, coverage.maxDepth(5, 5));
    assertEquals(0, coverage.coveredLength(5, 5));
    assertTrue(coverage.covered(5, 5).isEmpty());
    assertTrue(coverage.gaps(20, 20).isEmpty());
    assertRefused("[5, 5) has no deepest point", () -> coverage.deepestPoint(5, 5));
  }

  @Test
  void aRefusedCallChangesNothing() {
    LongCoverage coverage = new LongCoverage();
    coverage.add(1, 4);
    coverage.add(3, 4);
    coverage.add(6, 7);
    assertRefused("[10, 10) is empty; a point p is", () -> coverage.add(10, 10));
    assertRefused("[2, 2) is empty", () -> coverage.subtract(2, 2));
    assertRefused("[2, 7): the depth at 4 is 0", () -> coverage.subtract(2, 7));
    assertRefused("length 0", () -> coverage.firstGap(1, 0));
    assertRefused("-100 > -200", () -> coverage.add(-100, -200));
    assertRefused("3 > 2", () -> coverage.subtract(3, 2));
    assertRefused("3 > 2", () -> coverage.maxDepth(3, 2));
    assertRefused("3 > 2", () -> coverage.deepestPoint(3, 2));
    assertRefused("3 > 2", () -> coverage.coveredLength(3, 2));
    assertRefused("3 > 2", () -> coverage.covered(3, 2));
    assertRefused("3 > 2", () -> coverage.gaps(3, 2));
    assertRefused("3 > 2", () -> coverage.forEachDepth(3, 2, (start, end, depth) -> {}));
    assertEquals("{[1, 3)=1, [3, 4)=2, [6, 7)=1}", coverage.toString());
    assertThrows(
        ConcurrentModificationException.class, () -> coverage.forEachDepth(6, 9, coverage::add));
  }

  private static void assertRefused(String reason, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(reason), message);
  }

  @Test
  void keepsOnlyThePointsWhereTheDepthChanges() {
    LongCoverage coverage = new LongCoverage();
    long emptyBytes = GraphStats.parseInstance(coverage).totalSize();
    LongStream.range(0, 5000).forEach(i -> coverage.add(2 * i, 2 * i + 1));
    LongStream.range(0, 5000).forEach(i -> coverage.add(2 * i + 1, 2 * i + 2));
    assertEquals("{[0, 10000)=1}", coverage.toString());
    assertTrue(GraphStats.parseInstance(coverage).totalSize() < emptyBytes + 500);
    LongCoverage cleared = coverage.copy();
    cleared.clear();
    assertEquals("{}", cleared.toString());
    assertFalse(coverage.isEmpty());
    coverage.subtract(0, 10000);
    assertTrue(coverage.isEmpty());
  }

  @Test
  @CountsSteps
  void noQueryScansTheEndpoints() {
    Steps.assertQueriesDoNotScan(
        n -> {
          long end = 4L * n;
          LongCoverage comb = new LongCoverage();
          LongStream.range(0, end / 2).forEach(i -> comb.add(2 * i + 1, 2 * i + 2));
          comb.add(end - 1, end);
          LongCoverage roofed = comb.copy();
          return i -> {
            long start = 2L * i;
            assertEquals(OptionalLong.of(end), comb.firstGap(start, 2));
            assertEquals(OptionalLong.of(end), comb.firstFit(start, end, 1));
            assertEquals(end - 1, comb.deepestPoint(start, end));
            assertEquals((end - start) / 2, comb.coveredLength(start, end));
            assertEquals(1, comb.depthAt(end - start - 3));
            comb.forEachDepth(start, start + 2, (from, to, depth) -> assertEquals(start + 1, from));
            comb.copy().removeBefore(end - start);
            roofed.add(start, end);
            assertEquals(1, roofed.covered(start, end + 1).asRanges().size());
            roofed.subtract(start, end);
          };
        });
  }

  @Test
  void refusesInconsistentStreams() {
    LongCoverage coverage = new LongCoverage();
    LongStream.range(0, 77).forEach(i -> coverage.add(1000, 2000));
    Tampering.assertRefused(coverage, 2000, 1000, "1000 follows 1000");
    Tampering.assertRefused(coverage, 77, -1, "the depth -1 at 1000 is negative");
    Tampering.assertRefused(coverage, 77, 0, "does not change at 1000");
    Tampering.assertRefused(coverage, 2L << 32, 1L << 32, "77 from 1000 on never ends");
  }

  @Test
  void aStoredDepthCannotBeMadeToOverflow() throws IOException, ClassNotFoundException {
    LongCoverage shallow = new LongCoverage();
    LongStream.range(0, 77).forEach(i -> shallow.add(10, 20));
    LongCoverage deep = (LongCoverage) Tampering.read(shallow, 77, MAX_VALUE - 1);
    deep.add(5, 15);
    assertThrows(ArithmeticException.class, () -> deep.add(14, 30));
    deep.add(0, 10);
    deep.checkInvariants();
    assertEquals(MAX_VALUE, deep.maxDepth(0, 30));
    assertEquals(5, deep.coveredLength(10, 15));
  }
}
