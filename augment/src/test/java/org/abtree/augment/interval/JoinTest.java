package org.abtree.augment.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.augment.interval.LongIntervalIndex.Entry;
import org.abtree.augment.testing.Workloads;
import org.junit.jupiter.api.Test;

class JoinTest {
  private static final int[] SIZES = {0, 1, 3, 40, 300};

  private static LongIntervalIndex<Integer> any(Random random, LongSupplier coordinates) {
    LongIntervalIndex<Integer> index =
        new LongIntervalIndex<>(random.nextBoolean(), Workloads.SHAPES.get(random.nextInt(4)));
    boolean mostlyShort = random.nextBoolean();
    for (int i = SIZES[random.nextInt(SIZES.length)]; i > 0; i--) {
      long a = coordinates.getAsLong();
      long b = mostlyShort ? a + random.nextInt(3) : coordinates.getAsLong();
      if (a != b || index.isClosed()) {
        index.add(Math.min(a, b), Math.max(a, b), i);
      }
    }
    return index;
  }

  private static long last(LongIntervalIndex<?> index, Entry<?> entry) {
    return index.isClosed() ? entry.end() : entry.end() - 1;
  }

  @Property(seed = "31", tries = 300)
  void agreesWithTwoLoops(@ForAll long seed) {
    Random random = new Random(seed);
    LongSupplier coordinates = Workloads.coordinates(random);
    LongIntervalIndex<Integer> one = any(random, coordinates);
    LongIntervalIndex<Integer> other = random.nextInt(9) == 0 ? one : any(random, coordinates);
    Multiset<List<Entry<Integer>>> expected = HashMultiset.create();
    for (Entry<Integer> a : one) {
      for (Entry<Integer> b : other) {
        if (a.start() <= last(other, b) && b.start() <= last(one, a)) {
          expected.add(List.of(a, b));
        }
      }
    }
    Multiset<List<Entry<Integer>>> found = HashMultiset.create();
    one.forEachOverlappingPair(
        other,
        (s, e, v, t, f, w) -> found.add(List.of(new Entry<>(s, e, v), new Entry<>(t, f, w))));
    assertEquals(expected, found);
  }

  private static LongIntervalIndex<Integer> points(int size) {
    LongIntervalIndex<Integer> index = LongIntervalIndex.closed();
    index.addAll(IntStream.range(0, size).boxed().toList(), i -> i, i -> i);
    return index;
  }

  @Test
  void aVisitorMayChangeNeitherIndex() {
    for (int[] sizes : new int[][] {{1, 1}, {1, 99}, {99, 1}}) {
      for (int victim = 0; victim < 2; victim++) {
        List<LongIntervalIndex<Integer>> both = List.of(points(sizes[0]), points(sizes[1]));
        Runnable change = both.get(victim)::clear;
        assertThrows(
            ConcurrentModificationException.class,
            () ->
                both.get(0)
                    .forEachOverlappingPair(both.get(1), (s, e, v, t, f, w) -> change.run()));
      }
    }
  }

  /** A sweep for each of these joins would take hours. */
  @Test
  void aTinyIndexDoesNotPayForAHugeOne() {
    LongIntervalIndex<Integer> huge = points(1_000_000);
    LongIntervalIndex<Integer> tiny = LongIntervalIndex.halfOpen();
    tiny.add(999_990, 999_992, 0);
    int[] pairs = {0};
    for (int i = 0; i < 500_000; i++) {
      tiny.forEachOverlappingPair(huge, (s, e, v, t, f, w) -> pairs[0]++);
      huge.forEachOverlappingPair(tiny, (s, e, v, t, f, w) -> pairs[0]++);
    }
    assertEquals(2_000_000, pairs[0]);
  }

  @Test
  void aJoinByQueriesStopsAtTheFirstChange() {
    LongIntervalIndex<Integer> one = LongIntervalIndex.closed();
    one.add(0, 50, 0);
    int[] calls = {0};
    assertThrows(
        ConcurrentModificationException.class,
        () ->
            one.forEachOverlappingPair(
                points(99), (s, e, v, t, f, w) -> one.add(0, 0, ++calls[0])));
    assertEquals(1, calls[0]);
  }
}
