package org.abtree.augment.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.fail;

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
import org.abtree.augment.testing.CountsSteps;
import org.abtree.augment.testing.Soak;
import org.abtree.augment.testing.Steps;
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

  private static boolean isWithin(long start, long last, long slack) {
    return start <= last || Long.compareUnsigned(start - last, slack) <= 0;
  }

  @Test
  void noHalfOpenIntervalReachesTheGreatestLong() {
    LongIntervalIndex<Integer> last = LongIntervalIndex.closed();
    last.add(Long.MAX_VALUE, Long.MAX_VALUE, 0);
    LongIntervalIndex<Integer> many = LongIntervalIndex.halfOpen();
    IntStream.range(0, 32).forEach(i -> many.add(i, i + 1, i));
    last.forEachOverlappingPair(many, (s, e, v, t, f, w) -> fail("met " + w));
    many.forEachOverlappingPair(last, (s, e, v, t, f, w) -> fail("met " + v));
    assertThrows(
        IllegalArgumentException.class,
        () -> last.forEachOverlappingPair(many, -1, (s, e, v, t, f, w) -> {}));
  }

  @Property(seed = "31")
  void agreesWithTwoLoops(@ForAll long seed) {
    Random random = new Random(seed);
    for (int round = Soak.size(6, 20); round > 0; round--) {
      checkJoin(random);
    }
  }

  private void checkJoin(Random random) {
    LongSupplier coordinates = Workloads.coordinates(random);
    LongIntervalIndex<Integer> one = any(random, coordinates);
    LongIntervalIndex<Integer> other = random.nextInt(9) == 0 ? one : any(random, coordinates);
    long slack = new long[] {0, 0, 1, 7, Long.MAX_VALUE - 1, Long.MAX_VALUE}[random.nextInt(6)];
    Multiset<List<Entry<Integer>>> expected = HashMultiset.create();
    for (Entry<Integer> a : one) {
      for (Entry<Integer> b : other) {
        if (isWithin(a.start(), last(other, b), slack)
            && isWithin(b.start(), last(one, a), slack)) {
          expected.add(List.of(a, b));
        }
      }
    }
    Multiset<List<Entry<Integer>>> found = HashMultiset.create();
    one.forEachOverlappingPair(
        other,
        slack,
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

  @Test
  @CountsSteps
  void aTinyIndexDoesNotPayForAHugeOne() {
    Steps.assertQueriesDoNotScan(
        n -> {
          LongIntervalIndex<Integer> huge = points(n);
          LongIntervalIndex<Integer> tiny = LongIntervalIndex.halfOpen();
          tiny.add(n - 10, n - 8, 0);
          return i -> {
            int[] pairs = {0};
            tiny.forEachOverlappingPair(huge, (s, e, v, t, f, w) -> pairs[0]++);
            huge.forEachOverlappingPair(tiny, 1, (s, e, v, t, f, w) -> pairs[0]++);
            assertEquals(2 + 4, pairs[0]);
          };
        });
  }

  @Test
  @CountsSteps
  void twoLargeIndexesAreJoinedInOneSweep() {
    Steps.assertNearlyLinear(
        n -> {
          int[] pairs = {0};
          points(n).forEachOverlappingPair(points(n), 1, (s, e, v, t, f, w) -> pairs[0]++);
          assertEquals(3 * n - 2, pairs[0]);
        });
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
