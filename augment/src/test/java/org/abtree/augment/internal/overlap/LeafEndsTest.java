package org.abtree.augment.internal.overlap;

import static java.lang.Long.MAX_VALUE;
import static java.lang.Long.MIN_VALUE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.augment.internal.pairs.LongPairs;
import org.abtree.core.AbTree;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.junit.jupiter.api.Test;

/** The reaches of a leaf. One that is too lax changes no answer, only the work. */
class LeafEndsTest {
  private final LatestEnds<Long, String> ends = new LatestEnds<>(null);

  private AbTree<Pair<Long, Long>, String> empty() {
    return new AbTree<>(LongPairs.ORDER, LatestEnds.BALANCE, List.of(ends));
  }

  @Test
  void aQueryPassesOverTheBlocksThatEndTooEarlyInARootLeafToo() {
    var tree = empty();
    IntStream.range(0, 72).forEach(i -> tree.insertPacked(10L * i, 10L * i + 30, "v"));
    for (int first = 0; first < 90; first++) {
      assertEquals(Math.min(first / 8 * 8, 72), ends.firstCandidate(tree.root(), 10L * first + 30));
    }
  }

  @Property(seed = "3", tries = 10)
  void theCandidateIsNeverLateAndAtMostAFewBlocksEarly(@ForAll long seed) {
    Random random = new Random(seed);
    var tree = empty();
    for (int step = 0; step < 1500; step++) {
      if (tree.size() < 60 || (tree.size() < 190 && random.nextBoolean())) {
        long start = random.nextInt(100_000);
        tree.insertPacked(start, start + random.nextInt(3000), "v");
      } else {
        tree = random.nextInt(9) == 0 ? tree.copy() : tree;
        tree.removeAt(random.nextInt(tree.size()));
      }
      Node<Pair<Long, Long>, String> leaf = tree.root();
      long end = random.nextInt(104_000);
      int first =
          (int) IntStream.range(0, leaf.size()).takeWhile(i -> leaf.packedSecond(i) < end).count();
      int early = first - ends.firstCandidate(leaf, end);
      assertTrue(0 <= early && early < 32, early + " places early at step " + step);
    }
  }

  @Test
  void aQueryPassesOverNothingAfterAnIntervalThatSpansAllLongs() {
    var tree = empty();
    IntStream.range(0, 64).forEach(i -> tree.insertPacked(i, i, "v"));
    assertEquals(0, ends.firstCandidate(tree.root(), MIN_VALUE));
    assertEquals(56, ends.firstCandidate(tree.root(), MAX_VALUE));
    tree.insertPacked(MIN_VALUE, MAX_VALUE, "v");
    assertEquals(0, ends.firstCandidate(tree.root(), MAX_VALUE));
  }
}
