package org.abtree.augment.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Lists;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.augment.interval.LongIntervalIndex.Entry;
import org.abtree.augment.testing.CountsSteps;
import org.abtree.augment.testing.Steps;
import org.abtree.core.Balance;
import org.junit.jupiter.api.Test;

/** Exact lookups, spans and neighbours, against plain lists. */
class NavigationTest {
  private static final int WIDTH = 120;

  /** Where the points of a trial lie, so that both ends of {@code long} are among them. */
  enum Place {
    LEAST(Long.MIN_VALUE),
    MIDDLE(-WIDTH / 2),
    GREATEST(Long.MAX_VALUE - WIDTH);

    final long first;

    Place(long first) {
      this.first = first;
    }

    LongStream points() {
      return LongStream.rangeClosed(first, first + WIDTH);
    }

    long[] interval(Random random, int longest) {
      int start = random.nextInt(WIDTH);
      return new long[] {
        first + start, first + Math.min(WIDTH, start + 1 + random.nextInt(longest))
      };
    }
  }

  private static Balance balance(Random random) {
    return random.nextBoolean() ? Balance.degree(2, 3) : Balance.degree(8, 32);
  }

  private static void assertSpan(List<Range<Long>> ranges, Supplier<Range<Long>> span) {
    if (ranges.isEmpty()) {
      assertThrows(NoSuchElementException.class, span::get);
    } else {
      assertEquals(ranges.stream().reduce(Range::span).orElseThrow(), span.get());
    }
  }

  @Property(seed = "291")
  void anIndexOfLongsFollowsASortedList(
      @ForAll Place place, @ForAll boolean closed, @ForAll long seed) {
    Random random = new Random(seed);
    LongIntervalIndex<Integer> plain = new LongIntervalIndex<>(closed, balance(random));
    LongIntervalIndex<Integer> index = random.nextBoolean() ? plain : plain.withFastCounts();
    List<Entry<Integer>> model = new ArrayList<>();
    Comparator<Entry<Integer>> order =
        Comparator.<Entry<Integer>>comparingLong(Entry::start).thenComparingLong(Entry::end);
    for (int step = 0; step < 200; step++) {
      long[] ends = place.interval(random, step % 9 == 0 ? WIDTH : 2);
      Entry<Integer> query = new Entry<>(ends[0], ends[1], step);
      List<Range<Long>> ranges =
          Lists.transform(
              model,
              e ->
                  closed ? Range.closed(e.start(), e.end()) : Range.closedOpen(e.start(), e.end()));
      assertSpan(ranges, index::span);
      assertEquals(
          model.stream().filter(e -> order.compare(e, query) < 0).count(),
          index.rank(ends[0], ends[1]));
      assertEquals(
          model.stream().filter(e -> order.compare(e, query) == 0).map(Entry::value).toList(),
          index.get(ends[0], ends[1]));
      assertEquals(
          model.stream()
              .filter(
                  e ->
                      closed
                          ? e.start() <= ends[1] && e.end() >= ends[0]
                          : e.start() < ends[1] && e.end() > ends[0])
              .findFirst(),
          index.firstOverlapping(ends[0], ends[1]));
      for (int ties = 1 + random.nextInt(step % 20 == 0 ? 40 : 1); ties > 0; ties--) {
        index.add(ends[0], ends[1], step + ties);
        model.add(new Entry<>(ends[0], ends[1], step + ties));
      }
      model.sort(order);
      thinOut(model, index.asList(), random);
      assertEquals(
          model.stream()
              .filter(
                  e -> e.start() <= ends[0] && (closed ? e.end() >= ends[0] : e.end() > ends[0]))
              .count(),
          index.countOverlapping(ends[0], closed ? ends[0] : ends[0] + 1));
    }
    index.checkInvariants();
  }

  /** Removes the same few elements from both. */
  private static <E> void thinOut(List<E> model, List<E> view, Random random) {
    assertEquals(model, view);
    if (!model.isEmpty() && random.nextInt(4) == 0) {
      int from = random.nextInt(model.size());
      assertEquals(model.remove(from), view.remove(from));
      int to = Math.min(model.size(), from + random.nextInt(3));
      model.subList(from, to).clear();
      view.subList(from, to).clear();
      assertEquals(Lists.reverse(model), Lists.reverse(view));
    }
  }

