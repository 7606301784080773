package org.abtree.augment.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.Ordering;
import com.google.common.collect.Range;
import com.google.common.testing.SerializableTester;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.chrono.ChronoLocalDateTime;
import java.time.chrono.ChronoZonedDateTime;
import java.time.chrono.ThaiBuddhistDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.abtree.augment.internal.overlap.RangeOrder;
import org.abtree.augment.interval.IntervalIndex.Entry;
import org.abtree.augment.testing.Ranges;
import org.abtree.augment.testing.Workloads;
import org.abtree.core.AbbreviatedOrder;
import org.abtree.core.PackedOrder;
import org.junit.jupiter.api.Test;

class IntervalIndexTest {
  /** The natural order, with words that are exact, coarse or absent. */
  private static final List<Comparator<Integer>> ORDERS =
      Arrays.asList(null, PackedOrder.ints(), Coarse.INSTANCE, Ordering.natural());

  private enum Coarse implements AbbreviatedOrder<Integer> {
    INSTANCE;

    @Override
    public long abbreviate(Integer key) {
      return key / 4;
    }

    @Override
    public int compare(Integer left, Integer right) {
      return left.compareTo(right);
    }
  }

  @Property(seed = "15")
  void agreesWithRange(@ForAll @IntRange(max = 2) int shape, @ForAll long seed) {
    Random random = new Random(seed);
    int spread = random.nextBoolean() ? 5 : 300;
    IntervalIndex<Integer, Integer> index =
        new IntervalIndex<Integer, Integer>(
            ORDERS.get(random.nextInt(4)), Workloads.SHAPES.get(shape));
    List<Entry<Integer, Integer>> model = new ArrayList<>();
    int steps = Workloads.steps(Workloads.SHAPES.get(shape));
    for (int step = 0; step < steps; step++) {
      Range<Integer> range = Ranges.any(random, spread);
      if (random.nextInt(steps) < 30) {
        check(step % 8 == 0 ? SerializableTester.reserialize(index) : index, model, range);
      } else if (random.nextInt(steps) < 2) {
        List<Entry<Integer, Integer>> matches = where(model, r -> overlap(r, range));
        IntervalIndex<Integer, Integer> copy = index.copy();
        assertEquals(matches.size(), copy.removeOverlapping(range));
        check(copy, where(model, r -> !overlap(r, range)), Range.all());
        copy = index.copy();
        assertEquals(where(model, range::encloses).size(), copy.removeEnclosedBy(range));
        check(copy, where(model, r -> !range.encloses(r)), range);
        copy = index.copy();
        assertEquals(!matches.isEmpty(), copy.removeIf(e -> overlap(e.range(), range)));
        check(copy, where(model, r -> !overlap(r, range)), range);
      } else if (random.nextInt(steps) < 3) {
        List<Range<Integer>> batch =
            Stream.generate(() -> Ranges.any(random, spread))
                .filter(r -> !r.isEmpty())
                .limit(random.nextInt(60))
                .toList();
        Iterator<Range<Integer>> ranges = batch.iterator();
        if (step % 2 == 0) {
          index.addAll(batch, Collections.nCopies(batch.size(), step));
        } else {
          index.addAll(Collections.nCopies(batch.size(), step), value -> ranges.next());
        }
        for (Range<Integer> added : batch) {
          model.add(new Entry<>(added, step));
        }
      } else if (Workloads.adds(random, step, steps) && !range.isEmpty()) {
        index.add(range, step % 3);
        model.add(new Entry<>(range, step % 3));
      } else {
        Entry<Integer, Integer> entry =
            model.isEmpty() || step % 9 == 0
                ? new Entry<>(range, 0)
                : model.get(random.nextInt(model.size()));
        assertEquals(model.contains(entry), index.contains(entry.range(), entry.value()));
        assertEquals(model.remove(entry), index.remove(entry.range(), entry.value()));
      }
    }
  }

