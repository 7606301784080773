package org.abtree.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.abtree.testing.Tripwire;
import org.junit.jupiter.api.Test;

/** Finger searches, slots, packed updates and the short cuts at both ends. */
class SearchTest {
  private final Tripwire wire = new Tripwire();

  private AbTree<Integer, Integer> wired(Balance balance, int size) {
    AbTree<Integer, Integer> tree = new AbTree<>(wire.<Integer>order(), balance, List.of());
    tree.load(Trees.items(size).iterator());
    return tree;
  }

  @Test
  void aFingerSearchCostsTheLogarithmOfItsDistance() {
    int n = 50_000;
    for (Balance balance : Trees.SHAPES) {
      AbTree<Integer, Integer> tree = wired(balance, n);
      for (int from = -1; from <= n; from += from < 200 ? 1 : 1245) {
        for (int distance : new int[] {0, 1, -1, 2, -3, 10, -100, 5000, -n, n + 1}) {
          Cursor<Integer, Integer> cursor = tree.cursor(from);
          int key = from + distance;
          long calls = wire.count(() -> assertEquals(key < n, cursor.seek(key)));
          assertEquals(Math.max(Math.min(key, n), 0), cursor.rank());
          assertTrue(calls <= 2 + 2 * Math.log(2 + Math.abs(distance)) / Math.log(2), calls + "");
        }
      }
    }
    assertFalse(wired(Trees.TWO_THREE, 0).cursor(-1).seek(1));
  }

  @Test
  void aFingerSearchThatFailsStaysWhereItWas() {
    AbTree<Integer, Integer> tree = wired(Trees.TWO_THREE, 100);
    Cursor<Integer, Integer> cursor = tree.cursor(3);
    wire.failEachCall(() -> cursor.seek(77), () -> assertEquals(3, cursor.key()));
    assertEquals(77, cursor.key());
    tree.remove(0);
    assertThrows(ConcurrentModificationException.class, () -> cursor.seek(5));
  }

  @Test
  void inputInEitherOrderCostsOneComparisonAnItem() {
    for (int step : new int[] {1, -1}) {
      AbTree<Integer, Integer> tree = wired(Trees.TWO_THREE, 0);
      for (int i = 0; i < 1000; i++) {
        int key = step * i;
        assertTrue(wire.count(() -> tree.put(key, key)) <= (i < 2 ? 2 : 1), "item " + i);
      }
      // Other input pays for one wrong guess, and then no more.
      long first = wire.count(() -> tree.put(step * 500, 0));
      assertEquals(first - 1, wire.count(() -> tree.put(step * 500, 0)));
      assertEquals(first - 1, wire.count(() -> tree.put(step * 500, 0)));
    }
  }

  @Test
  void aSlotReadsAndWritesWithOneSearch() {
    AbTree<Integer, Integer> tree = wired(Trees.TWO_THREE, 100);
    long search = wire.count(() -> tree.find(40));
    assertEquals(search, wire.count(() -> tree.slot(40).set(-1)));
    assertEquals(-1, tree.slot(40).value());
    assertEquals(search, wire.count(() -> tree.slot(40).remove()));
    Slot<Integer, Integer> absent = tree.slot(40);
    assertThrows(NoSuchElementException.class, absent::value);
    assertThrows(NoSuchElementException.class, absent::remove);
    absent.set(40);
    assertEquals(Trees.items(100), Trees.list(tree));
    assertThrows(ConcurrentModificationException.class, () -> absent.set(41));
    assertThrows(NullPointerException.class, () -> wired(Trees.TWO_THREE, 0).slot(null).set(1));
  }

  @Test
  void aSlotOutlivesCopiesAndReplacedValues() {
    AbTree<Integer, Integer> tree = wired(Trees.TWO_THREE, 100);
    Slot<Integer, Integer> slot = tree.slot(40);
    AbTree<Integer, Integer> copy = tree.copy();
    tree.put(40, -1);
    assertEquals(-1, slot.value());
    AbTree<Integer, Integer> later = tree.copy();
    slot.set(-2);
    assertEquals(
        List.of(40, -1, -2),
        List.of(copy.find(40).getValue(), later.find(40).getValue(), tree.find(40).getValue()));
  }

