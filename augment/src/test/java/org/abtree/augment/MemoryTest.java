package org.abtree.augment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.testing.GcFinalization;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.abtree.augment.interval.LongIntervalIndex;
import org.abtree.augment.interval.LongRangeSet;
import org.abtree.augment.priority.LongPrioritySearchTree;
import org.abtree.augment.rank.LongOrderStatisticTree;
import org.abtree.augment.sequence.TreeList;
import org.abtree.augment.summary.SummaryMap;
import org.abtree.augment.testing.Footprint;
import org.abtree.augment.testing.Key;
import org.abtree.augment.testing.SmallHeap;
import org.abtree.augment.testing.Soak;
import org.abtree.augment.testing.Subject;
import org.abtree.core.Summary;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MemoryTest {
  private static final int SIZE = 10_000;

  /** Returns each number below the size once, in a scattered order. */
  private static Key scattered(int i) {
    return new Key(i * 7919 % SIZE);
  }

  /** Nine in ten go, so most of those that were promoted, or were a child's key, are among them. */
  @ParameterizedTest
  @MethodSource("org.abtree.augment.testing.Subject#all")
  void removedKeysAndValuesAreCollectable(Subject<?> subject) {
    List<WeakReference<Key>> removed = new ArrayList<>();
    for (int i = 0; i < SIZE; i++) {
      Key key = scattered(i);
      subject.add(key);
      if (key.number() % 10 != 5) {
        removed.add(new WeakReference<>(key));
      }
    }
    for (int i = 0; i < SIZE; i++) {
      if (scattered(i).number() % 10 != 5) {
        subject.remove(scattered(i));
      }
    }
    GcFinalization.awaitDone(() -> removed.stream().allMatch(key -> key.refersTo(null)));
    assertEquals(SIZE / 10, subject.count(0, SIZE));
  }

  @ParameterizedTest
  @MethodSource("org.abtree.augment.testing.Subject#all")
  void aStructureThatShrinksGivesItsMemoryBack(Subject<?> subject) {
    long empty = bytes(subject);
    Subject<?> fresh = subject.copy();
    for (int i = 0; i < SIZE; i++) {
      subject.add(scattered(i));
    }
    for (int i = 0; i < SIZE; i++) {
      if (i % 50 == 0) {
        fresh.add(scattered(i));
      } else {
        subject.remove(scattered(i));
      }
    }
    assertTrue(bytes(subject) < 2 * bytes(fresh), bytes(subject) + " against " + bytes(fresh));
    for (int i = 0; i < SIZE; i += 50) {
      subject.remove(scattered(i));
    }
    assertTrue(bytes(subject) < empty + 500, bytes(subject) + " against " + empty);
  }

  private static long bytes(Subject<?> subject) {
    return Footprint.bytes(subject.structure());
  }

  @Test
  void theLongClassesAnswerWithoutAllocating() {
    LongOrderStatisticTree longs = new LongOrderStatisticTree();
    LongPrioritySearchTree<String> points = LongPrioritySearchTree.lowestFirst();
    LongIntervalIndex<String> intervals = LongIntervalIndex.halfOpen();
    for (int i = 0; i < SIZE; i++) {
      longs.add(scattered(i).number());
      points.add(i, scattered(i).number(), "v");
      intervals.add(i, i + 1 + scattered(i).number() / 100, "v");
    }
    long[] seen = {0};
    LongConsumer onLong = value -> seen[0]++;
    LongPrioritySearchTree.Visitor<String> onPoint = (x, y, value) -> seen[0]++;
    LongIntervalIndex.Visitor<String> onInterval = (start, end, value) -> seen[0]++;
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int rounds = 200;
    long before = 0;
    for (int i = 0; i <= rounds; i++) {
      seen[0] += longs.select(longs.rank(40L * i));
      longs.forEachLong(onLong);
      points.forEachThreeSided(40L * i, 40L * i + 999, 500, onPoint);
      intervals.forEachOverlapping(40L * i, 40L * i + 9, onInterval);
      seen[0] += points.countThreeSided(0, 40L * i, 500) + intervals.countOverlapping(i, 2L * i);
      seen[0] += intervals.overlaps(i, 2L * i) ? 1 : 0;
      // The first round loads classes.
      before = i == 0 ? thread.getCurrentThreadAllocatedBytes() : before;
    }
    long bytes = thread.getCurrentThreadAllocatedBytes() - before;
    assertTrue(bytes < 8L * rounds, bytes + " bytes: the smallest object has 16");
    assertTrue(seen[0] > (long) rounds * SIZE);
  }

  @Test
  void theBestOfLongsAllocatesOnlyItsResult() {
    LongPrioritySearchTree<String> points = LongPrioritySearchTree.highestFirst();
    IntStream.range(0, SIZE).forEach(i -> points.add(i, scattered(i).number(), "v"));
    assertTrue(points.best(0, 0).isPresent());
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < 1000; i++) {
      assertTrue(points.best(9L * i, 10L * i).isPresent());
    }
    long bytes = thread.getCurrentThreadAllocatedBytes() - before;
    assertTrue(bytes < 1000 * (16 + 32 + 8), bytes + " bytes: an Optional has 16, and an entry 32");
  }

  @Test
  void rangesListsAndSumsKeepToTheirDocumentedSizes() {
    Random random = new Random(1);
    int n = 100_000;
    LongRangeSet ranges = new LongRangeSet();
    TreeList<String> list = new TreeList<>();
    SummaryMap<Long, Long, Long> sums = SummaryMap.create(Summary.summingLong(Long::longValue));
    for (int i = 0; i < n; i++) {
      long key = random.nextLong(1L << 60);
      ranges.add(key, key + 1);
      list.add(random.nextInt(i + 1), "v");
      sums.put(key, 1L);
    }
    assertTrue(Footprint.bytes(ranges) <= 26L * n, Footprint.bytes(ranges) + " bytes");
    assertTrue(Footprint.bytes(list) <= 8L * n, Footprint.bytes(list) + " bytes");
    long boxes = n * Footprint.bytes(Long.MAX_VALUE);
    assertTrue(Footprint.bytes(sums) - boxes <= 31L * n, Footprint.bytes(sums) - boxes + " bytes");
  }

  /** A few nodes still grow, shrink, split or fuse, far less than once in a hundred updates. */
  @Test
  void theLongClassesUpdateWithoutAllocating() {
    LongOrderStatisticTree longs = new LongOrderStatisticTree();
    LongPrioritySearchTree<String> points = LongPrioritySearchTree.lowestFirst();
    LongIntervalIndex<String> intervals = LongIntervalIndex.halfOpen();
    long[] keys = new Random(1).longs(3 * SIZE, 1000, 1 << 30).toArray();
    for (long key : keys) {
      longs.add(key);
      points.add(key, key % 999, "v");
      intervals.add(key, key + 1 + key % 999_999, "v");
    }
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = 0;
    for (int round = 0; round < 3; round++) {
      // The first rounds load classes, and settle the nodes that were at a limit.
      before = thread.getCurrentThreadAllocatedBytes();
      for (long key : keys) {
        assertTrue(longs.remove(key));
        assertTrue(points.remove(key, key % 999, "v"));
        assertTrue(intervals.remove(key, key + 1 + key % 999_999, "v"));
        longs.add(key);
        points.add(key, key % 999, "v");
        intervals.add(key, key + 1 + key % 999_999, "v");
      }
    }
    long bytes = thread.getCurrentThreadAllocatedBytes() - before;
    assertTrue(bytes < 6L * keys.length, bytes + " bytes: one for each update would be too many");
  }

  /** The bytes per item are those of docs/guarantees.md. The rest is for the JVM and garbage. */
  @Tag("process")
  @ParameterizedTest
  @CsvSource({"longs, 12", "points, 34", "intervals, 34"})
  void millionsOfItemsFitTheDocumentedHeap(String kind, int bytesPerItem) throws Exception {
    int millions = Soak.size(1, 10);
    int megabytes = millions * bytesPerItem + 12 + 2 * millions;
    assertEquals(millions + "000000", SmallHeap.run(megabytes, Millions.class, millions + kind));
  }

  /** Fills a structure one item at a time, at 64 places in turn, and prints a count of them all. */
  static final class Millions {
    public static void main(String[] args) {
      LongOrderStatisticTree longs = new LongOrderStatisticTree();
      LongPrioritySearchTree<String> points = LongPrioritySearchTree.highestFirst();
      LongIntervalIndex<String> intervals = LongIntervalIndex.closed();
      long count = 1_000_000 * Long.parseLong(args[0].replaceAll("\\D", ""));
      String kind = args[0].replaceAll("\\d", "");
      for (long i = 0; i < count; i++) {
        long x = ((i % 64) << 32) + i;
        switch (kind) {
          case "longs" -> longs.add(x);
          case "points" -> points.add(x, i * 0x9E3779B97F4A7C15L, "v");
          default -> intervals.add(x, x + ((i * 0x9E3779B97F4A7C15L) >>> 44), "v");
        }
      }
      System.out.println(
          longs.rank(Long.MAX_VALUE)
              + points.countThreeSided(0, Long.MAX_VALUE, Long.MIN_VALUE)
              + intervals.countOverlapping(0, Long.MAX_VALUE));
    }

    private Millions() {}
  }
}
