package org.abtree.augment.range;

import static com.google.common.testing.SerializableTester.reserialize;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.abtree.augment.testing.Windows.assertFinds;
import static org.abtree.augment.testing.Windows.meet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Lists;
import com.google.common.collect.Ordering;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.internal.windowing.RectangleSearch;
import org.abtree.augment.testing.CountsSteps;
import org.abtree.augment.testing.Scale;
import org.abtree.augment.testing.Soak;
import org.abtree.augment.testing.Steps;
import org.abtree.augment.testing.Tampering;
import org.abtree.augment.testing.Windows;
import org.abtree.testing.Tripwire;
import org.junit.jupiter.api.Test;

class RectangleIndexTest {
  private static final Box UNIT = new Box(0, 0, 1, 1);

  @Property(seed = "1")
  void agreesWithAScanAtEveryScale(@ForAll long seed) {
    Random random = new Random(seed);
    for (Scale scale : Scale.values()) {
      check(random.nextInt(1 << random.nextInt(Soak.size(9, 10))), () -> scale.box(random));
    }
  }

  @Property(seed = "2")
  void agreesWithAScanOnThinSlabsInDeepTrees(@ForAll long seed) {
    Random random = new Random(seed);
    check(
        random.nextInt(Soak.size(1500, 5000)),
        () -> {
          int x = random.nextInt(500);
          int y = random.nextInt(500);
          return new Box(x, y, x + random.nextInt(500), y + random.nextInt(1 << random.nextInt(8)));
        });
  }

  private static void check(int size, Supplier<Box> anyBox) {
    List<Box> boxes = Stream.generate(anyBox).limit(size).toList();
    RectangleIndex<Integer> index = RectangleIndex.of(positions(size), boxes::get);
    RectangleSearch worstCase = new RectangleSearch(boxes);
    for (int query = 0; query < Soak.size(12, 25); query++) {
      Box window = anyBox.get();
      BitSet expected = scan(boxes, window);
      assertFinds(expected, visitor -> index.forEachIntersecting(window, visitor));
      assertFinds(expected, visitor -> worstCase.forEachIntersecting(window, visitor::accept));
      assertFinds(expected, index.intersecting(window)::forEach);
      Box point = new Box(window.minX(), window.maxY(), window.minX(), window.maxY());
      expected = scan(boxes, point);
      assertFinds(expected, visitor -> worstCase.forEachIntersecting(point, visitor::accept));
      assertFinds(expected, index.containing(point.minX(), point.minY())::forEach);
    }
  }

  private static BitSet scan(List<Box> boxes, Box window) {
    return Windows.scan(boxes.size(), i -> meet(boxes.get(i), window));
  }

  private static List<Integer> positions(int size) {
    return IntStream.range(0, size).boxed().toList();
  }

  @Test
  @CountsSteps
  void findsOneAmongManySlabsThatAllMatchOnOneAxis() {
    Steps.assertQueriesDoNotScan(
        n -> {
          RectangleIndex<Integer> rows = RectangleIndex.of(positions(n), i -> new Box(-i, i, i, i));
          RectangleIndex<Integer> columns =
              RectangleIndex.of(positions(n), i -> new Box(i, -i, i, i));
          return i -> {
            assertEquals(List.of(i), rows.containing(0, i));
            assertEquals(List.of(i), rows.intersecting(new Box(-n, i, n, i + 0.5)));
            assertEquals(List.of(i), columns.intersecting(new Box(i - 0.5, -n, i + 0.5, n)));
          };
        });
  }

  /** The R-tree answers for those slabs, so this asks the search behind it. */
  @Test
  @CountsSteps
  void theWorstCaseSearchScansNeitherAxis() {
    Steps.assertQueriesDoNotScan(
        n -> {
          RectangleSearch rows =
              new RectangleSearch(positions(n).stream().map(i -> new Box(-i, i, i, i)).toList());
          return i -> {
            List<Integer> found = new ArrayList<>();
            rows.forEachIntersecting(new Box(0, i, 0, i), found::add);
            rows.forEachIntersecting(new Box(-n, i, n, i + 0.5), found::add);
            assertEquals(List.of(i, i), found);
          };
        });
  }

  /**
   * The slabs reach far right and far up in turn, so every node of the R-tree meets each window.
   */
  @Test
  @CountsSteps
  void findsNothingBetweenSlabsThatDefeatBoundingBoxes() {
    Steps.assertQueriesDoNotScan(
        n -> {
          RectangleIndex<Integer> index =
              RectangleIndex.of(
                  positions(n),
                  i -> i % 2 == 0 ? new Box(i, i - n, 3 * n, -1) : new Box(i, i - n, n, n));
          return i -> assertEquals(List.of(), index.intersecting(new Box(2 * n, 0, 2 * n + i, i)));
        });
  }

