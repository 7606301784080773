package org.abtree.augment.sweep;

import static java.lang.Double.MAX_VALUE;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.testing.CountsSteps;
import org.abtree.augment.testing.Scatter;
import org.abtree.augment.testing.Soak;
import org.abtree.augment.testing.Steps;
import org.junit.jupiter.api.Test;

class BoxesTest {
  private static double[] sides(
      List<Box> boxes, ToDoubleFunction<Box> min, ToDoubleFunction<Box> max) {
    return DoubleStream.concat(boxes.stream().mapToDouble(min), boxes.stream().mapToDouble(max))
        .distinct()
        .sorted()
        .toArray();
  }

  private static BigDecimal cell(double[] sides, int index) {
    return new BigDecimal(sides[index]).subtract(new BigDecimal(sides[index - 1]));
  }

  private static double exactArea(List<Box> boxes) {
    double[] xs = sides(boxes, Box::minX, Box::maxX);
    double[] ys = sides(boxes, Box::minY, Box::maxY);
    BigDecimal area = BigDecimal.ZERO;
    for (int i = 1; i < xs.length; i++) {
      BigDecimal height = BigDecimal.ZERO;
      for (int j = 1; j < ys.length; j++) {
        for (Box box : boxes) {
          if (Scatter.holds(box, xs[i - 1], ys[j - 1]) && Scatter.holds(box, xs[i], ys[j])) {
            height = height.add(cell(ys, j));
            break;
          }
        }
      }
      area = area.add(height.multiply(cell(xs, i)));
    }
    return area.doubleValue();
  }

  private static Box finiteBox(Scatter scatter, Random random) {
    double[] x = {scatter.coordinate(random), scatter.coordinate(random)};
    double[] y = {scatter.coordinate(random), scatter.coordinate(random)};
    Arrays.sort(x);
    Arrays.sort(y);
    return new Box(x[0], y[0], x[1], y[1]);
  }

  @Property(seed = "63")
  void theAreaIsWithinAFewRoundingsOfTheExactOne(@ForAll Scatter scatter, @ForAll long seed) {
    Random random = new Random(seed);
    for (int size : new int[] {1, 2, 2, 3, 5, random.nextInt(Soak.size(25, 40))}) {
      List<Box> boxes = Stream.generate(() -> finiteBox(scatter, random)).limit(size).toList();
      double exact = exactArea(boxes);
      double area = Boxes.unionArea(boxes);
      assertEquals(
          Math.min(exact, MAX_VALUE),
          Math.min(area, MAX_VALUE),
          scatter == Scatter.INTEGERS ? 0 : 8 * Math.ulp(Math.min(exact, MAX_VALUE)),
          boxes::toString);
    }
  }

  @Property(seed = "64")
  void theCliqueIsThatOfTheFirstDeepestCorner(@ForAll Scatter scatter, @ForAll long seed) {
    Random random = new Random(seed);
    for (int size : new int[] {0, 1, 2, 3, 5, 8, random.nextInt(Soak.size(35, 60))}) {
      List<Box> boxes = Stream.generate(() -> scatter.box(random)).limit(size).toList();
      int[] best = {};
      for (double x : sides(boxes, Box::minX, Box::maxX)) {
        for (double y : sides(boxes, Box::minY, Box::maxY)) {
          int[] here =
              IntStream.range(0, size).filter(i -> Scatter.holds(boxes.get(i), x, y)).toArray();
          best = here.length > best.length ? here : best;
        }
      }
      assertArrayEquals(best, Boxes.maxClique(boxes), boxes::toString);
    }
  }

  @Test
  void touchingCountsButTheNextDoubleDoesNot() {
    Box unit = new Box(0, 0, 1, 1);
    assertArrayEquals(new int[] {0, 1}, Boxes.maxClique(List.of(unit, new Box(1, 1, 2, 2))));
    assertArrayEquals(
        new int[] {0}, Boxes.maxClique(List.of(unit, new Box(0, Math.nextUp(1.0), 1, 2))));
  }

  @Test
  void flatBoxesHaveNoAreaAndOtherInfiniteOnesAnInfiniteArea() {
    Box line = new Box(NEGATIVE_INFINITY, 1, POSITIVE_INFINITY, 1);
    Box beyond = new Box(POSITIVE_INFINITY, 0, POSITIVE_INFINITY, 5);
    assertEquals(0, Boxes.unionArea(List.of()));
    assertEquals(6, Boxes.unionArea(List.of(line, beyond, new Box(0, 0, 2, 3))));
    assertEquals(POSITIVE_INFINITY, Boxes.unionArea(List.of(new Box(0, NEGATIVE_INFINITY, 1, 0))));
    assertEquals(POSITIVE_INFINITY, Boxes.unionArea(List.of(new Box(0, 0, POSITIVE_INFINITY, 1))));
  }

  @Test
  void smallAreasSurviveHugeDistances() {
    Box speck = new Box(0, 0, 1, 1e-9);
    assertEquals(1e-9, Boxes.unionArea(List.of(speck, new Box(0, 1e20, 1e-40, 2e20))), 2e-20);
    assertEquals(MAX_VALUE / 2, Boxes.unionArea(List.of(new Box(0, -MAX_VALUE, 0.25, MAX_VALUE))));
    assertEquals(MAX_VALUE / 2, Boxes.unionArea(List.of(new Box(-MAX_VALUE, 0, MAX_VALUE, 0.25))));
    assertEquals(POSITIVE_INFINITY, Boxes.unionArea(List.of(new Box(0, 0, 1e200, 1e200))));
  }

  /**
   * Each sliver alone is lost in rounding, but together they carry the sum past the last double.
   */
  @Test
  void anAreaThatOverflowsOnlyByItsSmallestPartsIsInfinite() {
    double sliver = 0.4 * Math.ulp(MAX_VALUE);
    List<Box> boxes =
        List.of(new Box(0, 0, 1, MAX_VALUE), new Box(1, 0, 2, sliver), new Box(2, 0, 3, sliver));
    assertEquals(MAX_VALUE, Boxes.unionArea(boxes.subList(0, 2)));
    assertEquals(POSITIVE_INFINITY, Boxes.unionArea(boxes));
  }

  @Test
  void integerAreasAreExactUpToTheLastIntegerOfTheDoubles() {
    Box almost = new Box(0, 0, 0x1p53 - 2, 1);
    Box one = new Box(0, 1, 1, 2);
    assertEquals((1L << 53) - 1, (long) Boxes.unionArea(List.of(almost, one)));
    assertEquals(1L << 53, (long) Boxes.unionArea(List.of(almost, one, new Box(0, -1, 1, 0))));
  }

  @Test
  @CountsSteps
  void theCrossingsOfALatticeCostNothing() {
    Steps.assertNearlyLinear(n -> assertEquals(0.75 * n * n, Boxes.unionArea(lattice(n))));
    Steps.assertNearlyLinear(n -> assertArrayEquals(new int[] {0, 1}, Boxes.maxClique(lattice(n))));
  }

  /** Returns n bars, which cross each other in a square of side n. */
  private static List<Box> lattice(int n) {
    return IntStream.range(0, n)
        .mapToObj(i -> i % 2 == 0 ? new Box(i, 0, i + 1, n) : new Box(0, i - 1, n, i))
        .toList();
  }

  @Test
  void refusesANullBox() {
    List<Box> boxes = Arrays.asList(new Box(0, 0, POSITIVE_INFINITY, 1), null);
    assertThrows(NullPointerException.class, () -> Boxes.unionArea(boxes));
    assertThrows(NullPointerException.class, () -> Boxes.maxClique(boxes));
  }
}
