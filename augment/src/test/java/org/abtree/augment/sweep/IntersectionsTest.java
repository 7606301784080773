package org.abtree.augment.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.augment.geometry.Segment;
import org.abtree.augment.testing.CountsSteps;
import org.abtree.augment.testing.ExactSegment;
import org.abtree.augment.testing.Scale;
import org.abtree.augment.testing.Soak;
import org.abtree.augment.testing.Steps;
import org.abtree.testing.Tripwire;
import org.junit.jupiter.api.Test;

class IntersectionsTest {
  private static final List<Segment> ROWS = make(3, i -> new Segment(0, i, 2, i));
  private static final List<Segment> COLUMNS = make(3, i -> new Segment(i, 2, i, 0));

  @Property(seed = "1")
  void findsEachPairOnceAtEveryScale(@ForAll long seed) {
    Random random = new Random(seed);
    for (Scale scale : Scale.values()) {
      checkAllPairs(scale.segments(random, random.nextInt(Soak.size(20, 30))));
    }
  }

  @Property(seed = "2")
  void findsEachPairOnceOnACrowdedLine(@ForAll long seed) {
    Random random = new Random(seed);
    checkAllPairs(
        make(
            Soak.size(110, 160),
            i -> {
              int y = random.nextInt(40);
              return new Segment(
                  random.nextInt(7), y, 4 + random.nextInt(7), y + random.nextInt(5));
            }));
  }

  @Property(seed = "3")
  void findsAndCountsOrthogonalPairs(@ForAll long seed) {
    Random random = new Random(seed);
    for (Scale scale : Scale.values()) {
      int most = scale == Scale.GRID ? 200 : 12;
      List<Segment> rows = scale.segments(random, random.nextInt(most));
      List<Segment> columns = scale.segments(random, random.nextInt(12));
      rows.replaceAll(s -> new Segment(s.x1(), s.y1(), s.x2(), s.y1()));
      columns.replaceAll(s -> new Segment(s.x1(), s.y1(), s.x1(), s.y2()));
      List<Pair> expected = bruteForce(rows, columns, false);
      assertEquals(expected, pairs(v -> Intersections.forEachOrthogonalPair(rows, columns, v)));
      assertEquals(expected.size(), Intersections.countOrthogonalPairs(rows, columns));
    }
  }

  @Test
  void pairsAllSegmentsThroughAPointThatIsNoDouble() {
    // All pass through (1/3, 1/3).
    assertEquals(300 * 299 / 2, count(make(300, i -> new Segment(0, i, 1, 1 - 2 * i))));
  }

  @Test
  void pairsDuplicatesPointsAndOverlaps() {
    List<Segment> segments = make(100, i -> new Segment(-i, -i, i, i));
    segments.addAll(Collections.nCopies(100, new Segment(0, 0, 0, 0)));
    segments.addAll(Collections.nCopies(100, new Segment(0, -1, 0, 1)));
    assertEquals(300 * 299 / 2, count(segments));
  }

  @Test
  @CountsSteps
  void longParallelDiagonalsCostNoPairs() {
    Steps.assertNearlyLinear(
        n -> {
          List<Segment> segments = make(n, i -> new Segment(i, 0, i + 1e7, 1e7));
          segments.add(new Segment(0, 1, 1e7, 1));
          assertEquals(n, count(segments));
        });
  }

  @Test
  @CountsSteps
  void aCollinearChainMeetsOnlyAtItsJoints() {
    Steps.assertNearlyLinear(
        n -> assertEquals(n - 1, count(make(n, i -> new Segment(i, 3 * i, i + 1, 3 * i + 3)))));
    Steps.assertNearlyLinear(
        n -> assertEquals(n - 1, count(make(n, i -> new Segment(0, i, 0, i + 1)))));
  }

  @Test
  @CountsSteps
  void orthogonalPairsAreCountedWithoutListing() {
    Steps.assertNearlyLinear(IntersectionsTest::checkCountOfGrid);
  }

  @Test
  void countsMorePairsThanAnIntHolds() {
    checkCountOfGrid(50_000);
  }

  private static void checkCountOfGrid(int n) {
    List<Segment> rows = make(n, i -> new Segment(0, i, n, i));
    List<Segment> columns = make(n, i -> new Segment(i, 0, i, n));
    assertEquals((long) n * n, Intersections.countOrthogonalPairs(rows, columns));
  }