  @Property(seed = "292")
  void anIndexOfRangesFollowsASortedList(
      @ForAll Place place, @ForAll boolean hasComparator, @ForAll long seed) {
    Random random = new Random(seed);
    IntervalIndex<Long, Integer> index =
        new IntervalIndex<>(hasComparator ? Long::compare : null, balance(random));
    for (int step = 0; step < 150; step++) {
      long[] ends = place.interval(random, 2);
      Range<Long> range =
          switch (random.nextInt(60)) {
            case 0 -> Range.atMost(ends[1]);
            case 1 -> Range.greaterThan(ends[0]);
            case 2, 3, 4, 5, 6, 7, 8, 9 -> Range.openClosed(ends[0], ends[1]);
            default ->
                step % 2 == 0 ? Range.closed(ends[0], ends[1]) : Range.closedOpen(ends[0], ends[1]);
          };
      List<IntervalIndex.Entry<Long, Integer>> model = Lists.newArrayList(index.iterator());
      assertSpan(Lists.transform(model, IntervalIndex.Entry::range), index::span);
      assertEquals(
          model.stream()
              .filter(e -> e.range().equals(range))
              .map(IntervalIndex.Entry::value)
              .toList(),
          index.get(range));
      assertEquals(
          model.stream()
              .filter(e -> e.range().isConnected(range) && !e.range().intersection(range).isEmpty())
              .findFirst(),
          index.firstOverlapping(range));
      thinOut(model, index.asList(), random);
      index.add(range, step);
    }
    index.checkInvariants();
  }

  @Property(seed = "293")
  void aRangeSetFollowsGuavas(@ForAll Place place, @ForAll long seed) {
    Random random = new Random(seed);
    LongRangeSet set = new LongRangeSet(balance(random));
    RangeSet<Long> model = TreeRangeSet.create();
    for (int step = 0; step < 60; step++) {
      List<Range<Long>> ranges = new ArrayList<>(model.asRanges());
      assertSpan(ranges, set::span);
      long point = place.first + random.nextInt(WIDTH + 1);
      assertEquals(model.rangeContaining(point), set.rangeContaining(point));
      assertEquals(
          ranges.stream().filter(r -> r.upperEndpoint() <= point).count(), set.rangeRank(point));
      assertEquals(
          place.points().filter(p -> p <= point && model.contains(p)).max(), set.floor(point));
      assertEquals(
          place.points().filter(p -> p >= point && model.contains(p)).min(), set.ceiling(point));
      int length = 1 + random.nextInt(9);
      assertEquals(lastGap(model, point, length), set.lastGap(point, length));
      thinOut(ranges, set.asList(), random);
      model.clear();
      ranges.forEach(model::add);
      long[] ends = place.interval(random, 3);
      set.add(ends[0], ends[1]);
      model.add(Range.closedOpen(ends[0], ends[1]));
    }
    set.checkInvariants();
  }

  private static OptionalLong lastGap(RangeSet<Long> members, long to, int length) {
    for (long end = to; end >= Long.MIN_VALUE + length; end--) {
      if (!members.intersects(Range.closedOpen(end - length, end))) {
        return OptionalLong.of(end - length);
      }
    }
    return OptionalLong.empty();
  }

  @Property(seed = "294")
  void aRangeMapFollowsItsEntries(@ForAll Place place, @ForAll long seed) {
    Random random = new Random(seed);
    LongRangeMap<Integer> map = new LongRangeMap<>(balance(random));
    for (int step = 0; step < 80; step++) {
      List<Entry<Integer>> model = Lists.newArrayList(map.iterator());
      List<Range<Long>> ranges = Lists.transform(model, e -> Range.closedOpen(e.start(), e.end()));
      assertSpan(ranges, map::span);
      long point = place.first + random.nextInt(WIDTH + 1);
      assertEquals(
          model.stream().filter(e -> e.start() <= point && point < e.end()).findAny().orElse(null),
          map.getEntry(point));
      assertEquals(model.stream().filter(e -> e.end() <= point).count(), map.rangeRank(point));
      long[] window = place.interval(random, WIDTH);
      RangeSet<Long> free = TreeRangeSet.create();
      free.add(Range.closedOpen(window[0], window[1]));
      ranges.forEach(free::remove);
      List<Range<Long>> gaps = new ArrayList<>();
      map.forEachGap(window[0], window[1], (start, end) -> gaps.add(Range.closedOpen(start, end)));
      assertEquals(List.copyOf(free.asRanges()), gaps);
      thinOut(model, map.asList(), random);
      long[] ends = place.interval(random, 4);
      map.put(ends[0], ends[1], step % 3);
    }
    map.checkInvariants();
  }

