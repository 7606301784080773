package org.abtree.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Sets;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ColumnsTest {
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
      assertTrue(tree.root.capacity <= 2.5 * tree.size() + 24, "step " + step);
    }
    assertTrue(columns.size() < 20, columns.size() + " arrays");
  }

  @Test
  void inputAtEitherEndMovesNothingAndLeavesNoRoomBehind() {
    for (int step : new int[] {1, -1}) {
      AbTree<Long, Long> tree =
          new AbTree<>(PackedOrder.longs(), Balance.degree(16, 128), List.of());
      int moves = 0;
      for (long key = 0; key < 2000; key++) {
        Node<Long, Long> edge = endLeaf(tree, step);
        int place = step > 0 ? edge.start : edge.start + edge.size;
        tree.insertPacked(step * key, key);
        edge = endLeaf(tree, step);
        moves += place == (step > 0 ? edge.start : edge.start + edge.size) ? 0 : 1;
      }
      assertTrue(moves <= 3 * tree.root.size, moves + " moves");
      Node<Long, Long> behind = endLeaf(tree, -step);
      assertEquals(behind.size, behind.capacity);
      assertTrue(behind.size > 80, behind.size + " items");
    }
  }

  private static Node<Long, Long> endLeaf(AbTree<Long, Long> tree, int end) {
    return tree.root.isLeaf() ? tree.root : tree.root.child(end > 0 ? tree.root.size - 1 : 0);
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

  @Test
  void aNodeShrinksOnlyWhenItIsSparse() {
    AbTree<Integer, Integer> tree = Trees.loaded(Balance.degree(2, 5000), 0);
    IntStream.range(0, 96).forEach(key -> tree.insert(key, key));
    assertEquals(96, tree.root.capacity);
    while (tree.root.capacity == 96) {
      tree.removeAt(0);
    }
    assertEquals(28, tree.size());

    IntStream.range(0, 1000).forEach(key -> tree.insert(key, key));
    tree.removeRange(10, 1000);
    assertTrue(tree.root.capacity < 2 * tree.size(), "capacity " + tree.root.capacity);
  }

  @Test
  void aPathIsKeptUntilANodeIsReplaced() {
    AbTree<Integer, Integer> tree = Trees.loaded(Trees.TWO_THREE, 100);
    tree.put(0, -1);
    Path<Integer, Integer> path = tree.writer.sparePath();
    tree.put(50, -1);
    tree.remove(500);
    tree.remove(50, 0);
    tree.replaceAt(7, -1);
    assertSame(path, tree.writer.sparePath());

    tree.copy().clear();
    tree.slot(0).set(-2);
    assertNull(tree.writer.sparePath());
    for (int leaves = tree.root.size; tree.root.size == leaves; ) {
      tree.removeAt(0);
    }
    assertNull(tree.writer.sparePath());
  }

  @Test
  void valuesTakeNoRoomWhileAllAreNull() {
    AbTree<String, Integer> tree =
        new AbTree<>(Comparator.<String>naturalOrder(), Balance.degree(2, 4), List.of());
    List.of("a", "b", "c", "d", "e").forEach(key -> tree.insert(key, null));
    tree.put("a", 1);
    assertEquals(2, tree.root.child(0).width);
    assertEquals(1, tree.root.child(1).width);
    for (String last : List.of("e", "b")) {
      AbTree<String, Integer> copy = tree.copy();
      copy.put("a", null);
      copy.put(last, 2);
      copy.remove("c");
      copy.remove("d");
      copy.checkInvariants();
      assertEquals(last.equals("b") ? "[a=null, b=2, e=null]" : "[a=null, b=null, e=2]", "" + copy);
    }
  }

  @Test
  void aBranchShrinksAsItsChildrenFuse() {
    AbTree<Integer, Integer> tree = Trees.loaded(Balance.degree(2, 200), 20_000);
    while (tree.root.size > 3) {
      tree.removeAt(0);
    }
    assertTrue(tree.root.capacity <= 16, "capacity " + tree.root.capacity);
  }

  @Test
  void onlyABranchHasOffsets() {
    AbTree<Integer, Integer> tree = Trees.loaded(Trees.TWO_THREE, 4);
    assertEquals(0, tree.root.child(0).offsets.length);
    assertEquals(tree.root.capacity, tree.root.offsets.length);
  }

  @Test
  void aLeafGrowsAtTheEndWhereRoomIsWanted() {
    Node<Integer, Integer> root = Trees.loaded(Balance.degree(4, 64), 200).root;
    Columns.open(root.child(0), 0);
    assertEquals(root.child(0).capacity, root.child(0).start + root.child(0).size);
    Columns.open(root.child(1), 5);
    assertEquals(0, root.child(1).start);
  }

  @Test
  void aSplitLeavesItsRoomWhereInputArrives() {
    Map<Integer, List<Integer>> capacities =
        Map.of(
            -1, List.of(72, 72),
            1, List.of(96, 48),
            12, List.of(96, 48),
            13, List.of(72, 72),
            82, List.of(72, 72),
            83, List.of(48, 96),
            94, List.of(48, 96));
    capacities.forEach(
        (grownAt, expected) -> {
          AbTree<Integer, Integer> tree = Trees.loaded(Balance.degree(2, 5000), 0);
          IntStream.range(0, 96).forEach(key -> tree.insert(key, key));
          Node<Integer, Integer> right = Rebalancer.splitOff(tree.root, grownAt);
          assertEquals(expected, List.of(tree.root.capacity, right.capacity), "at " + grownAt);
        });
  }
}
