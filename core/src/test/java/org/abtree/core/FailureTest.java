package org.abtree.core;

import static com.google.common.base.Preconditions.checkArgument;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.abtree.testing.Tripwire;
import org.junit.jupiter.api.Test;

/** Makes comparators and hooks throw, lie and call back. */
class FailureTest {
  private static final List<Consumer<AbTree<Integer, Integer>>> UPDATES =
      List.of(
          tree -> tree.insert(5, 5),
          tree -> tree.put(5, -5),
          tree -> tree.remove(5),
          tree -> tree.remove(5, 5),
          tree -> tree.removeAt(5),
          tree -> tree.replaceAt(5, -5),
          tree -> tree.load(Trees.items(4).iterator()),
          tree -> tree.insertAt(5, 5, 5));

  private final Tripwire wire = new Tripwire();

  /** Sums the values, and touches the wire in every hook. */
  private Annotation<Integer, Integer, Integer> sum(Runnable touch) {
    return new Annotation<>() {
      @Override
      public Integer build(Node<Integer, Integer> node) {
        touch.run();
        int sum = 0;
        for (int i = 0; i < node.size(); i++) {
          sum += node.isLeaf() ? node.value(i) : node.child(i).state(this);
        }
        return sum;
      }

      @Override
      public void dropping(Node<Integer, Integer> root) {
        touch.run();
      }
    };
  }

  @Test
  void aFaultAtAnyCallLeavesTheItemsAsTheyWere() {
    for (Balance balance : Trees.SHAPES.subList(0, 3)) {
      for (int size : new int[] {1, 3, 4, 9, 27, 45}) {
        AbTree<Integer, Integer> base =
            new AbTree<>(
                wire.<Integer>order(), balance, List.of(sum(wire::touch), sum(wire::touch)));
        base.load(Trees.items(size).iterator());
        for (int i = 0; i < 2 * size + 1; i++) {
          int key = i * 7 % size;
          failEverywhere(base, tree -> tree.replaceAt(0, key));
          failEverywhere(
              base, i == 0 ? tree -> tree.insert(key, 1) : tree -> tree.removeAt(key / 2));
          failEverywhere(base, tree -> tree.insert(key, 1));
          if (i == size) {
            failEverywhere(base, tree -> tree.insertAt(tree.size(), size, 1));
          }
          if (i % 3 == 0 && base.size() > size / 2 + 1) {
            failEverywhere(base, tree -> tree.remove(tree.last().getKey()));
          }
        }
        failEverywhere(base, tree -> tree.load(Trees.items(9).iterator()));
      }
    }
  }

  /** Each fault hits a fresh copy, as the recovery changes the shape. Then the update is made. */
  private void failEverywhere(
      AbTree<Integer, Integer> base, Consumer<AbTree<Integer, Integer>> update) {
    List<Map.Entry<Integer, Integer>> before = Trees.list(base);
    AtomicReference<AbTree<Integer, Integer>> tree = new AtomicReference<>(base.copy());
    int modCount = tree.get().modCount();
    wire.failEachCall(
        () -> update.accept(tree.get()),
        () -> {
          assertEquals(before, Trees.list(tree.get()));
          assertEquals(modCount, tree.get().modCount());
          tree.getAndSet(base.copy()).checkInvariants();
        });
    base.checkInvariants();
    assertEquals(before, Trees.list(base));
    update.accept(base);
    assertEquals(Trees.list(base), Trees.list(tree.get()));
  }

  @Test
  void aHookThatKeepsThrowingLeavesTheItemsReadable() {
    for (var update : UPDATES.subList(0, 6)) {
      AbTree<Integer, Integer> tree = Trees.loaded(Trees.TWO_THREE, 20, sum(wire::touch));
      assertTrue(wire.fails(() -> update.accept(tree), 2, Long.MAX_VALUE));
      assertEquals(Trees.items(20), Trees.list(tree));
      assertEquals(7, tree.rank(7, false));
      IllegalStateException refusal = assertThrows(IllegalStateException.class, tree.copy()::root);
      assertTrue(refusal.getMessage().contains("the items are intact"));
      assertInstanceOf(Tripwire.Fault.class, refusal.getCause());

      assertTrue(wire.fails(() -> update.accept(tree), 3, Long.MAX_VALUE));
      assertEquals(Trees.items(20), Trees.list(tree));
      update.accept(tree);
      tree.checkInvariants();
    }
  }