  private static boolean overlap(Range<Integer> a, Range<Integer> b) {
    return a.isConnected(b) && !a.intersection(b).isEmpty();
  }

  /** The range that a span reaches further down, or else less far up, comes first. */
  private static int compare(Range<Integer> a, Range<Integer> b) {
    int byLower = Boolean.compare(upward(b).encloses(a), upward(a).encloses(b));
    return byLower != 0 ? byLower : Boolean.compare(a.encloses(b), b.encloses(a));
  }

  private static Range<Integer> upward(Range<Integer> range) {
    return range.span(Range.atLeast(Integer.MAX_VALUE));
  }

  private static List<Entry<Integer, Integer>> where(
      List<Entry<Integer, Integer>> model, Predicate<Range<Integer>> test) {
    return model.stream()
        .filter(entry -> test.test(entry.range()))
        .sorted((a, b) -> compare(a.range(), b.range()))
        .toList();
  }

  private static void check(
      IntervalIndex<Integer, Integer> index,
      List<Entry<Integer, Integer>> model,
      Range<Integer> query) {
    index.checkInvariants();
    assertEquals(where(model, r -> true), index.stream().toList());
    List<Entry<Integer, Integer>> matches = where(model, r -> overlap(r, query));
    assertEquals(matches, index.overlapping(query));
    assertEquals(matches, index.streamOverlapping(query).toList());
    if (query.hasLowerBound()) {
      int rank = index.rank(query.lowerEndpoint());
      assertEquals(
          where(model, r -> !Range.atLeast(query.lowerEndpoint()).encloses(r)).size(), rank);
      if (rank < model.size()) {
        assertEquals(where(model, r -> true).get(rank), index.select(rank));
      }
    }
    assertEquals(matches.size(), index.countOverlapping(query));
    assertEquals(!matches.isEmpty(), index.overlaps(query));
    Multiset<Entry<Integer, Integer>> visited = HashMultiset.create();
    index.forEachOverlapping(query, (range, value) -> visited.add(new Entry<>(range, value)));
    assertEquals(HashMultiset.create(matches), visited);
    assertEquals(where(model, r -> !query.isEmpty() && r.encloses(query)), index.enclosing(query));
    assertEquals(where(model, query::encloses), index.enclosedBy(query));
    int point = query.hasLowerBound() ? query.lowerEndpoint() : -1;
    assertEquals(where(model, r -> r.contains(point)), index.containing(point));
  }

  @Test
  void booksInstants() {
    IntervalIndex<Instant, String> index = IntervalIndex.create();
    Instant ten = Instant.parse("2026-01-05T10:00:00Z");
    Range<Instant> hour = Range.closedOpen(ten.minusSeconds(3600), ten);
    index.add(hour, "stand-up");
    assertFalse(index.overlaps(Range.atLeast(ten)));
    assertFalse(index.isEmpty());
    assertEquals(List.of(new Entry<>(hour, "stand-up")), Lists.newArrayList(index));
    index.clear();
    assertTrue(index.isEmpty());
  }

  @Test
  void onTheTimeLineZonesDoNotMatter() {
    ZonedDateTime ten = ZonedDateTime.parse("2026-01-05T10:00+01:00[Europe/Berlin]");
    ZonedDateTime tenInUtc = ten.withZoneSameInstant(ZoneOffset.UTC);
    IntervalIndex<ZonedDateTime, String> natural = IntervalIndex.create();
    IntervalIndex<ZonedDateTime, String> timeLine =
        IntervalIndex.create(ChronoZonedDateTime.timeLineOrder());
    for (var index : List.of(natural, timeLine)) {
      index.add(Range.closedOpen(ten.minusHours(1), ten), "stand-up");
      assertEquals(
          index == natural, index.overlaps(Range.closedOpen(tenInUtc, tenInUtc.plusHours(1))));
    }
    Range<ZonedDateTime> noTime = Range.closedOpen(tenInUtc, ten);
    assertThrows(IllegalArgumentException.class, () -> timeLine.add(noTime, "none"));
    assertTrue(timeLine.remove(Range.closedOpen(tenInUtc.minusHours(1), tenInUtc), "stand-up"));
  }

