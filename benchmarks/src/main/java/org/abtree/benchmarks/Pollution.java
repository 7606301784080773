package org.abtree.benchmarks;

import com.google.common.collect.Range;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.abtree.augment.interval.IntervalIndex;
import org.abtree.augment.interval.LongCoverage;
import org.abtree.augment.interval.LongIntervalIndex;
import org.abtree.augment.priority.LongPrioritySearchTree;
import org.abtree.augment.rank.LongOrderStatisticTree;
import org.abtree.augment.rank.OrderStatisticMap;
import org.abtree.augment.rank.OrderStatisticMultiset;
import org.abtree.augment.rank.OrderStatisticSet;
import org.abtree.core.PackedOrder;

/**
 * Uses several key types, annotations and visitors side by side, so that the compiler finds the
 * shared call sites as mixed as in a real program. The JDK's trees get the same keys.
 */
final class Pollution {
  private static OptionalLong result = OptionalLong.empty();

  private final LongOrderStatisticTree longs = new LongOrderStatisticTree();
  private final LongIntervalIndex<Integer> intervals = LongIntervalIndex.halfOpen();
  private final LongPrioritySearchTree<Integer> points = LongPrioritySearchTree.lowestFirst();
  private final IntervalIndex<Integer, Integer> ranges = IntervalIndex.create();
  private final LongCoverage coverage = new LongCoverage();
  private final OrderStatisticMultiset<Integer> counts = OrderStatisticMultiset.create();
  private final List<Set<String>> sets =
      List.of(
          new OrderStatisticSet<>(),
          new OrderStatisticSet<>(String.CASE_INSENSITIVE_ORDER),
          new TreeSet<>(),
          new TreeSet<>(String.CASE_INSENSITIVE_ORDER));
  private final List<Map<Double, Integer>> maps =
      List.of(
          new OrderStatisticMap<>(),
          new OrderStatisticMap<>(PackedOrder.doubles()),
          new OrderStatisticMap<>(Comparator.reverseOrder()),
          new TreeMap<>(),
          new TreeMap<>(Comparator.reverseOrder()));
  private final Set<Integer> integers = new TreeSet<>();
  private long digest;

  private Pollution() {}

  /** Runs once in a JVM. */
  static synchronized void ensure(int steps) {
    if (result.isEmpty()) {
      result = OptionalLong.of(run(steps));
    }
  }

  static long run(int steps) {
    Pollution pollution = new Pollution();
    int[] keys = new Random(0).ints(steps, 0, 1_000_000).toArray();
    for (int i = 0; i < steps; i++) {
      pollution.add(keys[i]);
      pollution.query(keys[i / 2]);
      if (i >= steps / 2) {
        pollution.remove(keys[i - steps / 2]);
      }
    }
    pollution.sets.forEach(set -> set.forEach(word -> pollution.digest += word.length()));
    return pollution.digest;
  }

  private void add(int key) {
    longs.add(key);
    intervals.add(key, key + 300L, key);
    points.add(key, key % 1009, key);
    ranges.add(Range.closed(key, key + 300), key);
    coverage.add(key, key + 300L);
    counts.add(key);
    integers.add(key);
    sets.forEach(set -> set.add("k" + key));
    maps.forEach(map -> map.put(key / 8.0, key));
  }

  private void query(int key) {
    digest += longs.select(longs.rank(key) / 2) + counts.rank(key) + coverage.depthAt(key);
    intervals.forEachOverlapping(key, key + 9L, (start, end, value) -> digest += value);
    intervals.forEachOverlapping(key, key + 1L, (start, end, value) -> digest += start);
    intervals.forEachOverlapping(key, key + 5L, (start, end, value) -> digest += end);
    ranges.forEachOverlapping(Range.closed(key, key + 9), (range, value) -> digest += value);
    ranges.forEachOverlapping(Range.singleton(key), (range, value) -> digest++);
    points.forEachThreeSided(key, key + 90L, 900, (x, y, value) -> digest += x);
    intervals.overlapping(key, key).forEach(entry -> digest += entry.value());
    points.threeSided(key, key + 900L, 500).forEach(entry -> digest += entry.value());
    points.forEachThreeSided(key, key + 9_000L, 50, (x, y, value) -> digest += value);
    points.forEachThreeSided(key, key + 900L, 500, (x, y, value) -> digest += y);
    digest += intervals.countOverlapping(key, key + 9L) + ranges.containing(key).size();
    sets.forEach(set -> digest += set.contains("k" + key) ? 1 : 0);
    maps.forEach(map -> digest += map.get(key / 8.0) == null ? 0 : 1);
  }

  private void remove(int key) {
    longs.remove(key);
    intervals.remove(key, key + 300L, key);
    points.remove(key, key % 1009, key);
    ranges.remove(Range.closed(key, key + 300), key);
    coverage.subtract(key, key + 300L);
    counts.remove(key);
    digest += integers.remove(key) ? 1 : 0;
    sets.forEach(set -> set.remove("k" + key));
    maps.forEach(map -> map.remove(key / 8.0));
  }
}
