package org.abtree.augment.interval;

import static java.lang.Long.MAX_VALUE;
import static java.lang.Long.MIN_VALUE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.testing.SerializableTester;
import java.lang.reflect.Field;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.abtree.augment.interval.LongIntervalIndex.Entry;
import org.abtree.augment.rank.LongOrderStatisticTree;
import org.abtree.augment.testing.CountsSteps;
import org.abtree.augment.testing.Soak;
import org.abtree.augment.testing.Steps;
import org.abtree.augment.testing.Twins;
import org.abtree.augment.testing.Workloads;
import org.abtree.core.AbTree;
import org.abtree.core.Balance;
import org.abtree.testing.Tripwire;
import org.junit.jupiter.api.Test;

class LongIntervalIndexTest {
  private static final int MAX_K = Integer.MAX_VALUE;

  /** Answers by looking at the first and last point of every interval. */
  private record Model(boolean closed, List<Entry<Integer>> entries) {
    long last(long end) {
      return closed ? end : end - 1;
    }

    boolean hasPoints(long start, long end) {
      return closed || start < end;
    }

    List<Entry<Integer>> where(Predicate<Entry<Integer>> test) {
      entries.sort(
          Comparator.<Entry<Integer>>comparingLong(Entry::start).thenComparingLong(Entry::end));
      return entries.stream().filter(test).toList();
    }

    Predicate<Entry<Integer>> overlapping(long start, long end) {
      return e -> hasPoints(start, end) && e.start() <= last(end) && start <= last(e.end());
    }

    BigInteger distance(Entry<Integer> entry, long point) {
      long nearest = Math.max(entry.start(), Math.min(point, last(entry.end())));
      return BigInteger.valueOf(nearest).subtract(BigInteger.valueOf(point)).abs();
    }

    BigInteger gap(Entry<Integer> entry, long start, long end) {
      return overlapping(start, end).test(entry)
          ? BigInteger.ZERO
          : distance(entry, start).min(distance(entry, last(end)));
    }

    void check(LongIntervalIndex<Integer> index, long start, long end) {
      List<Entry<Integer>> matches = where(overlapping(start, end));
      assertEquals(matches, index.overlapping(start, end));
      assertEquals(matches, index.streamOverlapping(start, end).toList());
      assertEquals(where(e -> e.start() < start).size(), index.rank(start));
      if (index.rank(start) < entries.size()) {
        assertEquals(entries.get(index.rank(start)), index.select(index.rank(start)));
      }
      long before =
          where(e -> last(e.end()) < end).stream().mapToLong(Entry::end).max().orElse(end);
      assertEquals(where(e -> last(e.end()) < end && e.end() == before), index.nearestBefore(end));
      long after = where(e -> e.start() > end).stream().mapToLong(Entry::start).min().orElse(end);
      assertEquals(where(e -> e.start() > end && e.start() == after), index.nearestAfter(end));
      assertEquals(matches.size(), index.countOverlapping(start, end));
      assertEquals(!matches.isEmpty(), index.overlaps(start, end));
      Multiset<Entry<Integer>> visited = HashMultiset.create();
      index.forEachOverlapping(start, end, (s, e, v) -> visited.add(new Entry<>(s, e, v)));
      assertEquals(HashMultiset.create(matches), visited);
      assertEquals(where(e -> distance(e, end).signum() == 0), index.containing(end));
      assertEquals(
          where(e -> hasPoints(start, end) && e.start() <= start && end <= e.end()),
          index.enclosing(start, end));
      assertEquals(where(e -> start <= e.start() && e.end() <= end), index.enclosedBy(start, end));
      BigInteger least =
          entries.stream().map(e -> distance(e, end)).min(BigInteger::compareTo).orElse(null);
      assertEquals(where(e -> distance(e, end).equals(least)), index.nearest(end));
      List<Entry<Integer>> byGap =
          where(e -> hasPoints(start, end)).stream()
              .sorted(Comparator.comparing(e -> gap(e, start, end)))
              .toList();
      for (int k : new int[] {0, 1, matches.size() + 3, MAX_K}) {
        assertEquals(byGap.subList(0, Math.min(k, byGap.size())), index.nearest(start, end, k));
      }
    }
  }

