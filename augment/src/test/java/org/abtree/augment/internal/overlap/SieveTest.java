package org.abtree.augment.internal.overlap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.abtree.augment.internal.pairs.LongPairs;
import org.abtree.core.AbTree;
import org.abtree.core.Balance;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.junit.jupiter.api.Test;

/** Counts the ends that a sieve looks at, among intervals of which every other one is long. */
class SieveTest {
  private static final int SIZE = 2000;
  private static final long FAR = 1 << 20;

  private final LatestEnds<Long, String> ends = new LatestEnds<>(null);
  private final AbTree<Pair<Long, Long>, String> tree =
      new AbTree<>(LongPairs.ORDER, Balance.degree(2, 4), List.of(ends));
  private int looks;

  SieveTest() {
    IntStream.range(0, SIZE).forEach(i -> tree.insertPacked(i, i % 2 == 0 ? FAR : i, "v"));
  }

  private List<Long> starts(int from, int to, int limit, LongPredicate wanted) {
    looks = 0;
    Sieve.EndTest<Long> counting =
        (end, interval) -> {
          looks++;
          return wanted.test(end);
        };
    return new Sieve<>(ends, tree, from, to, counting).list(limit, Node::packedKey);
  }

  private void assertOnePath() {
    assertTrue(looks <= 8 * tree.root().height(), looks + " looks");
  }

  @Test
  void itStopsAtTheLimit() {
    assertEquals(List.of(0L, 2L, 4L), starts(0, SIZE, 3, end -> end == FAR));
    assertOnePath();
  }

  @Test
  void itStopsAtTheLimitInsideAChildThatMatchesWhole() {
    assertEquals(List.of(0L, 1L, 2L), starts(0, SIZE, 3, end -> true));
    assertEquals(2, looks);
  }

  @Test
  void itLooksOnlyAtItsRanks() {
    assertEquals(List.of(1000L, 1002L), starts(999, 1003, SIZE, end -> end == FAR));
    assertOnePath();
    assertEquals(List.of(), starts(7, 7, SIZE, end -> true));
    assertEquals(0, looks);
  }

  @Test
  void itEntersNoChildInWhichAllOrNoneMatch() {
    assertEquals(LongStream.range(0, SIZE).boxed().toList(), starts(0, SIZE, SIZE, end -> true));
    assertEquals(2 * tree.root().size(), looks);
    assertEquals(List.of(), starts(0, SIZE, SIZE, end -> false));
    assertEquals(2 * tree.root().size(), looks);
  }
}