  @Test
  @CountsSteps
  void listsFewOrthogonalPairsAmongManySegments() {
    Steps.assertNearlyLinear(
        n -> {
          List<Segment> rows = make(n, i -> new Segment(0, i, n, i));
          List<Segment> columns = make(n, i -> new Segment(i, i - 0.5, i, i + 0.5));
          assertEquals(
              IntStream.range(0, n).mapToObj(i -> new Pair(i, i)).toList(),
              pairs(v -> Intersections.forEachOrthogonalPair(rows, columns, v)));
        });
  }

  @Test
  void refusesBadInputBeforeAnyPair() {
    PairVisitor none = (i, j) -> assertEquals("no pair", i + ", " + j);
    List<Segment> slanted = List.of(new Segment(0, 0, 0, 0), new Segment(3, 4, 1, 2));
    assertEquals(
        "Segment[x1=3.0, y1=4.0, x2=1.0, y2=2.0] at position 1 is not horizontal",
        assertThrows(
                IllegalArgumentException.class,
                () -> Intersections.forEachOrthogonalPair(slanted, COLUMNS, none))
            .getMessage());
    assertEquals(
        "Segment[x1=0.0, y1=0.0, x2=2.0, y2=0.0] at position 0 is not vertical",
        assertThrows(
                IllegalArgumentException.class,
                () -> Intersections.countOrthogonalPairs(ROWS, ROWS))
            .getMessage());
    List<Segment> holed = Arrays.asList(ROWS.get(0), ROWS.get(0), null);
    assertEquals(
        "the segment at position 2 is null",
        assertThrows(NullPointerException.class, () -> Intersections.forEachPair(holed, none))
            .getMessage());
    List<Segment> endless = Collections.nCopies(536_870_910, ROWS.get(0));
    assertEquals(
        "536870910 segments exceed the limit of 536870909",
        assertThrows(IllegalArgumentException.class, () -> Intersections.forEachPair(endless, none))
            .getMessage());
    assertThrows(NullPointerException.class, () -> Intersections.forEachPair(List.of(), null));
    assertThrows(
        NullPointerException.class,
        () -> Intersections.forEachOrthogonalPair(List.of(), List.of(), null));
  }

  @Test
  void aVisitorsExceptionReachesTheCaller() {
    Tripwire wire = new Tripwire();
    List<Segment> all = new ArrayList<>(ROWS);
    all.addAll(COLUMNS);
    wire.failEachCall(
        () -> Intersections.forEachPair(all, (i, j) -> wire.touch()),
        () -> assertEquals(9, count(all)));
    wire.failEachCall(
        () -> Intersections.forEachOrthogonalPair(ROWS, COLUMNS, (i, j) -> wire.touch()),
        () -> assertEquals(9, Intersections.countOrthogonalPairs(ROWS, COLUMNS)));
  }

  @Test
  void aVisitorMayChangeTheList() {
    List<Segment> all = new ArrayList<>(ROWS);
    all.addAll(COLUMNS);
    Tripwire wire = new Tripwire();
    PairVisitor clearing =
        (i, j) -> {
          wire.touch();
          all.clear();
        };
    assertEquals(9, wire.count(() -> Intersections.forEachPair(all, clearing)));
    assertTrue(all.isEmpty());
  }

  private static void checkAllPairs(List<Segment> segments) {
    assertEquals(
        bruteForce(segments, segments, true),
        pairs(v -> Intersections.forEachPair(segments, v)),
        segments::toString);
  }

  private static List<Pair> bruteForce(List<Segment> left, List<Segment> right, boolean same) {
    List<ExactSegment> others = right.stream().map(ExactSegment::new).toList();
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < left.size(); i++) {
      ExactSegment segment = new ExactSegment(left.get(i));
      for (int j = same ? i + 1 : 0; j < others.size(); j++) {
        if (segment.meets(others.get(j))) {
          pairs.add(new Pair(i, j));
        }
      }
    }
    return pairs;
  }

  private static List<Pair> pairs(Consumer<PairVisitor> sweep) {
    List<Pair> pairs = new ArrayList<>();
    sweep.accept((i, j) -> pairs.add(new Pair(i, j)));
    pairs.sort((a, b) -> a.first != b.first ? a.first - b.first : a.second - b.second);
    return pairs;
  }

  private static long count(List<Segment> segments) {
    Tripwire wire = new Tripwire();
    return wire.count(() -> Intersections.forEachPair(segments, (i, j) -> wire.touch()));
  }

  private static List<Segment> make(int count, IntFunction<Segment> segment) {
    return new ArrayList<>(IntStream.range(0, count).mapToObj(segment).toList());
  }

  private record Pair(int first, int second) {}
}