  @Test
  @SuppressWarnings({"unchecked", "rawtypes"})
  void refusesReversedRangesAndForeignEndpoints() {
    IntervalIndex<String, Integer> index = IntervalIndex.create(String.CASE_INSENSITIVE_ORDER);
    assertEquals(
        "the range [B..a] is reversed in the index's order",
        assertThrows(IllegalArgumentException.class, () -> index.add(Range.closed("B", "a"), 1))
            .getMessage());
    IntervalIndex raw = IntervalIndex.<Long, Integer>create();
    raw.add(Range.atMost(5L), 1);
    assertThrows(ClassCastException.class, () -> raw.add(Range.closed(1, 2), 1));
    assertThrows(ClassCastException.class, () -> raw.overlaps(Range.atMost("a")));
    assertEquals(1, raw.size());
  }

  @Test
  void refusesEmptyRangesAndNaN() {
    IntervalIndex<Double, String> index = IntervalIndex.create();
    index.add(Range.closed(1.0, 2.0), "a");
    Range<Double> empty = Range.closedOpen(5.0, 5.0);
    Range<Double> nan = Range.closed(1.0, Double.NaN);
    assertEquals(
        "the range [5.0..5.0) is empty; store a point p as Range.singleton(p)",
        assertThrows(IllegalArgumentException.class, () -> index.add(empty, "b")).getMessage());
    List<Runnable> refused =
        List.of(
            () -> index.add(nan, "b"),
            () -> index.addAll(List.of(Range.all(), empty), List.of("b", "c")),
            () -> index.addAll(List.of(Range.all()), List.of()),
            () -> index.remove(nan, "b"),
            () -> index.contains(nan, "b"),
            () -> index.overlaps(nan),
            () -> index.enclosedBy(nan),
            () -> index.containing(Double.NaN));
    refused.forEach(call -> assertThrows(IllegalArgumentException.class, call::run));
    assertThrows(NullPointerException.class, () -> index.add(null, "b"));
    assertEquals("[Entry[range=[1.0..2.0], value=a]]", index.toString());
  }

  @Test
  @SuppressWarnings("unchecked")
  void anEndpointOfAForeignClassIsRefused() {
    IntervalIndex<Integer, String> integers = IntervalIndex.create();
    integers.add(Range.closed(1, 2), "v");
    var foreign = (IntervalIndex<String, String>) (Object) integers;
    for (Range<String> range : List.of(Range.closed("a", "b"), Range.atMost("a"))) {
      assertThrows(ClassCastException.class, () -> foreign.add(range, "v"));
      assertThrows(ClassCastException.class, () -> foreign.overlapping(range));
    }
    assertEquals(1, integers.size());
  }

  @Test
  void wordsTellNaturalEndsApart() {
    RangeOrder<String, String> order = new RangeOrder<>(null);
    Range<String> range = Range.closed("a", "b");
    assertTrue(order.abbreviate(range) < order.key(range).second());
  }

  @Test
  void calendarsMayBeMixed() {
    ChronoLocalDateTime<?> iso = LocalDateTime.of(2020, 1, 1, 12, 0);
    ChronoLocalDateTime<?> thai = ThaiBuddhistDate.from(iso).atTime(LocalTime.of(11, 0));
    IntervalIndex<ChronoLocalDateTime<?>, String> index = IntervalIndex.create();
    index.add(Range.closed(iso, thai), "both");
    assertEquals(1, index.containing(iso).size());
    assertEquals(1, index.containing(thai).size());
  }

  @Test
  void theComparatorIsTheOneGiven() {
    assertNull(IntervalIndex.<Integer, String>create().comparator());
    assertEquals(
        Coarse.INSTANCE, IntervalIndex.<Integer, String>create(Coarse.INSTANCE).comparator());
  }
}
