package org.abtree.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Sets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class EntriesTest {
  @Test
  void columnsFollowTheSizeInFewSteps() {
    AbTree<Integer, Integer> tree = Trees.loaded(Balance.degree(2, 5000), 0);
    Set<Object> columns = Sets.newIdentityHashSet();
    for (int step = 0; step < 2000; step++) {
      if (step < 1000) {
        tree.insert(step, step);
      } else {
        tree.removeAt(0);
      }
      columns.add(tree.root.objects);
      assertTrue(tree.root.capacity() <= 1.6 * tree.size() + 5, "step " + step);
    }
    assertTrue(columns.size() < 40, columns.size() + " arrays");
  }

  /** Only a large tree fetches ahead. */
  @Test
  void aLargePackedTreeFetchesWithinItsColumns() {
    AbTree<Long, Long> tree = new AbTree<>(PackedOrder.longs(), Balance.degree(4, 16), List.of());
    tree.load(LongStream.range(0, 120_000).mapToObj(key -> Map.entry(key, key)).iterator());
    for (long key = 0; key < 3000; key++) {
      tree.insert(key * 7919 % 500, key);
      assertEquals(key + 500, tree.remove(key + 500).getValue());
    }
    tree.checkInvariants();
    assertSame(tree.root().child(1), tree.fetchChild(tree.root(), 1));
  }
}