  @Test
  void holdsInfiniteSidesAndBothZeros() {
    Box plane = new Box(NEGATIVE_INFINITY, NEGATIVE_INFINITY, POSITIVE_INFINITY, POSITIVE_INFINITY);
    RectangleIndex<Box> index = RectangleIndex.of(List.of(plane, UNIT), box -> box);
    assertEquals(List.of(plane), index.containing(NEGATIVE_INFINITY, POSITIVE_INFINITY));
    assertEquals(2, index.containing(-0.0, -0.0).size());
  }

  @Test
  void isAnImmutableCopyOfItsItems() {
    List<String> items = new ArrayList<>(Arrays.asList("b", null, "b"));
    RectangleIndex<String> index = RectangleIndex.of(items, item -> UNIT);
    items.clear();
    assertEquals(Arrays.asList("b", null, "b"), Lists.newArrayList(index));
    assertEquals("[b, null, b]", index.toString());
    assertEquals(3, index.size());
    assertFalse(index.isEmpty());
    assertTrue(RectangleIndex.of(items, item -> UNIT).isEmpty());
    assertThrows(UnsupportedOperationException.class, index.containing(0, 0)::clear);
    assertThrows(UnsupportedOperationException.class, index.iterator()::remove);
  }

  @Test
  void aVisitorMayQueryTheIndexOrThrow() {
    RectangleIndex<Integer> index = RectangleIndex.of(positions(20), i -> new Box(i, 0, i + 1, 1));
    List<Integer> nested = new ArrayList<>();
    index.forEachIntersecting(
        new Box(-0.0, -0.0, 1, -0.0),
        i -> index.forEachIntersecting(new Box(i, 0, i, 0), nested::add));
    assertEquals(List.of(0, 0, 1), Ordering.natural().sortedCopy(nested));
    Tripwire wire = new Tripwire();
    wire.failEachCall(
        () -> index.forEachIntersecting(UNIT, i -> wire.touch()),
        () -> assertEquals(2, index.intersecting(UNIT).size()));
    RectangleIndex<Box> empty = RectangleIndex.of(List.of(), box -> box);
    assertThrows(NullPointerException.class, () -> empty.forEachIntersecting(UNIT, null));
    assertThrows(NullPointerException.class, () -> empty.forEachIntersecting(null, box -> {}));
  }

  @Test
  void refusesBadInput() {
    RectangleIndex<String> index = RectangleIndex.of(List.of("a"), item -> UNIT);
    assertEquals(
        "the point (NaN, 2.0) has a NaN",
        assertThrows(IllegalArgumentException.class, () -> index.containing(NaN, 2)).getMessage());
    assertThrows(IllegalArgumentException.class, () -> index.containing(2, NaN));
    assertEquals(
        "the box of a at position 0 is null",
        assertThrows(NullPointerException.class, () -> RectangleIndex.of(List.of("a"), a -> null))
            .getMessage());
    assertThrows(NullPointerException.class, () -> RectangleIndex.of(List.of(), null));
    assertThrows(
        IllegalArgumentException.class,
        () -> RectangleIndex.of(Collections.nCopies(Integer.MAX_VALUE, UNIT), box -> box));
  }

  @Test
  void asksOnceForEachBoxAndPassesOnAFailure() {
    Tripwire wire = new Tripwire();
    List<Integer> items = new ArrayList<>(positions(5));
    Runnable build =
        () ->
            RectangleIndex.of(
                items,
                item -> {
                  wire.touch();
                  return UNIT;
                });
    assertEquals(5, wire.count(build));
    wire.failEachCall(build, () -> assertEquals(positions(5), items));
  }

  @Test
  void isStoredWithoutItsFunction() throws IOException {
    Random random = new Random(3);
    List<Box> boxes = Stream.generate(() -> Scale.GRID.box(random)).limit(200).toList();
    RectangleIndex<Integer> read = reserialize(RectangleIndex.of(positions(200), boxes::get));
    assertEquals(positions(200), Lists.newArrayList(read));
    for (Box window : boxes) {
      assertFinds(scan(boxes, window), read.intersecting(window)::forEach);
    }
    assertThrows(UnsupportedOperationException.class, read.iterator()::remove);
    RectangleIndex<String> one = RectangleIndex.of(List.of("a"), a -> new Box(1, 2, 3, 4));
    Tampering.assertRefused(one, 3.0, 0.5, "[1.0, 0.5] x [2.0, 4.0]");
  }
}
