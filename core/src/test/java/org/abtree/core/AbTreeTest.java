package org.abtree.core;

import static org.abtree.core.Trees.TWO_THREE;
import static org.abtree.core.Trees.loaded;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Iterators;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class AbTreeTest {
  private final Annotation<Integer, Integer, List<Long>> hash = Annotation.of(new Trees.Hash());

  @Test
  void ranksTheTextbookKeys() {
    AbTree<Integer, Object> tree =
        new AbTree<>(PackedOrder.ints(), Balance.degree(2, 4), List.of());
    for (int key :
        new int[] {
          1, 7, 11, 15, 23, 34, 36, 37, 41, 42, 43, 44, 51, 66, 71, 76, 77, 78, 81, 90, 92, 97
        }) {
      tree.insert(key, null);
    }
    assertEquals(16, tree.rank(77, false));
    assertEquals(77, tree.select(16).getKey());
    assertEquals(13, Iterators.size(tree.iterator(10, true, 73, true)));
  }

  @Test
  void aBulkBuildOfEverySizeIsValid() {
    for (Balance balance : Trees.SHAPES) {
      for (int size = 0; size < 40_000; size += size < 700 ? 1 : size / 13) {
        AbTree<Integer, Integer> tree = loaded(balance, size, hash);
        tree.checkInvariants();
        assertEquals(Trees.items(size), Trees.list(tree));
      }
    }
  }

  @Test
  void aRefusedLoadChangesNothing() {
    AbTree<Integer, Integer> tree = loaded(TWO_THREE, 5, hash);
    List<Map.Entry<Integer, Integer>> unsorted = List.of(Map.entry(2, 0), Map.entry(1, 0));
    assertEquals(
        "keys out of order: 1 follows 2",
        assertThrows(IllegalArgumentException.class, () -> tree.load(unsorted.iterator()))
            .getMessage());
    assertEquals("[0=0, 1=1, 2=2, 3=3, 4=4]", tree.toString());
  }

  @Test
  void theRemovalCountChangesWheneverAnItemMayHaveLeft() {
    AbTree<Integer, Integer> tree = loaded(TWO_THREE, 40);
    int removals = tree.removalCount();
    int modCount = tree.modCount();
    tree.insert(50, 0);
    tree.put(50, 1);
    tree.put(51, 1);
    assertEquals(removals, tree.removalCount());
    assertEquals(modCount + 2, tree.modCount());

    Runnable undone =
        () -> {
          tree.insert(60, 0);
          throw new ArithmeticException();
        };
    for (Runnable update :
        List.<Runnable>of(
            () -> tree.removeAt(0),
            () -> tree.removeRange(3, 9),
            () -> tree.load(tree.iterator()),
            () -> assertThrows(ArithmeticException.class, () -> tree.atomically(undone)),
            () -> tree.load(Trees.items(1).iterator()),
            tree::clear,
            tree::clear)) {
      removals = tree.removalCount();
      modCount = tree.modCount();
      update.run();
      assertTrue(tree.removalCount() > removals);
      assertTrue(tree.modCount() > modCount);
    }
  }

  @Test
  void aLoadMayReadTheTreeButNotChangeIt() {
    AbTree<Integer, Integer> tree = loaded(TWO_THREE, 9, hash);
    int modCount = tree.modCount();
    tree.load(Iterators.limit(tree.iterator(), 2));
    assertEquals(Trees.items(2), Trees.list(tree));
    assertNotEquals(modCount, tree.modCount());
    assertThrows(
        ConcurrentModificationException.class,
        () -> tree.load(Iterators.transform(List.of(0).iterator(), tree::removeAt)));
  }

  @Test
  void theComparatorSeesEvenTheFirstKey() {
    AbTree<Integer, Integer> tree = loaded(TWO_THREE, 0);
    assertThrows(NullPointerException.class, () -> tree.insert(null, 1));
    assertThrows(NullPointerException.class, () -> tree.put(null, 1));
    assertThrows(
        NullPointerException.class,
        () -> tree.load(Iterators.singletonIterator(Maps.immutableEntry(null, 1))));
    assertTrue(tree.isEmpty());
  }

  @Test
  void anEmptiedTreeBehavesAsNew() {
    AbTree<Integer, Integer> tree = loaded(TWO_THREE, 40, hash);
    assertTrue(tree.root().height() >= 3);
    for (int key = 0; key < 40; key++) {
      tree.remove(key * 7 % 40);
      tree.checkInvariants();
    }
    assertEquals(loaded(TWO_THREE, 0, hash).toDot(), tree.toDot());
    tree.insert(0, 0);
    assertEquals(loaded(TWO_THREE, 1, hash).toDot(), tree.toDot());
    tree.clear();
    assertEquals(List.of(0L, 1L), tree.root().state(hash));
  }

  @Test
  void refusesRanksAndBoundsThatMakeNoSense() {
    AbTree<Integer, Integer> tree = loaded(TWO_THREE, 9);
    for (int rank : new int[] {-1, 9}) {
      assertThrows(IndexOutOfBoundsException.class, () -> tree.select(rank));
      assertThrows(IndexOutOfBoundsException.class, () -> tree.packedSelect(rank));
      assertThrows(IndexOutOfBoundsException.class, () -> tree.removeAt(rank));
      assertThrows(IndexOutOfBoundsException.class, () -> tree.replaceAt(rank, 0));
      assertThrows(NoSuchElementException.class, () -> tree.cursor(rank).key());
    }
    assertThrows(IndexOutOfBoundsException.class, () -> tree.cursor(-2));
    assertThrows(IndexOutOfBoundsException.class, () -> tree.cursor(10));
    assertThrows(IllegalArgumentException.class, () -> tree.iterator(2, true, 1, true));
    assertThrows(NoSuchElementException.class, () -> tree.iterator(1, false, 1, true).next());
    assertThrows(IllegalStateException.class, () -> tree.packedRank(0, true));
    assertThrows(IllegalStateException.class, () -> tree.packedSelect(0));
    assertThrows(IllegalArgumentException.class, () -> loaded(TWO_THREE, 0, hash, hash));
  }

  @Test
  void refusesOneItemTooMany() {
    AbTree<Integer, Integer> tree = loaded(TWO_THREE, 1);
    tree.root.weight = Integer.MAX_VALUE;
    assertEquals(
        "a tree holds at most 2147483647 items",
        assertThrows(IllegalStateException.class, () -> tree.insert(1, 1)).getMessage());
    assertEquals(1, tree.root.size);
    tree.root.weight = Integer.MAX_VALUE - 1;
    tree.insert(1, 1);
    assertEquals(Integer.MAX_VALUE, tree.size());
  }

  @Test
  void iterationFailsFastAndNeverSkips() {
    for (int victim = 0; victim < 6; victim++) {
      AbTree<Integer, Integer> tree = loaded(TWO_THREE, 6);
      Iterator<Map.Entry<Integer, Integer>> items = tree.iterator();
      Iterators.advance(items, victim + 1);
      tree.remove(victim);
      assertTrue(items.hasNext());
      assertThrows(ConcurrentModificationException.class, items::next);
    }
  }

  @Test
  void aCursorNoticesChangesThatKeepTheSize() {
    List<Consumer<AbTree<Integer, Integer>>> changes =
        List.of(
            tree -> tree.insert(tree.removeAt(0).getKey(), 0),
            tree -> tree.load(Trees.items(6).iterator()),
            AbTree::clear);
    for (var change : changes) {
      AbTree<Integer, Integer> tree = loaded(TWO_THREE, 6);
      Cursor<Integer, Integer> cursor = tree.cursor(3);
      change.accept(tree);
      assertThrows(ConcurrentModificationException.class, cursor::previous);
      assertThrows(ConcurrentModificationException.class, cursor::value);
    }
  }

  @Test
  void aCursorSeesReplacedValuesEvenInDuplicatedLeaves() {
    AbTree<Long, String> tree = new AbTree<>(PackedOrder.longs(), TWO_THREE, List.of());
    for (long key = 0; key < 20; key++) {
      tree.insert(key, "old");
    }
    Cursor<Long, String> cursor = tree.cursor(7);
    AbTree<Long, String> copy = tree.copy();
    tree.put(7L, "new");
    assertEquals("new", cursor.value());
    assertEquals(7, cursor.packedKey());
    assertEquals("old", copy.select(7).getValue());
  }

  @Test
  void atomicallyKeepsAllOrNothing() {
    AbTree<Integer, Integer> tree = loaded(TWO_THREE, 30, hash);
    tree.atomically(() -> tree.remove(29));
    assertThrows(
        IndexOutOfBoundsException.class,
        () ->
            tree.atomically(
                () -> {
                  for (int i = 0; i < 30; i++) {
                    tree.removeAt(0);
                  }
                }));
    tree.checkInvariants();
    assertEquals(Trees.items(29), Trees.list(tree));
  }

  @Test
  void nodesRefuseWhatTheyDoNotHave() {
    AbTree<Integer, Integer> tree = loaded(TWO_THREE, 4, hash);
    Node<Integer, Integer> root = tree.root();
    Node<Integer, Integer> leaf = root.child(0);
    assertFalse(root.isLeaf());
    assertEquals(List.of(0, 2, 4), List.of(root.offset(0), root.offset(1), root.offset(2)));
    assertThrows(IllegalStateException.class, () -> root.value(0));
    assertThrows(IllegalStateException.class, () -> leaf.child(0));
    assertThrows(IllegalStateException.class, () -> leaf.packedSecond(0));
    assertThrows(IllegalStateException.class, () -> root.editChild(0));
    assertThrows(IllegalStateException.class, () -> root.setState(hash, List.of()));
    assertThrows(IllegalArgumentException.class, () -> root.state(Annotation.of(new Trees.Hash())));
    assertThrows(IndexOutOfBoundsException.class, () -> root.child(2));
    assertThrows(IndexOutOfBoundsException.class, () -> root.offset(3));
    assertThrows(IndexOutOfBoundsException.class, () -> root.indexAt(4));
    assertThrows(IndexOutOfBoundsException.class, () -> leaf.key(2));
    assertThrows(IndexOutOfBoundsException.class, () -> leaf.value(2));
    tree.insert(9, 9);
    assertThrows(IllegalStateException.class, () -> tree.root().setState(hash, List.of()));
  }

  @Test
  void pairsAreReadByPart() {
    AbTree<Pair<String, Long>, Object> tree =
        new AbTree<>(
            new PairOrder<String, Long>(Comparator.naturalOrder(), PackedOrder.longs()),
            TWO_THREE,
            List.of());
    String first = "a";
    tree.insert(new Pair<>(first, 7L), null);
    assertSame(first, PairOrder.first(tree.root(), 0));
    assertEquals(7L, PairOrder.<Long>second(tree.root(), 0));
    assertEquals(7, tree.root().packedSecond(0));
    assertThrows(NullPointerException.class, () -> tree.insert(null, null));
  }

  @Test
  void drawsNodesWithTheirStatesAndEscapesText() {
    Annotation<String, String, int[]> sizes = node -> new int[] {node.size()};
    Annotation<String, String, Object> nothing = node -> null;
    AbTree<String, String> tree =
        new AbTree<>(Comparator.<String>naturalOrder(), TWO_THREE, List.of(sizes, nothing));
    List.of("a\"", "b\\", "c\n").forEach(key -> tree.insert(key, null));
    tree.insert("d", "&");
    assertEquals(
        """
        digraph abtree {
          node [shape=box];
          n0 [label="a\\" | c\\n\\nweight 4\\n[2]"];
          n0 -> n1;
          n1 [label="a\\" | b\\\\\\nweight 2\\n[2]"];
          n0 -> n2;
          n2 [label="c\\n | d=&amp;\\nweight 2\\n[2]"];
        }
        """,
        tree.toDot());
  }

  @Test
  void theVersionRisesWithEveryUpdate() {
    AbTree<Integer, Integer> tree = loaded(TWO_THREE, 40);
    for (Runnable update :
        List.<Runnable>of(() -> tree.put(3, -1), () -> tree.removeAt(0), tree::clear)) {
      int version = tree.version();
      update.run();
      assertTrue(tree.version() > version);
    }
  }

  @Test
  void aCursorFailsFastEvenIfItReadsNothing() {
    AbTree<Integer, Integer> tree = loaded(TWO_THREE, 40);
    Cursor<Integer, Integer> cursor = tree.cursor(20);
    tree.insert(7, 7);
    assertThrows(ConcurrentModificationException.class, cursor::next);
    assertThrows(ConcurrentModificationException.class, cursor::previous);
  }

  @Test
  void naturalKeysHaveNoPackedForm() {
    List<String> refused = new ArrayList<>();
    Annotation<Integer, Integer, Integer> asking =
        new Annotation<>() {
          @Override
          public Integer build(Node<Integer, Integer> node) {
            return 0;
          }

          @Override
          public void inserted(Update<Integer, Integer> update) {
            refused.add(assertThrows(IllegalStateException.class, update::packedKey).getMessage());
            refused.add(
                assertThrows(IllegalStateException.class, update::packedSecond).getMessage());
          }
        };
    AbTree<Integer, Integer> tree = loaded(TWO_THREE, 1, asking);
    tree.insert(1, 1);
    assertEquals(2, refused.size());
    assertThrows(IllegalStateException.class, () -> tree.root().packedKey(0));
    assertThrows(IllegalStateException.class, () -> tree.root().packedRank(0, true));
  }
}