  @Property(seed = "13")
  void agreesWithAList(
      @ForAll @IntRange(max = 4) int shape, @ForAll boolean closed, @ForAll long seed) {
    Random random = new Random(seed);
    LongSupplier coordinates = Workloads.coordinates(random);
    boolean mostlyShort = random.nextBoolean();
    Balance balance = shape < 4 ? Workloads.SHAPES.get(shape) : Balance.degree(4, 9);
    LongIntervalIndex<Integer> plain = new LongIntervalIndex<>(closed, balance);
    LongIntervalIndex<Integer> index = random.nextInt(4) == 0 ? plain.withFastCounts() : plain;
    Model model = new Model(closed, new ArrayList<>());
    int steps = shape < 4 ? Workloads.steps(balance) : 3000;
    for (int step = 0; step < steps; step++) {
      long a = coordinates.getAsLong();
      long b = mostlyShort && a < MAX_VALUE - 2 ? a + random.nextInt(3) : coordinates.getAsLong();
      long start = Math.min(a, b);
      long end = Math.max(a, b);
      if (random.nextInt(steps) < 40) {
        model.check(index, start, end);
      } else if (random.nextInt(steps) < 6) {
        LongIntervalIndex<Integer> copy = index.copy();
        Model rest = new Model(closed, new ArrayList<>(model.entries));
        if (step % 3 == 0) {
          rest.entries.removeIf(model.overlapping(start, end));
          assertEquals(index.size() - rest.entries.size(), copy.removeOverlapping(start, end));
        } else if (step % 3 == 1) {
          rest.entries.removeIf(e -> start <= e.start() && e.end() <= end);
          assertEquals(index.size() - rest.entries.size(), copy.removeEnclosedBy(start, end));
        } else {
          Predicate<Entry<Integer>> test = e -> e.value() == 1 && e.start() >= start;
          assertEquals(rest.entries.removeIf(test), copy.removeIf(test));
        }
        rest.check(copy, start, end);
        List<Entry<Integer>> batch = model.entries.subList(0, random.nextInt(index.size() + 1) / 2);
        int[] next = {0, 0};
        copy.addAll(
            values(batch), v -> batch.get(next[0]++).start(), v -> batch.get(next[1]++).end());
        rest.entries.addAll(batch);
        rest.check(copy, start, end);
        copy.checkInvariants();
        index.checkInvariants();
        assertEquals(rest.where(e -> true), copy.stream().toList());
        assertEquals(model.where(e -> true), Lists.newArrayList(index));
      } else if (Workloads.adds(random, step, steps)) {
        if (model.hasPoints(start, end)) {
          index.add(start, end, step % 3);
          model.entries.add(new Entry<>(start, end, step % 3));
        }
      } else {
        Entry<Integer> e =
            index.isEmpty() || step % 9 == 0
                ? new Entry<>(start, end, 0)
                : model.entries.get(random.nextInt(index.size()));
        assertEquals(model.entries.contains(e), index.contains(e.start(), e.end(), e.value()));
        assertEquals(model.entries.remove(e), index.remove(e.start(), e.end(), e.value()));
      }
    }
  }

  @Property(seed = "14")
  void nearestLooksToBothSides(@ForAll boolean closed, @ForAll long seed) {
    Random random = new Random(seed);
    LongIntervalIndex<Integer> index =
        closed ? LongIntervalIndex.closed() : LongIntervalIndex.halfOpen();
    Model model = new Model(closed, new ArrayList<>());
    for (int i = 0; i < 8; i++) {
      for (long point = -2; point < 25; point++) {
        model.check(index, point, point);
      }
      long start = random.nextInt(20);
      Entry<Integer> entry = new Entry<>(start, start + 1 + random.nextInt(2), i);
      index.add(entry.start(), entry.end(), i);
      model.entries.add(entry);
    }
  }

  /** Few intervals cover a point, so a "yes" often rests on one of them, wherever it is held. */
  @Property(seed = "15")
  void overlapsFindsALoneInterval(@ForAll @IntRange(max = 3) int shape, @ForAll long seed) {
    Random random = new Random(seed);
    LongIntervalIndex<Integer> index = new LongIntervalIndex<>(false, Workloads.SHAPES.get(shape));
    BitSet covered = new BitSet();
    int line = 30_000;
    for (int i = 0; i < line / 10; i++) {
      int start = random.nextInt(line);
      int end = start + 1 + random.nextInt(i % 200 == 0 ? 500 : 4);
      index.add(start, end, i);
      covered.set(start, end);
    }
    assertFalse(index.overlaps(MIN_VALUE, 0));
    for (int point = 0; point < line + 500; point++) {
      assertEquals(covered.get(point), index.overlaps(point, point + 1));
    }
  }

  @Test
  void equalIntervalsAreListedAsTheyWereAdded() {
    for (Balance shape : Workloads.SHAPES) {
      LongIntervalIndex<Integer> index = new LongIntervalIndex<>(true, shape);
      List<Integer> added = IntStream.range(0, 5000).boxed().toList();
      added.forEach(value -> index.add(2, 5, value));
      assertEquals(added, values(index.overlapping(5, 9)));
    }
  }

