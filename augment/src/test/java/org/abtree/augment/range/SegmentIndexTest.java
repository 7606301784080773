package org.abtree.augment.range;

import static com.google.common.testing.SerializableTester.reserialize;
import static org.abtree.augment.testing.Windows.assertFinds;
import static org.abtree.augment.testing.Windows.scan;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.geometry.Segment;
import org.abtree.augment.internal.plane.Segments;
import org.abtree.augment.internal.windowing.SegmentSearch;
import org.abtree.augment.testing.CountsSteps;
import org.abtree.augment.testing.ExactSegment;
import org.abtree.augment.testing.Scale;
import org.abtree.augment.testing.Soak;
import org.abtree.augment.testing.Steps;
import org.abtree.augment.testing.Tampering;
import org.abtree.testing.Tripwire;
import org.junit.jupiter.api.Test;

class SegmentIndexTest {
  private static final Pattern NAMED_PAIR = Pattern.compile("positions (\\d+) and (\\d+) cross");

  @Property(seed = "1")
  void agreesWithExactClippingAtEveryScale(@ForAll long seed) {
    Random random = new Random(seed);
    for (Scale scale : Scale.values()) {
      List<Segment> segments = uncrossed(scale, random);
      checkWindows(index(segments.size(), segments::get), segments, scale, random);
    }
  }

  @Property(seed = "2")
  void refusesExactlyTheCrossingInputAndNamesAPair(@ForAll long seed) {
    Random random = new Random(seed);
    for (Scale scale : Scale.values()) {
      List<Segment> segments = uncrossed(scale, random);
      for (Segment extra : scale.segments(random, Soak.size(2, 4))) {
        List<Segment> all = new ArrayList<>(segments);
        all.add(random.nextInt(all.size() + 1), extra);
        if (crossesAny(extra, segments)) {
          Matcher named = NAMED_PAIR.matcher(refusal(all));
          assertTrue(named.find());
          Segment first = all.get(Integer.parseInt(named.group(1)));
          assertTrue(crossesAny(first, List.of(all.get(Integer.parseInt(named.group(2))))));
        } else {
          assertEquals(all.size(), index(all.size(), all::get).size());
        }
      }
    }
  }

  private static List<Segment> uncrossed(Scale scale, Random random) {
    List<Segment> kept = new ArrayList<>();
    List<ExactSegment> exact = new ArrayList<>();
    for (Segment segment : scale.segments(random, random.nextInt(Soak.size(20, 90)))) {
      ExactSegment candidate = new ExactSegment(segment);
      if (exact.stream().noneMatch(candidate::crosses)) {
        kept.add(segment);
        exact.add(candidate);
      }
    }
    return kept;
  }

  private static boolean crossesAny(Segment segment, List<Segment> others) {
    return others.stream().map(ExactSegment::new).anyMatch(new ExactSegment(segment)::crosses);
  }

  private static void checkWindows(
      SegmentIndex<Integer> index, List<Segment> segments, Scale scale, Random random) {
    List<ExactSegment> exact = segments.stream().map(ExactSegment::new).toList();
    SegmentSearch worstCase = new SegmentSearch(segments, new Segments(segments));
    for (int query = 0; query < Soak.size(10, 20); query++) {
      Box window = scale.box(random);
      BitSet expected = scan(exact.size(), i -> exact.get(i).meets(window));
      assertFinds(expected, index.intersecting(window)::forEach);
      assertFinds(expected, visitor -> index.forEachIntersecting(window, visitor));
      assertFinds(expected, visitor -> worstCase.forEachIntersecting(window, visitor::accept));
    }
  }

  @Property(seed = "4")
  void agreesWithExactClippingOnShortSegmentsBesideLongOnes(@ForAll long seed) {
    Random random = new Random(seed);
    List<Segment> segments = new ArrayList<>();
    int rows = Soak.size(6, 30);
    for (int cell = 0; cell < 30 * rows; cell++) {
      int x = cell % 30 * 4;
      int y = cell / 30 * 4;
      segments.add(
          new Segment(
              x + random.nextInt(4),
              y + random.nextInt(4),
              x + random.nextInt(4),
              y + random.nextInt(4)));
    }
    for (int i = 0; i < Soak.size(60, 200); i++) {
      segments.add(new Segment(120 + i * 0.25, 0, 180 + i * 0.25, 4 * rows));
    }
    SegmentIndex<Integer> index = index(segments.size(), segments::get);
    List<ExactSegment> exact = segments.stream().map(ExactSegment::new).toList();
    for (int query = 0; query < 10; query++) {
      int x = random.nextInt(180);
      int y = random.nextInt(4 * rows);
      Box window = new Box(x, y, x + random.nextInt(50), y + random.nextInt(8));
      assertFinds(
          scan(exact.size(), i -> exact.get(i).meets(window)), index.intersecting(window)::forEach);
    }
  }

