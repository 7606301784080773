package org.abtree.augment;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.augment.interval.IntervalIndex;
import org.abtree.augment.interval.LongIntervalIndex;
import org.abtree.augment.priority.LongPrioritySearchTree;
import org.abtree.augment.priority.PrioritySearchTree;
import org.abtree.augment.range.DynamicRangeTree;
import org.abtree.augment.rank.LongOrderStatisticTree;
import org.abtree.augment.summary.SummaryMap;
import org.abtree.augment.testing.Ranges;
import org.abtree.augment.testing.Soak;
import org.abtree.augment.testing.Workloads;
import org.abtree.core.Summary;
import org.abtree.testing.Tripwire;
import org.junit.jupiter.api.Test;

/** Removals that would be slow one by one: of whole ranges, and among equal coordinates. */
class RangeRemovalTest {
  private final Tripwire wire = new Tripwire();

  @Property(seed = "34")
  void longsAndPointsAgreeWithAFilter(@ForAll long seed) {
    Random random = new Random(seed);
    LongSupplier coordinates = Workloads.coordinates(random);
    LongOrderStatisticTree longs = new LongOrderStatisticTree();
    LongPrioritySearchTree<Integer> points = LongPrioritySearchTree.lowestFirst();
    long[] model = {};
    for (int round = 0; round < 6; round++) {
      long[] batch = LongStream.generate(coordinates).limit(1L << random.nextInt(13)).toArray();
      longs.addAll(batch);
      Arrays.stream(batch).forEach(x -> points.add(x, coordinates.getAsLong(), null));
      long[] bounds = LongStream.generate(coordinates).limit(2).sorted().toArray();
      long[] all = LongStream.concat(Arrays.stream(model), Arrays.stream(batch)).toArray();
      model = Arrays.stream(all).filter(x -> x < bounds[0] || x > bounds[1]).sorted().toArray();
      LongPrioritySearchTree<Integer> before = points.copy();
      assertEquals(all.length - model.length, longs.removeBetween(bounds[0], bounds[1]));
      assertEquals(all.length - model.length, points.removeBetween(bounds[0], bounds[1]));
      assertArrayEquals(model, longs.stream().toArray());
      long y = coordinates.getAsLong();
      assertEquals(
          before.threeSided(Long.MIN_VALUE, Long.MAX_VALUE, y).stream()
              .filter(e -> e.x() < bounds[0] || e.x() > bounds[1])
              .toList(),
          points.threeSided(Long.MIN_VALUE, Long.MAX_VALUE, y));
    }
    assertThrows(IllegalArgumentException.class, () -> longs.removeBetween(2, 1));
    assertThrows(IllegalArgumentException.class, () -> points.removeBetween(2, 1));
  }

  @Property(seed = "35")
  void pointsOfObjectsAgreeWithAFilter(@ForAll long seed) {
    Random random = new Random(seed);
    PrioritySearchTree<Integer, String, Integer> points = PrioritySearchTree.create();
    for (int round = 0; round < 4; round++) {
      random.ints(900, 0, 300).forEach(x -> points.add(x, "a long y " + random.nextInt(99), x));
      Range<Integer> xs = Ranges.any(random, 300);
      var rest = points.stream().filter(e -> !xs.contains(e.x())).toList();
      assertEquals(points.size() - rest.size(), points.removeWithin(xs));
      assertEquals(
          rest.stream().filter(e -> e.y().compareTo("a long y 8") >= 0).toList(),
          points.threeSided(Range.all(), "a long y 8"));
    }
  }

  @Test
  void aSummaryMapRefoldsLittleForAWriteOrAWholeRange() {
    SummaryMap<Integer, Integer, Long> map =
        SummaryMap.create(
            new Summary<Integer, Integer, Long>() {
              @Override
              public Long identity() {
                return 0L;
              }

              @Override
              public Long of(Integer key, Integer value) {
                return (long) value;
              }

              @Override
              public Long combine(Long left, Long right) {
                wire.touch();
                return left + right;
              }
            });
    int n = 200_000;
    long puts = wire.count(() -> IntStream.range(0, n).forEach(i -> map.put(i * 7919 % n, 1)));
    assertTrue(puts <= 30L * n, puts + " combinations");
    assertTrue(wire.count(() -> map.put(777, 1)) <= 30);
    Map<Integer, Integer> before = map.copy();
    long clear = wire.count(() -> map.subMap(1000, n - 1000).clear());
    assertTrue(clear <= 1000, clear + " combinations");
    assertEquals(2000, map.summary());
    assertEquals(n, before.values().stream().count());
  }

  /** Touches the wire in {@code equals} and {@code hashCode}. */
  private final class Value {
    @Override
    public boolean equals(Object other) {
      wire.touch();
      return this == other;
    }

    @Override
    public int hashCode() {
      wire.touch();
      return System.identityHashCode(this);
    }
  }

  @Test
  void valuesAtEqualCoordinatesGoInFewCalls() {
    LongIntervalIndex<Value> intervals = LongIntervalIndex.halfOpen();
    checkTies(v -> intervals.add(0, 100, v), v -> intervals.remove(0, 100, v));
    IntervalIndex<Integer, Value> ranges = IntervalIndex.create();
    checkTies(v -> ranges.add(Range.open(0, 100), v), v -> ranges.remove(Range.open(0, 100), v));
    LongPrioritySearchTree<Value> longs = LongPrioritySearchTree.highestFirst();
    checkTies(v -> longs.add(0, 100, v), v -> longs.remove(0, 100, v));
    PrioritySearchTree<Integer, Integer, Value> points = PrioritySearchTree.create();
    checkTies(v -> points.add(0, 100, v), v -> points.remove(0, 100, v));
    DynamicRangeTree<Value> plane = DynamicRangeTree.create();
    checkTies(v -> plane.add(0, 100, v), v -> plane.remove(-0.0, 100, v));
  }

  private void checkTies(Consumer<Value> add, Predicate<Value> remove) {
    for (int n : new int[] {2_000, Soak.size(10_000, 50_000)}) {
      List<Value> values =
          new ArrayList<>(IntStream.range(0, n).mapToObj(i -> new Value()).toList());
      values.forEach(add);
      Collections.shuffle(values, new Random(n));
      long calls = wire.count(() -> assertTrue(values.stream().allMatch(remove)));
      assertTrue(calls < 30L * n, calls + " calls for " + n);
    }
  }
}