  private static List<Integer> values(List<Entry<Integer>> entries) {
    return Lists.transform(entries, Entry::value);
  }

  @Test
  void equalIntervalsAreToldApartByValue() {
    LongIntervalIndex<Integer> index = LongIntervalIndex.closed();
    List.of(10, 20, 30).forEach(value -> index.add(2, 5, value));
    assertTrue(index.remove(2, 5, 10));
    assertEquals(List.of(20, 30), values(index.overlapping(2, 5)));
  }

  @Test
  void removesAmongTies() {
    LongIntervalIndex<Integer> index = new LongIntervalIndex<>(false, Workloads.SHAPES.get(0));
    long[][] rows = {{60, 117, 4}, {71, 117, 3}, {161, 186, 1}, {247, 264, 2}};
    for (long[] row : rows) {
      for (int i = 0; i < row[2]; i++) {
        index.add(row[0], row[1], null);
      }
    }
    assertTrue(index.remove(161, 186, null));
    assertTrue(index.remove(71, 117, null));
    assertEquals(8, index.countOverlapping(0, 300));
  }

  @Test
  void theLastIntervalIsGoneOnceRemoved() {
    LongIntervalIndex<Integer> index = LongIntervalIndex.closed();
    index.addAll(new long[] {0, 2}, new long[] {1, 5}, List.of(1, 2));
    assertTrue(index.remove(2, 5, 2));
    assertFalse(index.overlaps(2, 3));
  }

  @Test
  void touchingCountsOnlyWhenClosed() {
    LongIntervalIndex<Integer> halfOpen = LongIntervalIndex.halfOpen();
    LongIntervalIndex<Integer> closed = LongIntervalIndex.closed();
    halfOpen.add(1, 2, 0);
    closed.add(1, 2, 0);
    closed.add(4, 4, 7);
    assertFalse(SerializableTester.reserialize(halfOpen).overlaps(2, 3));
    assertTrue(SerializableTester.reserialize(halfOpen).overlaps(1, 3));
    assertTrue(SerializableTester.reserialize(closed).overlaps(2, 3));
    assertEquals(List.of(7), values(closed.containing(4)));
  }

  @Test
  void extremesAreOrdinary() {
    LongIntervalIndex<Integer> index = LongIntervalIndex.closed();
    index.add(MIN_VALUE, MAX_VALUE, 1);
    index.add(MAX_VALUE, MAX_VALUE, 2);
    assertEquals(List.of(1, 2), values(index.containing(MAX_VALUE)));
    index.remove(MIN_VALUE, MAX_VALUE, 1);
    index.add(MIN_VALUE, MIN_VALUE, 3);
    assertEquals(List.of(2), values(index.nearest(0)));
    assertEquals(List.of(3), values(index.nearest(-1)));
  }

  @Test
  void refusesEmptyAndReversedIntervals() {
    LongIntervalIndex<Integer> index = LongIntervalIndex.halfOpen();
    String empty =
        assertThrows(IllegalArgumentException.class, () -> index.add(10, 10, 0)).getMessage();
    assertTrue(empty.contains("[10, 10) is empty") && empty.contains("[p, p + 1)"), empty);
    List<Runnable> reversed =
        List.of(
            () -> index.add(-100, -200, 0),
            () -> index.addAll(new long[] {1, -100}, new long[] {2, -200}, List.of(0, 0)),
            () -> index.remove(-100, -200, 0),
            () -> index.contains(-100, -200, 0),
            () -> index.removeOverlapping(-100, -200),
            () -> index.removeEnclosedBy(-100, -200),
            () -> index.nearest(-100, -200, 1),
            () -> index.addAll(List.of(0), v -> -100, v -> -200),
            () -> index.overlapping(-100, -200),
            () -> index.streamOverlapping(-100, -200).close(),
            () -> index.countOverlapping(-100, -200),
            () -> index.overlaps(-100, -200),
            () -> index.enclosing(-100, -200),
            () -> index.enclosedBy(-100, -200));
    for (Runnable call : reversed) {
      assertEquals(
          "reversed bounds: -100 > -200",
          assertThrows(IllegalArgumentException.class, call::run).getMessage());
    }
    assertEquals("[]", index.toString());
  }

  @Test
  void expiryDropsWhatHasEnded() {
    LongIntervalIndex<Integer> index = LongIntervalIndex.<Integer>halfOpen().withFastCounts();
    index.addAll(new long[] {0, 10, 50}, new long[] {40, 90, 60}, List.of(1, 2, 3));
    assertEquals(1, index.removeEnclosedBy(MIN_VALUE, 50));
    assertEquals(List.of(2, 3), values(index.stream().toList()));
    index.clear();
    index.add(70, 99, 4);
    assertEquals(1, index.countOverlapping(95, 96));
  }