  @Test
  void aComparatorMayWriteOnlyIfThatChangesNothing() {
    AtomicReference<Runnable> once = new AtomicReference<>(() -> {});
    AbTree<Integer, Integer> tree =
        new AbTree<>(
            (Integer left, Integer right) -> {
              once.getAndSet(() -> {}).run();
              return left.compareTo(right);
            },
            Trees.TWO_THREE,
            List.of());
    tree.load(Trees.items(50).iterator());
    List<Consumer<AbTree<Integer, Integer>>> updates =
        List.of(t -> t.insert(3, 3), t -> t.remove(3), t -> t.remove(3, 3));
    for (var update : updates) {
      AbTree<Integer, Integer> expected = tree.copy();
      update.accept(expected);
      once.set(() -> tree.remove(99));
      update.accept(tree);
      assertEquals(Trees.list(expected), Trees.list(tree));
      once.set(() -> tree.replaceAt(40, -tree.size()));
      assertThrows(ConcurrentModificationException.class, () -> update.accept(tree));
      assertEquals(expected.size(), tree.size());
    }
    List<Consumer<AbTree<Integer, Integer>>> reads =
        List.of(
            t -> t.ceiling(3),
            t -> t.getOrDefault(3, 0),
            t -> t.cursor(3, true),
            t -> t.cursor(0).seek(3));
    for (var read : reads) {
      once.set(() -> tree.removeAt(9));
      assertThrows(ConcurrentModificationException.class, () -> read.accept(tree));
    }
  }

  @Test
  void packedUpdatesNeedTheirKindOfKey() {
    AbTree<Long, String> longs = new AbTree<>(PackedOrder.longs(), Trees.TWO_THREE, List.of());
    AbTree<Pair<Long, Long>, String> pairs =
        new AbTree<>(
            new PairOrder<>(PackedOrder.longs(), PackedOrder.longs()), Trees.TWO_THREE, List.of());
    assertThrows(IllegalStateException.class, () -> longs.insertPacked(1, 2, "v"));
    assertThrows(IllegalStateException.class, () -> pairs.removePacked(1));
    assertThrows(IllegalStateException.class, () -> wired(Trees.TWO_THREE, 0).insertPacked(1, 1));
    longs.insertPacked(1, "a");
    longs.insertPacked(1, "b");
    pairs.insertPacked(1, 2, "a");
    pairs.insertPacked(1, 2, "b");
    assertTrue(longs.removePacked(1) && pairs.removePacked(1, 2, "a"));
    assertFalse(longs.removePacked(2) || pairs.removePacked(1, 3, "b"));
    assertEquals("[1=a][Pair[first=1, second=2]=b]", "" + longs + pairs);
  }

  @Test
  void anUpdateDescribesItsItemEvenAfterItHasLeft() {
    StringBuilder seen = new StringBuilder();
    Annotation<Pair<Long, Long>, String, Object> witness =
        new Annotation<>() {
          @Override
          public Object build(Node<Pair<Long, Long>, String> node) {
            return "";
          }

          @Override
          public void inserted(Update<Pair<Long, Long>, String> update) {
            assertEquals(new Pair<>(update.packedKey(), update.packedSecond()), update.key());
            assertThrows(IndexOutOfBoundsException.class, () -> update.node(0));
            assertThrows(IndexOutOfBoundsException.class, () -> update.index(update.height() + 1));
            seen.append(update.packedKey()).append(update.packedSecond()).append(update.value());
          }

          @Override
          public void removed(Update<Pair<Long, Long>, String> update) {
            inserted(update);
          }

          @Override
          public void replaced(Update<Pair<Long, Long>, String> update, String oldValue) {
            inserted(update);
          }
        };
    AbTree<Pair<Long, Long>, String> tree =
        new AbTree<>(
            new PairOrder<Long, Long>(PackedOrder.longs(), AbbreviatedOrder.natural()),
            Trees.TWO_THREE,
            List.of(witness));
    tree.insert(new Pair<>(1L, 2L), "a");
    tree.insert(new Pair<>(3L, 4L), "b");
    tree.removeAt(0);
    tree.insert(new Pair<>(5L, 6L), "c");
    tree.replaceAt(0, "d");
    assertEquals("12a34b12a56c34d", seen.toString());
  }

