package org.abtree.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class BalanceTest {
  @Test
  void refusesIllegalPairsAndNamesTheRule() {
    assertRefused("a >= 2", () -> Balance.degree(1, 9));
    assertRefused("b >= 2a - 1, but a = 3, b = 4", () -> Balance.degree(3, 4));
    assertRefused("b >= 2a - 1", () -> Balance.degree(Integer.MAX_VALUE, Integer.MAX_VALUE));
    assertRefused("a >= 2", () -> Balance.weight(1, 99));
    assertRefused("b >= 16a, but a = 2, b = 31", () -> Balance.weight(2, 31));
  }

  private static void assertRefused(String rule, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(rule), message);
  }

  @Test
  void isAValue() {
    assertEquals(Balance.weight(2, 32), Balance.weight(2, 32));
    assertEquals(Balance.weight(2, 32).hashCode(), Balance.weight(2, 32).hashCode());
    for (Balance other :
        List.of(Balance.degree(3, 64), Balance.weight(2, 64), Balance.weight(3, 65))) {
      assertNotEquals(Balance.weight(3, 64), other);
      assertNotEquals(Balance.weight(3, 64).hashCode(), other.hashCode());
    }
    assertEquals(
        "[degree(2, 3), weight(2, 32)]",
        List.of(Trees.TWO_THREE, Balance.weight(2, 32)).toString());
  }

  @Test
  void theWidestShapesWork() {
    for (Balance balance :
        List.of(Balance.degree(2, Integer.MAX_VALUE), Balance.weight(2, Integer.MAX_VALUE))) {
      assertTrue(Trees.loaded(balance, 5000).root().isLeaf());
    }
  }

  /** The limits here are worked out by hand, and not taken from the class under test. */
  @Test
  void weightBalanceKeepsWeightsAndDegrees() {
    AbTree<Integer, Integer> tree = Trees.loaded(Balance.weight(4, 64), 0);
    Random random = new Random(4);
    Map<Integer, IntSummaryStatistics> weights = new TreeMap<>();
    for (int step = 0; step < 24_000; step++) {
      if (step < 12_000) {
        tree.insert(random.nextInt(), null);
      } else {
        tree.removeAt(random.nextInt(tree.size()));
      }
      survey(tree.root(), weights);
    }
    assertEquals(List.of(32, 128), List.of(weights.get(1).getMin(), weights.get(1).getMax()));
    assertEquals(List.of(512, 2048), List.of(weights.get(2).getMin(), weights.get(2).getMax()));
  }

  @Test
  void aWeightBalancedBranchSplitsAtItsMostEvenBoundary() {
    Balance balance = Balance.weight(2, 32);
    AbTree<Integer, Integer> tree = Trees.loaded(balance, 100);
    Random random = new Random(7);
    for (int step = 0; step < 2000; step++) {
      tree.insert((int) (100 * Math.pow(random.nextDouble(), 3)), null);
      Node<Integer, Integer> root = tree.root();
      IntUnaryOperator unevenness = index -> Math.abs(root.weight() - 2 * root.offset(index));
      assertEquals(
          IntStream.range(0, root.size()).map(unevenness).min().orElseThrow(),
          unevenness.applyAsInt(balance.splitPoint(root, -1)));
    }
  }

  private static void survey(Node<?, ?> node, Map<Integer, IntSummaryStatistics> weights) {
    for (int i = 0; !node.isLeaf() && i < node.size(); i++) {
      Node<?, ?> child = node.child(i);
      weights
          .computeIfAbsent(child.height(), h -> new IntSummaryStatistics())
          .accept(child.weight());
      assertTrue(child.isLeaf() || (child.size() >= 4 && child.size() <= 64));
      survey(child, weights);
    }
  }

  @Test
  void aNodeGrowsByMultiplesAndThenToAllThatItCanNeed() {
    Balance balance = Balance.degree(2, 95);
    assertEquals(
        List.of(1, 12, 12, 60, 64, 64, 96, 96, 192),
        Stream.of(0, 1, 4, 15, 16, 32, 33, 95, 96).map(balance::grownCapacity).toList());
  }

  @Test
  void aBulkBuildLeavesRoomInItsLeaves() {
    assertEquals(12, Trees.loaded(Balance.degree(4, 16), 100).root().child(0).size());
    assertEquals(128 / 2, Trees.loaded(Balance.weight(4, 64), 200).root().child(0).size());
  }

  @Test
  void aFusedNodeIsSharedOutAboveThreeQuartersOfItsLimit() {
    Balance balance = Balance.weight(4, 64);
    Balance wide = Balance.degree(2, 1000);
    assertFalse(balance.needsShare(Trees.loaded(wide, 96).root()));
    assertTrue(balance.needsShare(Trees.loaded(wide, 97).root()));
  }

  @Test
  void aCutSharesOutWhatItHasFused() {
    AbTree<Integer, Integer> tree = Trees.loaded(Balance.weight(4, 64), 256);
    IntStream.range(0, 40).forEach(i -> tree.insert(70, i));
    tree.removeRange(0, 54);
    assertEquals(
        List.of(57, 57), List.of(tree.root().child(0).size(), tree.root().child(1).size()));
  }

  @Test
  void noRepairIsDueOnABalancedPath() {
    for (Balance balance : Trees.SHAPES) {
      for (int size : new int[] {1, 40, 700, 3000}) {
        AbTree<Integer, Integer> tree = Trees.loaded(balance, size);
        Path<Integer, Integer> path = new Path<>(tree.root);
        path.toRank(size / 2);
        assertFalse(Rebalancer.isOverfull(path), balance + " with " + size);
        assertFalse(Rebalancer.isUnderfull(path), balance + " with " + size);
      }
    }
  }
}
