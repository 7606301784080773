package org.abtree.augment.sweep;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.Lists;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.geometry.Point;
import org.abtree.augment.testing.CountsSteps;
import org.abtree.augment.testing.Scatter;
import org.abtree.augment.testing.Soak;
import org.abtree.augment.testing.Steps;
import org.abtree.testing.Tripwire;
import org.junit.jupiter.api.Test;

class BatchQueriesTest {
  private static final int MANY = Soak.size(600, 900);

  /** Limits on the numbers of points and of queries, with either side the smaller. */
  private static final int[][] SHAPES = {
    {3, 3}, {12, 6}, {20, MANY}, {MANY, 20}, {Soak.size(100, 350), Soak.size(400, 700)}
  };

  private static List<Point> points(int count, Scatter scatter, Random random) {
    return Stream.generate(() -> scatter.point(random)).limit(count).toList();
  }

  private static List<Box> boxes(int count, Scatter scatter, Random random) {
    return Stream.generate(() -> scatter.box(random)).limit(count).toList();
  }

  @Property(seed = "66")
  void reportsAndCountsWhatAScanFinds(@ForAll Scatter scatter, @ForAll long seed) {
    Random random = new Random(seed);
    for (int[] shape : SHAPES) {
      List<Point> points = points(random.nextInt(shape[0]), scatter, random);
      List<Box> boxes = boxes(random.nextInt(shape[1]), scatter, random);
      BitSet expected = new BitSet();
      int[] counts = new int[boxes.size()];
      for (int point = 0; point < points.size(); point++) {
        for (int box = 0; box < boxes.size(); box++) {
          if (Scatter.holds(boxes.get(box), points.get(point).x(), points.get(point).y())) {
            expected.set(point * boxes.size() + box);
            counts[box]++;
          }
        }
      }
      BitSet reported = new BitSet();
      BatchQueries.forEachWithin(
          points,
          boxes,
          (point, box) -> {
            assertFalse(reported.get(point * boxes.size() + box), "reported twice");
            reported.set(point * boxes.size() + box);
          });
      assertEquals(expected, reported);
      assertArrayEquals(counts, BatchQueries.countWithin(points, boxes));
    }
  }

  @Property(seed = "67")
  void countsTheDominatingPointsThatAScanFinds(@ForAll Scatter scatter, @ForAll long seed) {
    Random random = new Random(seed);
    for (int[] shape : SHAPES) {
      List<Point> points = points(random.nextInt(shape[0]), scatter, random);
      List<Point> queries = points(random.nextInt(shape[1]), scatter, random);
      int[] expected = new int[queries.size()];
      for (Point point : points) {
        for (int i = 0; i < expected.length; i++) {
          expected[i] += point.x() >= queries.get(i).x() && point.y() >= queries.get(i).y() ? 1 : 0;
        }
      }
      assertArrayEquals(expected, BatchQueries.countDominating(points, queries));
    }
  }

  @Property(seed = "68")
  void sumsWhatAScanFindsOrRefuses(@ForAll Scatter scatter, @ForAll long seed) {
    Random random = new Random(seed);
    for (int[] shape : SHAPES) {
      List<Point> points = points(random.nextInt(shape[0]), scatter, random);
      int shift = random.nextBoolean() ? random.nextInt(4) : random.nextInt(Long.SIZE);
      long[] weights = random.longs(points.size()).map(weight -> weight >> shift).toArray();
      int refusals = 0;
      List<Box> fitting = new ArrayList<>();
      LongStream.Builder expected = LongStream.builder();
      for (Box box : boxes(random.nextInt(shape[1]), scatter, random)) {
        BigInteger sum =
            IntStream.range(0, weights.length)
                .filter(i -> Scatter.holds(box, points.get(i).x(), points.get(i).y()))
                .mapToObj(i -> BigInteger.valueOf(weights[i]))
                .reduce(BigInteger.ZERO, BigInteger::add);
        if (sum.bitLength() < Long.SIZE) {
          fitting.add(box);
          expected.add(sum.longValue());
        } else if (refusals++ < Soak.size(10, Integer.MAX_VALUE)) {
          assertThrows(
              ArithmeticException.class,
              () -> BatchQueries.sumWithin(points, weights, List.of(box)));
        }
      }
      assertArrayEquals(
          expected.build().toArray(), BatchQueries.sumWithin(points, weights, fitting));
    }
  }

