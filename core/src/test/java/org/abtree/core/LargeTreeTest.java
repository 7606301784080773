package org.abtree.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Trees too large for the cache fetch ahead, which must change no answer. */
class LargeTreeTest {
  private final AbTree<Long, String> tree =
      new AbTree<>(PackedOrder.longs(), Balance.degree(8, 24), List.of());

  private static List<Long> shuffledEvens(int count) {
    List<Long> keys = new ArrayList<>(LongStream.range(0, count).map(i -> 2 * i).boxed().toList());
    Collections.shuffle(keys, new Random(1));
    return keys;
  }

  @Test
  void searchesAreRightAfterEveryKindOfUpdate() {
    List<Long> keys = shuffledEvens(130_000);
    keys.forEach(key -> tree.insertPacked(key, "a"));
    AbTree<Long, String> before = tree.copy();
    keys.subList(0, 10_000).forEach(tree::removePacked);
    tree.removeRange(5_000, 6_003);
    for (AbTree<Long, String> each : List.of(before, tree)) {
      for (Cursor<Long, String> item = each.cursor(-1); item.next(); ) {
        long key = item.packedKey();
        assertEquals(key, each.packedSelect(item.rank()));
        assertEquals(item.rank(), each.packedRank(key, false));
        assertEquals(item.rank() + 1, each.packedRank(key, true));
        assertEquals(item.rank() + 1, each.packedRank(key + 1, true));
        assertEquals(key, each.floor(key + 1).getKey());
      }
      assertEquals(each.size(), each.packedRank(Long.MAX_VALUE, true));
      assertEquals(0, each.packedRank(Long.MIN_VALUE, false));
    }
  }

  @Test
  void onlyATreeOfAHundredThousandItemsIsLarge() {
    tree.load(LongStream.range(1, 100_000).mapToObj(key -> Map.entry(key, "a")).iterator());
    assertFalse(Prefetch.isLarge(tree.root()));
    tree.insertPacked(0, "a");
    assertTrue(Prefetch.isLarge(tree.root()));
  }
}