  @Test
  void aFunctionThatThrowsOrWritesChangesNothingElse() {
    LongIntervalIndex<Integer> index = LongIntervalIndex.closed();
    IntStream.range(0, 9).forEach(i -> index.add(i, i, i));
    assertThrows(IllegalArgumentException.class, () -> index.nearest(0, 1, -1));
    assertThrows(ArithmeticException.class, () -> index.removeIf(e -> 1 / (8 - e.value()) >= 0));
    assertThrows(ArithmeticException.class, () -> index.addAll(List.of(1, 0), v -> 1 / v, v -> 9));
    assertEquals(9, index.size());
    assertThrows(
        ConcurrentModificationException.class,
        () -> index.removeIf(e -> e.value() < 8 || index.remove(8, 8, 8)));
    assertThrows(
        ConcurrentModificationException.class,
        () -> index.addAll(List.of(1), v -> index.removeOverlapping(7, 7), v -> 9));
    assertEquals(7, index.size());
  }

  @Test
  void aVisitorThatChangesTheIndexIsNotCalledAgain() {
    LongIntervalIndex<Integer> base = new LongIntervalIndex<>(true, Balance.degree(16, 40));
    IntStream.range(0, 300).forEach(i -> base.add(i, i % 20 == 0 ? 999 : i + 9, i));
    for (int call = 1; call <= base.countOverlapping(200, 210); call++) {
      LongIntervalIndex<Integer> index = base.copy();
      int[] left = {call};
      assertThrows(
          ConcurrentModificationException.class,
          () ->
              index.forEachOverlapping(
                  200,
                  210,
                  (start, end, value) -> {
                    if (--left[0] == 0) {
                      index.clear();
                    }
                  }));
      assertEquals(0, left[0]);
    }
  }

  @Test
  void aParallelStreamSplitsIntoHalves() {
    LongIntervalIndex<Integer> index = LongIntervalIndex.closed();
    IntStream.range(0, 5000).forEach(i -> index.add(i, i, i));
    assertEquals(Lists.newArrayList(index), Twins.drain(index.spliterator(), new Random(1)));
    assertThrows(UnsupportedOperationException.class, () -> index.iterator().remove());
  }

  @Test
  void aChangeWhileIteratingFailsFast() {
    for (int victim = 1; victim <= 6; victim++) {
      LongIntervalIndex<Integer> index = LongIntervalIndex.closed();
      List.of(1, 2, 3, 4, 5, 6).forEach(i -> index.add(i, i, i));
      int chosen = victim;
      assertThrows(
          ConcurrentModificationException.class,
          () -> index.forEach(e -> index.remove(e.start(), e.end(), chosen)));
      assertEquals(5, index.size());
      index.clear();
      assertTrue(index.isEmpty());
    }
  }

  @Test
  void manyIntervalsMayArriveInAnyOrder() {
    int n = Soak.size(100_000, 1_000_000);
    checkArrival(n, i -> i, i -> i + 10, 11);
    checkArrival(n, i -> n - i, i -> n - i + 10, 11);
    checkArrival(n, i -> 7, i -> n, n);
    checkArrival(n, i -> i, i -> 2L * n - i, n / 2 + 1);
  }

  private static void checkArrival(
      int n, LongUnaryOperator start, LongUnaryOperator end, int overMiddle) {
    LongIntervalIndex<Integer> index = LongIntervalIndex.closed();
    for (long i = 0; i < n; i++) {
      index.add(start.applyAsLong(i), end.applyAsLong(i), null);
    }
    assertEquals(overMiddle, index.countOverlapping(n / 2, n / 2));
  }

  /** Nearly all intervals match these queries. */
  @Test
  @CountsSteps
  void aQueryThatCanStopEarlyDoes() {
    Steps.assertQueriesDoNotScan(
        n -> {
          LongIntervalIndex<Integer> index = LongIntervalIndex.closed();
          IntStream.range(0, n).forEach(i -> index.add(i, i + 1, i));
          return i -> {
            assertTrue(index.overlaps(i, MAX_VALUE));
            assertEquals(0, index.streamOverlapping(0, i).findFirst().orElseThrow().value());
            assertEquals(i, index.select(index.rank(i)).value());
            assertEquals(i, index.nearestBefore(i + 2).get(0).value());
            assertEquals(i, index.nearestAfter(i - 1).get(0).value());
          };
        });
  }