  @Test
  void aNodeRanksPackedKeysUpToTheLargest() {
    AbTree<Pair<Long, Long>, String> tree =
        new AbTree<>(
            new PairOrder<>(PackedOrder.longs(), PackedOrder.longs()),
            Balance.degree(2, 64),
            List.of());
    for (long key = 0; key < 40; key++) {
      tree.insertPacked(2 * key, -key, "a");
    }
    tree.insertPacked(Long.MAX_VALUE, 0, "a");
    for (int key = 0; key < 80; key++) {
      assertEquals((key + 1) / 2, tree.root().packedRank(key, false));
      assertEquals(key / 2 + 1, tree.root().packedRank(key, true));
    }
    assertEquals(40, tree.root().packedRank(Long.MAX_VALUE, false));
    assertEquals(41, tree.root().packedRank(Long.MAX_VALUE, true));
  }

  @Test
  void aPackedRemovalTakesOneItemIfThereIsOne() {
    AbTree<Long, String> tree = new AbTree<>(PackedOrder.longs(), Trees.TWO_THREE, List.of());
    tree.insertPacked(1, "a");
    tree.insertPacked(3, "b");
    assertFalse(tree.removePacked(2));
    assertEquals(2, tree.size());
    assertTrue(tree.removePacked(1));
    assertEquals("[3=b]", tree.toString());
  }

  @Test
  void aKeyThatEqualsTheLastOneCostsOneComparisonToo() {
    AbTree<Integer, Integer> tree = wired(Trees.TWO_THREE, 100);
    tree.insert(100, 0);
    tree.insert(101, 0);
    assertEquals(1, wire.count(() -> tree.insert(101, 1)));
  }

  @Test
  void aFingerSearchStopsAtTheCallThatChangesTheTree() {
    List<Runnable> once = new ArrayList<>();
    Comparator<Integer> meddling =
        (left, right) -> {
          wire.touch();
          if (!once.isEmpty()) {
            once.remove(0).run();
          }
          return left.compareTo(right);
        };
    AbTree<Integer, Integer> tree = new AbTree<>(meddling, Trees.TWO_THREE, List.of());
    tree.load(Trees.items(100).iterator());
    Cursor<Integer, Integer> cursor = tree.cursor(3);
    tree.replaceAt(50, -1);
    assertTrue(cursor.seek(50));
    assertEquals(-1, cursor.value());

    once.add(tree::clear);
    assertEquals(
        1,
        wire.count(
            () -> assertThrows(ConcurrentModificationException.class, () -> cursor.seek(90))));
    tree.load(Trees.items(100).iterator());
    once.add(
        () -> {
          tree.clear();
          throw new ArithmeticException();
        });
    assertThrows(ConcurrentModificationException.class, () -> tree.cursor(0).seek(90));
  }

  @Test
  void slotsKeepTheirPlaces() {
    AbTree<Integer, Integer> tree = wired(Trees.TWO_THREE, 100);
    tree.slot(0).set(-1);
    Slot<Integer, Integer> first = tree.slot(10);
    assertEquals(20, tree.slot(20).value());
    assertEquals(10, first.value());
    assertNull(tree.remove(500));
    assertEquals(10, first.value());
    assertNull(tree.remove(500));
    assertEquals(30, tree.slot(30).value());
    assertEquals(10, first.value());
  }
}