  @Test
  void theItemThatAHookRefusesCanBeRemovedOrReplaced() {
    for (var cure : UPDATES.subList(1, 6)) {
      boolean[] poisoned = {false};
      Annotation<Integer, Integer, Object> picky =
          node -> {
            for (int i = 0; node.isLeaf() && i < node.size(); i++) {
              checkArgument(!poisoned[0] || node.value(i) != 5);
            }
            return "";
          };
      AbTree<Integer, Integer> tree = Trees.loaded(Trees.TWO_THREE, 20, picky);
      AbTree<Integer, Integer> expected = Trees.loaded(Trees.TWO_THREE, 20);
      cure.accept(expected);
      poisoned[0] = true;
      assertThrows(IllegalArgumentException.class, () -> tree.put(5, 5));
      assertThrows(IllegalArgumentException.class, () -> tree.remove(19));
      assertThrows(IllegalStateException.class, tree::root);
      int modCount = tree.modCount();
      cure.accept(tree);
      tree.checkInvariants();
      assertEquals(Trees.list(expected), Trees.list(tree));
      assertEquals(tree.size() == 20, tree.modCount() == modCount);
    }
  }

  @Test
  void aCursorFromInsideARollbackFailsFast() {
    AbTree<Integer, Integer> tree = Trees.loaded(Trees.TWO_THREE, 9);
    AtomicReference<Cursor<Integer, Integer>> cursor = new AtomicReference<>();
    Runnable updates =
        () -> {
          tree.remove(0);
          tree.insert(9, 9);
          cursor.set(tree.cursor(0));
          throw new Tripwire.Fault();
        };
    assertThrows(Tripwire.Fault.class, () -> tree.atomically(updates));
    assertThrows(ConcurrentModificationException.class, cursor.get()::key);
  }

  @Test
  void theSecondFaultIsKeptAsSuppressed() {
    AtomicReference<Runnable> action = new AtomicReference<>(() -> {});
    AbTree<Integer, Integer> tree = Trees.loaded(Trees.TWO_THREE, 5, sum(() -> action.get().run()));
    action.set(
        () -> {
          throw new StackOverflowError();
        });
    assertEquals(
        1, assertThrows(StackOverflowError.class, () -> tree.remove(1)).getSuppressed().length);
    tree.clear();
    assertEquals(0, tree.root().weight());
  }

  @Test
  void aHookThatCallsBackIsRefused() {
    Iterable<Consumer<AbTree<Integer, Integer>>> calls =
        Iterables.concat(UPDATES, List.of(AbTree::clear, AbTree::copy, AbTree::root));
    for (var outer : UPDATES) {
      for (var inner : calls) {
        AtomicReference<Runnable> once = new AtomicReference<>(() -> {});
        AbTree<Integer, Integer> tree =
            Trees.loaded(Trees.TWO_THREE, 20, sum(() -> once.getAndSet(() -> {}).run()));
        once.set(() -> inner.accept(tree));
        assertThrows(ConcurrentModificationException.class, () -> outer.accept(tree));
        tree.checkInvariants();
        assertEquals(Trees.items(20), Trees.list(tree));
      }
    }
  }

  @Test
  void aComparatorThatChangesTheTreeIsRefusedAtAnyCall() {
    Iterable<Consumer<AbTree<Integer, Integer>>> calls =
        Iterables.concat(
            UPDATES.subList(0, 4), List.of(tree -> tree.find(5), tree -> tree.rank(5, true)));
    for (var call : calls) {
      for (int size : new int[] {0, 20}) {
        int[] fuse = {-1};
        AtomicReference<AbTree<Integer, Integer>> tree = new AtomicReference<>();
        Comparator<Integer> order =
            (left, right) -> {
              wire.touch();
              if (fuse[0]-- == 0) {
                tree.get().clear();
              }
              return left.compareTo(right);
            };
        AbTree<Integer, Integer> base = new AbTree<>(order, Trees.TWO_THREE, List.of());
        base.load(Trees.items(size).iterator());
        for (int at = (int) wire.count(() -> call.accept(base.copy())) - 1; at >= 0; at--) {
          tree.set(base.copy());
          fuse[0] = at;
          assertThrows(ConcurrentModificationException.class, () -> call.accept(tree.get()));
          assertTrue(tree.get().isEmpty());
        }
      }
    }
  }