  @Test
  void aSumMayReachEitherEndOfTheLongsButNotPassIt() {
    List<Point> points = Collections.nCopies(3, new Point(-0.0, 0.0));
    List<Box> origin = List.of(new Box(0.0, -0.0, 0.0, -0.0));
    for (long end : new long[] {Long.MIN_VALUE, Long.MAX_VALUE}) {
      long step = Long.signum(end);
      assertArrayEquals(
          new long[] {end}, BatchQueries.sumWithin(points, new long[] {end, step, -step}, origin));
      assertEquals(
          "the sum in " + origin.get(0) + " at position 0 does not fit a long",
          assertThrows(
                  ArithmeticException.class,
                  () -> BatchQueries.sumWithin(points, new long[] {end, step, 0}, origin))
              .getMessage());
    }
    assertEquals(
        "there are 3 points, but 2 weights",
        assertThrows(
                IllegalArgumentException.class,
                () -> BatchQueries.sumWithin(points, new long[2], origin))
            .getMessage());
  }

  @Test
  void onlyTheSmallerSideIsSorted() {
    Random random = new Random(1);
    for (int many : new int[] {100, 1000, 10_000}) {
      Point[] points = points(many, Scatter.UNIFORM, random).toArray(new Point[0]);
      Box[] boxes = boxes(many, Scatter.UNIFORM, random).toArray(new Box[0]);
      assertEquals(6, Slots.ofX(Arrays.copyOf(points, 5), boxes).count);
      assertEquals(11, Slots.ofY(points, Arrays.copyOf(boxes, 5)).count);
    }
  }

  /** All boxes are on the line together with one y range, and leave it in reverse order. */
  @Test
  @CountsSteps
  void boxesThatNearlyHoldEveryPointAreNotScanned() {
    Steps.assertNearlyLinear(
        n -> {
          List<Point> points =
              IntStream.range(0, n)
                  .mapToObj(i -> new Point(i, i == 0 ? 0 : i % 2 * 4 - 2))
                  .toList();
          List<Box> boxes = IntStream.range(0, n).mapToObj(i -> new Box(0, -1, n - i, 1)).toList();
          int[] hits = new int[n];
          BatchQueries.forEachWithin(points, boxes, (point, box) -> hits[box] += point + 1);
          int[] ones = new int[n];
          Arrays.fill(ones, 1);
          assertArrayEquals(ones, hits);
          assertArrayEquals(ones, BatchQueries.countWithin(points, boxes));
        });
  }

  @Test
  @CountsSteps
  void pairsAreCountedWithoutListing() {
    Steps.assertNearlyLinear(
        n -> {
          List<Point> diagonal = IntStream.range(0, n).mapToObj(i -> new Point(i, i)).toList();
          assertArrayEquals(
              IntStream.range(0, n).map(i -> n - i).toArray(),
              BatchQueries.countDominating(diagonal, diagonal));
        });
  }

  @Test
  void aVisitorMayThrowOrChangeTheLists() {
    List<Point> points = Lists.newArrayList(Collections.nCopies(3, new Point(1, 1)));
    List<Box> boxes = Lists.newArrayList(Collections.nCopies(4, new Box(0, 0, 1, 1)));
    Tripwire wire = new Tripwire();
    wire.failEachCall(
        () -> BatchQueries.forEachWithin(points, boxes, (point, box) -> wire.touch()),
        () -> assertArrayEquals(new int[] {3, 3, 3, 3}, BatchQueries.countWithin(points, boxes)));
    PairVisitor clearing =
        (point, box) -> {
          wire.touch();
          points.clear();
          boxes.clear();
        };
    assertEquals(12, wire.count(() -> BatchQueries.forEachWithin(points, boxes, clearing)));
  }

  @Test
  void refusesNulls() {
    Class<NullPointerException> failure = NullPointerException.class;
    List<Point> holed = Arrays.asList(new Point(0, 0), null);
    assertThrows(failure, () -> BatchQueries.countWithin(holed, List.of()));
    assertThrows(failure, () -> BatchQueries.countWithin(List.of(), Collections.nCopies(1, null)));
    assertThrows(failure, () -> BatchQueries.countDominating(List.of(), holed));
    assertThrows(failure, () -> BatchQueries.forEachWithin(List.of(), List.of(), null));
  }
}