  @Property(seed = "295")
  void theLeastDepthIsThatOfSomePoint(@ForAll Place place, @ForAll long seed) {
    Random random = new Random(seed);
    LongCoverage coverage = new LongCoverage(balance(random));
    long[] depths = new long[WIDTH];
    for (int step = 0; step < 100; step++) {
      long[] ends = place.interval(random, 40);
      assertEquals(
          LongStream.range(ends[0], ends[1])
              .map(p -> depths[(int) (p - place.first)])
              .min()
              .orElseThrow(),
          coverage.minDepth(ends[0], ends[1]));
      long[] added = place.interval(random, 30);
      coverage.add(added[0], added[1]);
      LongStream.range(added[0], added[1]).forEach(p -> depths[(int) (p - place.first)]++);
    }
    assertEquals(0, coverage.minDepth(place.first + 5, place.first + 5));
  }

  @Test
  void aGapMaySpanAlmostAllLongs() {
    LongRangeSet set = new LongRangeSet();
    set.add(Long.MIN_VALUE, Long.MIN_VALUE + 1);
    set.add(Long.MAX_VALUE - 1, Long.MAX_VALUE);
    assertEquals(OptionalLong.of(-1), set.lastGap(Long.MAX_VALUE, Long.MAX_VALUE));
    assertEquals(OptionalLong.empty(), set.lastGap(-1, Long.MAX_VALUE));
  }

  @Test
  void badInputIsRefused() {
    LongIntervalIndex<String> index = LongIntervalIndex.closed();
    List<Runnable> calls =
        List.of(
            () -> index.get(2, 1),
            () -> index.rank(2, 1),
            () -> index.firstOverlapping(2, 1),
            () -> new LongRangeSet().lastGap(5, 0),
            () -> LongRangeMap.create().forEachGap(2, 1, (start, end) -> {}),
            () -> new LongCoverage().minDepth(2, 1));
    calls.forEach(call -> assertThrows(IllegalArgumentException.class, call::run));
  }

  @Test
  @CountsSteps
  void noLookupScans() {
    Steps.assertQueriesDoNotScan(
        n -> {
          Balance balance = Balance.degree(4, 8);
          LongIntervalIndex<Integer> index = new LongIntervalIndex<>(true, balance);
          IntervalIndex<Integer, Integer> generic = new IntervalIndex<>(null, balance);
          LongRangeSet set = new LongRangeSet(balance);
          LongCoverage coverage = new LongCoverage(balance);
          for (int i = 0; i < n; i++) {
            index.add(0, i, i);
            generic.add(Range.closed(0, i), i);
            set.add(2L * i, 2L * i + 1);
            coverage.add(i, n);
          }
          return i -> {
            assertEquals(List.of(i), index.get(0, i));
            assertEquals(List.of(i), generic.get(Range.closed(0, i)));
            assertEquals(i, index.asList().listIterator(index.rank(0, i)).next().value());
            assertEquals(i, index.firstOverlapping(i, n).orElseThrow().value());
            assertEquals(i, generic.firstOverlapping(Range.atLeast(i)).orElseThrow().value());
            assertEquals(n - 1L, index.span().upperEndpoint());
            assertEquals(n - 1, generic.span().upperEndpoint());
            assertEquals(OptionalLong.of(-2), set.lastGap(2L * i, 2));
            assertEquals(i + 1, coverage.minDepth(i, n));
          };
        });
  }

  @Test
  @CountsSteps
  void aCallOnTwoRangeSetsCostsWhatTheSmallerNeeds() {
    Steps.assertQueriesDoNotScan(
        n -> {
          LongRangeSet large = new LongRangeSet(Balance.degree(4, 8));
          LongStream.range(0, n).forEach(i -> large.add(4 * i, 4 * i + 2));
          return i -> {
            LongRangeSet small = new LongRangeSet(Balance.degree(4, 8));
            small.add(4L * i + 1, 4L * i + 3);
            for (List<LongRangeSet> pair : List.of(List.of(small, large), List.of(large, small))) {
              assertTrue(pair.get(0).copy().addAll(pair.get(1)));
              assertTrue(pair.get(0).copy().removeAll(pair.get(1)));
              assertTrue(pair.get(0).copy().retainAll(pair.get(1)));
            }
          };
        });
  }
}