  @Test
  void aStreamStartsLateAndThenFailsFast() {
    LongIntervalIndex<Integer> index = LongIntervalIndex.closed();
    Stream<Entry<Integer>> stream = index.streamOverlapping(0, 9);
    index.add(1, 2, 7);
    assertEquals(List.of(7), values(stream.toList()));
    assertThrows(
        ConcurrentModificationException.class,
        () -> index.streamOverlapping(0, 9).forEach(entry -> index.clear()));
  }

  @Test
  void theCheckerCoversTheFastCounts() throws ReflectiveOperationException {
    LongIntervalIndex<Integer> index = LongIntervalIndex.<Integer>closed().withFastCounts();
    index.add(1, 2, 0);
    Field field = LongIntervalIndex.class.getDeclaredField("ends");
    field.setAccessible(true);
    field.set(index, LongOrderStatisticTree.of(3));
    assertThrows(IllegalStateException.class, index::checkInvariants);
  }

  @Test
  void tiesStayCheapBetweenBulkCalls() {
    Tripwire wire = new Tripwire();
    record Wired(Tripwire wire, int number) {
      @Override
      public boolean equals(Object other) {
        wire.touch();
        return other instanceof Wired that && number == that.number;
      }

      @Override
      public int hashCode() {
        wire.touch();
        return number;
      }
    }
    long[] zeros = new long[256];
    List<Consumer<LongIntervalIndex<Wired>>> expiries =
        List.of(index -> index.removeEnclosedBy(0, 0), index -> index.removeIf(e -> e.end() == 0));
    for (var expiry : expiries) {
      int n = 2000;
      LongIntervalIndex<Wired> index = LongIntervalIndex.closed();
      IntStream.range(0, n).forEach(i -> index.add(1, 2, new Wired(wire, i)));
      long calls = 0;
      for (int i = 1; i <= n; i++) {
        Wired victim = new Wired(wire, i * 7919 % n);
        calls += wire.count(() -> assertTrue(index.remove(1, 2, victim)));
        if (i % 10 == 0) {
          calls += wire.count(() -> index.addAll(zeros, zeros, Collections.nCopies(256, null)));
          calls += wire.count(() -> expiry.accept(index));
        }
      }
      assertTrue(calls < 20L * n, calls + " calls");
    }
  }

  /** Copies share their nodes, so a few joins make a tree that is full. */
  @Test
  void aFullIndexTakesAllOfABatchOrNoneAndFindsTheNearest() throws ReflectiveOperationException {
    LongIntervalIndex<Integer> index = LongIntervalIndex.closed();
    Field field = LongIntervalIndex.class.getDeclaredField("tree");
    field.setAccessible(true);
    AbTree<?, ?> tree = (AbTree<?, ?>) field.get(index);
    index.add(5, 5, 0);
    for (int bit = 1; bit < 31; bit++) {
      doubleUp(tree);
      index.add(5, 5, 0);
    }
    tree.removeRange(0, 3);
    index.add(9, 9, 1);
    assertEquals(Integer.MAX_VALUE - 2, index.size());
    assertEquals(List.of(1), values(index.nearest(20)));
    assertEquals(List.of(1), values(index.nearest(8)));
    long[] three = {1, 2, 3};
    assertThrows(IllegalStateException.class, () -> index.addAll(three, three, List.of(2, 2, 2)));
    assertEquals(Integer.MAX_VALUE - 2, index.size());
  }

  private static <K, V> void doubleUp(AbTree<K, V> tree) {
    tree.append(tree);
  }

  @Test
  void fastCountsFollowEveryKindOfUpdate() {
    LongIntervalIndex<Integer> index = LongIntervalIndex.<Integer>closed().withFastCounts();
    List<Runnable> updates =
        List.of(
            () -> index.addAll(IntStream.range(0, 60).boxed().toList(), i -> i, i -> i + i % 4),
            () -> index.add(3, 9, -1),
            () -> assertTrue(index.remove(5, 6, 5)),
            () -> assertFalse(index.remove(6, 8, 0)),
            () -> assertEquals(5, index.removeOverlapping(20, 22)),
            () -> assertEquals(4, index.removeEnclosedBy(0, 4)),
            () -> assertTrue(index.removeIf(entry -> entry.value() % 7 == 3)),
            () -> assertFalse(index.removeIf(entry -> entry.value() % 7 == 3)),
            index::clear);
    for (Runnable update : updates) {
      update.run();
      index.checkInvariants();
      for (int point = 0; point < 70; point++) {
        assertEquals(index.containing(point).size(), index.countOverlapping(point, point));
      }
    }
  }
}
