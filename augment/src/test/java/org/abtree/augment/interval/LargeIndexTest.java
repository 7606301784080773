package org.abtree.augment.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.abtree.augment.interval.LongIntervalIndex.Entry;
import org.abtree.augment.priority.LongPrioritySearchTree;
import org.junit.jupiter.api.Test;

/** Indexes too large for the cache scan their leaves in another way, with the same answers. */
class LargeIndexTest {
  private static final int SIZE = 110_000;

  private final Random random = new Random(3);
  private final long[] starts = random.longs(SIZE, -SIZE, SIZE).toArray();
  private final long[] ends =
      IntStream.range(0, SIZE)
          .mapToLong(i -> starts[i] + random.nextInt(i % 300 == 0 ? SIZE : 400))
          .toArray();
  private final List<Integer> values = IntStream.range(0, SIZE).boxed().toList();

  private List<Entry<Integer>> scan(long from, long to) {
    return IntStream.range(0, SIZE)
        .filter(i -> starts[i] <= to && ends[i] >= from)
        .mapToObj(i -> new Entry<>(starts[i], ends[i], i))
        .sorted(Comparator.<Entry<Integer>>comparingLong(Entry::start).thenComparing(Entry::end))
        .toList();
  }

  @Test
  void overlapsAndPointsAgreeWithAScan() {
    LongIntervalIndex<Integer> index = LongIntervalIndex.closed();
    index.addAll(starts, ends, values);
    LongPrioritySearchTree<Integer> points = LongPrioritySearchTree.highestFirst();
    points.addAll(starts, ends, values);
    for (int query = 0; query < 60; query++) {
      long from = random.nextLong(-SIZE, SIZE);
      long to = from + random.nextInt(500);
      List<Entry<Integer>> expected = scan(from, to);
      assertEquals(expected, index.overlapping(from, to));
      assertEquals(expected.size(), index.countOverlapping(from, to));
      List<Integer> found = new ArrayList<>();
      points.forEachThreeSided(Long.MIN_VALUE, to, from, (x, y, value) -> found.add(value));
      assertEquals(
          expected.stream().map(Entry::value).sorted().toList(), found.stream().sorted().toList());
    }
  }
}