  @Test
  void refusesANullWindowOrVisitor() {
    SegmentIndex<Segment> empty = SegmentIndex.of(List.of(), segment -> segment);
    Box window = new Box(0, 0, 1, 1);
    assertThrows(NullPointerException.class, () -> empty.forEachIntersecting(window, null));
    assertThrows(NullPointerException.class, () -> empty.forEachIntersecting(null, s -> {}));
  }

  private static SegmentIndex<Integer> index(int size, IntFunction<Segment> segment) {
    return SegmentIndex.of(IntStream.range(0, size).boxed().toList(), segment::apply);
  }

  private static String refusal(List<Segment> segments) {
    return assertThrows(IllegalArgumentException.class, () -> SegmentIndex.of(segments, s -> s))
        .getMessage();
  }

  @Test
  void refusesACrossingWhereOthersEnd() {
    assertEquals(
        "the segments at positions 0 and 3 cross: Segment[x1=2.0, y1=2.0, x2=0.0, y2=0.0]"
            + " and Segment[x1=0.0, y1=2.0, x2=2.0, y2=0.0]",
        refusal(
            List.of(
                new Segment(2, 2, 0, 0),
                new Segment(0, 1, 1, 1),
                new Segment(1, 1, 2, 1),
                new Segment(0, 2, 2, 0))));
  }

  @Test
  @CountsSteps
  void findsOneAmongLongParallelDiagonals() {
    Steps.assertQueriesDoNotScan(
        n -> {
          SegmentIndex<Integer> index = index(n, i -> new Segment(i, 0, i + 1e6, 1e6));
          return i -> {
            Box window = new Box(i + 5e5 - 0.25, 5e5, i + 5e5 + 0.25, 5e5 + 0.25);
            assertEquals(List.of(i), index.intersecting(window));
          };
        });
  }

  /** A fan to either side of the origin, and a pile of overlapping segments through it. */
  @Test
  @CountsSteps
  void neverPairsTheSegmentsThatShareAPoint() {
    Steps.assertNearlyLinear(
        n -> {
          SegmentIndex<Integer> index =
              index(
                  n, i -> i % 3 == 1 ? new Segment(0, -i, 0, i) : new Segment(0, 0, i % 3 - 1, i));
          assertEquals(n, index.intersecting(new Box(0, 0, 0, 0)).size());
          assertEquals(List.of(5), index.intersecting(new Box(0.5, 2.5, 0.5, 2.5)));
        });
  }

  @Test
  void isAnImmutableCopyOfItsItems() {
    Function<String, Segment> same = item -> new Segment(-2, -2, 2, 2);
    List<String> items = new ArrayList<>(Arrays.asList(null, null));
    SegmentIndex<String> index = SegmentIndex.of(items, same);
    items.clear();
    List<String> found = index.intersecting(new Box(0, 0, 1, 1));
    assertEquals(Collections.nCopies(2, null), found);
    assertEquals(found, Lists.newArrayList(index));
    assertEquals("[null, null]", index.toString());
    assertFalse(index.isEmpty());
    assertTrue(SegmentIndex.of(items, same).isEmpty());
    assertThrows(UnsupportedOperationException.class, found::clear);
  }

  @Test
  void asksOnceForEachSegmentAndPassesOnAFailure() {
    Tripwire wire = new Tripwire();
    IntFunction<Segment> wired =
        i -> {
          wire.touch();
          return new Segment(0, 0, 1, i);
        };
    wire.failEachCall(
        () -> index(4, wired), () -> assertEquals(4, wire.count(() -> index(4, wired))));
    assertEquals(
        "the segment of 0 at position 0 is null",
        assertThrows(NullPointerException.class, () -> index(1, i -> null)).getMessage());
  }

  @Property(seed = "3")
  void isStoredWithoutItsFunction(@ForAll long seed) {
    Random random = new Random(seed);
    List<Segment> segments = uncrossed(Scale.GRID, random);
    checkWindows(reserialize(index(segments.size(), segments::get)), segments, Scale.GRID, random);
  }

  @Test
  void refusesAStreamWhoseSegmentsCross() throws IOException {
    List<Segment> segments = List.of(new Segment(0, 0, 4, 0), new Segment(1, 1, 2, 7));
    Tampering.assertRefused(index(2, segments::get), 7.0, -7.0, "positions 0 and 1 cross");
  }
}
