package org.abtree.augment.internal.overlap;

import static java.lang.Long.MAX_VALUE;
import static java.lang.Long.MIN_VALUE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.abtree.augment.internal.pairs.LongPairs;
import org.abtree.core.AbTree;
import org.abtree.core.Balance;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.junit.jupiter.api.Test;

/** The bound on the lengths in a leaf. One that is too lax changes no answer, only the work. */
class LongestTest {
  private final LatestEnds<Long, String> ends = new LatestEnds<>(null);
  private final AbTree<Pair<Long, Long>, String> tree =
      new AbTree<>(LongPairs.ORDER, Balance.degree(16, 80), List.of(ends));

  @Test
  void itIsExactUntilSomethingIsRemoved() {
    Random random = new Random(2);
    for (int i = 0; i < 600; i++) {
      long start = random.nextInt(100_000);
      tree.insertPacked(start, start + random.nextInt(1 + i), "v");
      Node<Pair<Long, Long>, String> root = tree.root();
      for (int child = 0; !root.isLeaf() && child < root.size(); child++) {
        Node<Pair<Long, Long>, String> leaf = root.child(child);
        assertEquals(
            IntStream.range(0, leaf.size())
                .mapToLong(at -> leaf.packedSecond(at) - leaf.packedKey(at))
                .max()
                .orElseThrow(),
            -ends.earliestStart(leaf, 0));
      }
    }
    assertEquals(2, tree.root().height());
  }

  @Test
  void aQueryPassesOverTheEighthsThatStartTooEarlyInARootLeafToo() {
    IntStream.range(0, 64).forEach(i -> tree.insertPacked(10L * i, 10L * i + 30, "v"));
    for (int first = 0; first < 70; first++) {
      int eighths = Math.min(7, first / 8);
      assertEquals(8 * eighths, ends.firstCandidate(tree.root(), 10L * first + 30));
    }
  }

  @Test
  void aQueryPassesOverNothingIfTheLongestReachesBeyondTheLongs() {
    assertEquals(0, new Longest(MAX_VALUE).earliestStart(MAX_VALUE));
    assertEquals(MIN_VALUE, new Longest(-1).earliestStart(MAX_VALUE));
    assertEquals(MIN_VALUE, new Longest(100).earliestStart(MIN_VALUE + 99));
    assertEquals(MIN_VALUE + 1, new Longest(100).earliestStart(MIN_VALUE + 101));
  }
}