  @Test
  void anUnpackThatChangesTheTreeIsRefused() {
    AtomicReference<Runnable> once = new AtomicReference<>(() -> {});
    PackedOrder<Long> order =
        PackedOrder.of(
            key -> key,
            packed -> {
              once.getAndSet(() -> {}).run();
              return packed;
            });
    AbTree<Long, Integer> tree = new AbTree<>(order, Trees.TWO_THREE, List.of());
    tree.insert(5L, 5);
    once.set(() -> tree.insert(1L, 1));
    assertThrows(ConcurrentModificationException.class, () -> tree.removeAt(0));
    assertEquals("[1=1, 5=5]", tree.toString());
  }

  @Test
  void aThrowingEqualsChangesNothing() {
    AbTree<Integer, Object> tree = new AbTree<>(PackedOrder.ints(), Trees.TWO_THREE, List.of());
    for (int i = 0; i < 10; i++) {
      tree.insert(1, i);
    }
    Object stranger =
        new Object() {
          @Override
          public boolean equals(Object other) {
            wire.touch();
            return false;
          }

          @Override
          public int hashCode() {
            return 0;
          }
        };
    wire.failEachCall(
        () -> assertFalse(tree.remove(1, stranger)), () -> assertEquals(10, tree.size()));
  }

  @Test
  void anInconsistentComparatorLosesNothing() {
    Random random = new Random(5);
    for (Balance balance : Trees.SHAPES) {
      AbTree<Integer, Integer> tree =
          new AbTree<>(
              (Integer a, Integer b) -> a.compareTo(b) * (random.nextInt(3) - 1),
              balance,
              List.of());
      Multiset<Map.Entry<Integer, Integer>> expected = HashMultiset.create();
      for (int i = 0; i < 5000; i++) {
        tree.insert(i, i);
        expected.add(Map.entry(i, i));
        Map.Entry<Integer, Integer> removed = tree.remove(i);
        assertTrue(removed == null || expected.remove(removed));
      }
      assertEquals(expected, HashMultiset.create(tree));
    }
  }

  @Test
  void aHookMayNeitherUseASlotNorLoadStoredItems() {
    AtomicReference<Runnable> once = new AtomicReference<>(() -> {});
    AbTree<Integer, Integer> tree =
        Trees.loaded(Trees.TWO_THREE, 20, sum(() -> once.getAndSet(() -> {}).run()));
    Slot<Integer, Integer> slot = tree.slot(3);
    once.set(
        () -> {
          assertThrows(ConcurrentModificationException.class, slot::value);
          assertThrows(
              ConcurrentModificationException.class,
              () -> tree.loadStored(Trees.items(1).iterator(), null));
        });
    tree.put(5, -5);
    assertEquals(-5, tree.select(5).getValue());
    assertEquals(20, tree.size());
  }

  @Test
  void aReplacedKeyIsPutBackIfAHookThrows() {
    for (boolean editsChildren : new boolean[] {false, true}) {
      Annotation<Pair<Long, Long>, String, Object> wired =
          new Annotation<>() {
            @Override
            public Object build(Node<Pair<Long, Long>, String> node) {
              wire.touch();
              return editsChildren && !node.isLeaf() ? node.editChild(0).isLeaf() : "";
            }

            @Override
            public Object copy(Node<Pair<Long, Long>, String> node) {
              return node.state(this);
            }

            @Override
            public void keyReplaced(Update<Pair<Long, Long>, String> update) {
              assertFalse(editsChildren);
              assertEquals(new Pair<>(3L, 9L), update.key());
              wire.touch();
            }
          };
      var tree =
          new AbTree<>(
              new PairOrder<Long, Long>(PackedOrder.longs(), PackedOrder.longs()),
              Trees.TWO_THREE,
              List.of(wired));
      LongStream.range(0, 9).forEach(key -> tree.insertPacked(2 * key, 0, "old"));
      var before = Trees.list(tree);
      var cursor = tree.cursor(0);
      wire.failEachCall(
          () -> tree.replacePacked(2, 3, 9, "new"), () -> assertEquals(before, Trees.list(tree)));
      before.set(2, Map.entry(new Pair<>(3L, 9L), "new"));
      assertEquals(before, Trees.list(tree));
      assertThrows(ConcurrentModificationException.class, cursor::next);
    }
  }
}
