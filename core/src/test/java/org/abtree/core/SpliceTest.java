package org.abtree.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.abtree.testing.Tripwire;
import org.junit.jupiter.api.Test;

/** Removes ranges and appends trees. */
class SpliceTest {
  private final Tripwire wire = new Tripwire();

  /** The weight, from hooks that each touch the wire. */
  private final Annotation<Integer, Integer, Integer> wired =
      new Annotation<>() {
        @Override
        public Integer build(Node<Integer, Integer> node) {
          wire.touch();
          return node.weight();
        }

        @Override
        public boolean releasing(Node<Integer, Integer> branch) {
          wire.touch();
          return false;
        }
      };

  private static List<Map.Entry<Integer, Integer>> without(int size, int from, int to) {
    List<Map.Entry<Integer, Integer>> rest = new ArrayList<>(Trees.items(size));
    rest.subList(from, to).clear();
    return rest;
  }

  @Test
  void everyRangeOfASmallTreeCanBeCutOutAndJoinedIn() {
    for (Balance balance : Trees.SHAPES.subList(0, 3)) {
      int size = 60;
      AbTree<Integer, Integer> whole = Trees.loaded(balance, size, wired);
      for (int from = 0; from <= size; from++) {
        for (int to = from; to <= size; to++) {
          AbTree<Integer, Integer> cut = whole.copy();
          cut.removeRange(from, to);
          cut.checkInvariants();
          assertEquals(without(size, from, to), Trees.list(cut));
          assertEquals(from == to, cut.modCount() == whole.copy().modCount());

          AbTree<Integer, Integer> left = whole.copy();
          AbTree<Integer, Integer> right = whole.copy();
          left.removeRange(from, size);
          right.removeRange(0, to);
          int modCount = left.modCount();
          left.append(right);
          left.checkInvariants();
          assertEquals(Trees.list(cut), Trees.list(left));
          assertEquals(right.isEmpty(), left.modCount() == modCount);
        }
      }
      assertEquals(Trees.items(size), Trees.list(whole));
    }
  }

  @Test
  void bothTouchALogarithmicNumberOfNodes() {
    Random random = new Random(8);
    for (Balance balance : Trees.SHAPES) {
      for (int n : new int[] {1_000, 10_000, 100_000}) {
        AbTree<Integer, Integer> whole = Trees.loaded(balance, n, wired);
        Set<Node<?, ?>> old = nodes(whole.root(), Set.of());
        int height = whole.root().height();
        for (int round = 0; round < 30; round++) {
          int from = 1 + random.nextInt(n >> random.nextInt(8));
          int to = Math.min(from + 2 + random.nextInt(n >> random.nextInt(8)), n);
          AbTree<Integer, Integer> left = whole.copy();
          AbTree<Integer, Integer> right = whole.copy();
          assertTrue(wire.count(() -> left.removeRange(from, to)) <= 12L * height);
          assertTrue(nodes(left.root(), old).size() <= 4 * height);
          left.removeRange(from, left.size());
          right.removeRange(0, to);
          assertTrue(wire.count(() -> left.append(right)) <= 12L * height);
          assertTrue(nodes(left.root(), old).size() <= 6 * height);
          if (round == 0) {
            left.checkInvariants();
          }
        }
      }
    }
  }

  private static Set<Node<?, ?>> nodes(Node<?, ?> node, Set<Node<?, ?>> known) {
    Set<Node<?, ?>> found = Sets.newIdentityHashSet();
    if (!known.contains(node)) {
      found.add(node);
      for (int i = 0; !node.isLeaf() && i < node.size(); i++) {
        found.addAll(nodes(node.child(i), known));
      }
    }
    return found;
  }

  @Test
  void aFaultAtAnyCallChangesNothing() {
    AbTree<Integer, Integer> base =
        new AbTree<>(wire.<Integer>order(), Trees.TWO_THREE, List.of(wired));
    base.load(Trees.items(80).iterator());
    AbTree<Integer, Integer> tail = base.copy();
    tail.removeRange(0, 50);
    AbTree<Integer, Integer> stranger = Trees.loaded(Balance.degree(3, 9), 80);
    stranger.removeRange(0, 50);
    base.removeRange(50, 80);
    List<Consumer<AbTree<Integer, Integer>>> updates =
        List.of(t -> t.removeRange(7, 41), t -> t.append(tail), t -> t.append(stranger));
    for (var update : updates) {
      AbTree<Integer, Integer> tree = base.copy();
      int modCount = tree.modCount();
      tree.replaceAt(7, 7);
      wire.failEachCall(
          () -> update.accept(tree),
          () -> {
            tree.checkInvariants();
            assertEquals(Trees.items(50), Trees.list(tree));
            assertEquals(modCount, tree.modCount());
          });
      tree.checkInvariants();
      assertNotEquals(50, tree.size());
    }
  }

  @Test
  void aTreeWithoutStatesGetsThemBack() {
    for (int which = 0; which < 3; which++) {
      AbTree<Integer, Integer> sound = Trees.loaded(Trees.TWO_THREE, 20, wired);
      AbTree<Integer, Integer> broken = sound.copy();
      assertTrue(wire.fails(() -> broken.remove(5), 5, Long.MAX_VALUE));
      assertThrows(IllegalStateException.class, broken::root);
      AbTree<Integer, Integer> result = which == 2 ? sound : broken;
      if (which == 0) {
        broken.removeRange(3, 5);
      } else if (which == 1) {
        sound.removeRange(0, 19);
        broken.append(sound);
      } else {
        sound.removeRange(1, 20);
        sound.append(broken);
      }
      result.checkInvariants();
      assertEquals(which == 0 ? 18 : 21, result.size());
    }
  }

  @Test
  void refusesBadRanksAndKeysOutOfOrder() {
    AbTree<Integer, Integer> tree = Trees.loaded(Trees.TWO_THREE, 9);
    assertThrows(IndexOutOfBoundsException.class, () -> tree.removeRange(-1, 2));
    assertThrows(IndexOutOfBoundsException.class, () -> tree.removeRange(3, 2));
    assertThrows(IndexOutOfBoundsException.class, () -> tree.removeRange(3, 10));
    assertEquals(
        "keys out of order: 0 follows 8",
        assertThrows(IllegalArgumentException.class, () -> tree.append(tree)).getMessage());
    AbTree<Integer, Integer> falling =
        new AbTree<>(Comparator.<Integer>reverseOrder(), Trees.TWO_THREE, List.of());
    falling.insert(20, 0);
    falling.insert(30, 0);
    assertThrows(IllegalArgumentException.class, () -> tree.append(falling));
    assertEquals(Trees.items(9), Trees.list(tree));
  }

  @Test
  void aTreeThatIsAppendedToItselfDoublesUntilItIsFull() {
    AbTree<Integer, Integer> tree = Trees.loaded(Balance.weight(2, 32), 1, wired);
    for (int doublings = 0; doublings < 30; doublings++) {
      tree.append(tree);
    }
    assertThrows(IllegalStateException.class, () -> tree.append(tree));
    assertEquals(1 << 30, tree.root().state(wired));
    tree.removeRange(5, tree.size() - 5);
    tree.checkInvariants();
  }

  @Test
  void aComparatorOrHookThatChangesTheTreeIsRefused() {
    AtomicReference<Runnable> once = new AtomicReference<>(() -> {});
    Comparator<Integer> order =
        (left, right) -> {
          once.getAndSet(() -> {}).run();
          return left.compareTo(right);
        };
    Annotation<Integer, Integer, Integer> calling = node -> order.compare(0, 0);
    AbTree<Integer, Integer> tree = new AbTree<>(order, Trees.TWO_THREE, List.of(calling));
    tree.load(Trees.items(30).iterator());
    AbTree<Integer, Integer> tail = tree.copy();
    tail.removeRange(0, 29);
    once.set(() -> tree.removeRange(0, 9));
    assertThrows(ConcurrentModificationException.class, () -> tree.removeRange(3, 20));
    once.set(() -> tree.append(tail));
    assertThrows(ConcurrentModificationException.class, () -> tree.removeRange(3, 20));
    once.set(() -> tree.remove(0));
    assertThrows(ConcurrentModificationException.class, () -> tree.append(tail));
    assertEquals(without(30, 0, 1), Trees.list(tree));
  }

  /** Its build takes all that the children hold, and it knows only the hooks for single items. */
  private static class Hoard implements Annotation<Integer, Integer, Integer> {
    @Override
    public Integer build(Node<Integer, Integer> node) {
      int held = node.isLeaf() ? node.size() : 0;
      for (int i = 0; !node.isLeaf() && i < node.size(); i++) {
        held += node.child(i).state(this);
        node.editChild(i).setState(this, 0);
      }
      return held;
    }

    @Override
    public Integer copy(Node<Integer, Integer> node) {
      return node.state(this);
    }

    @Override
    public void inserted(Update<Integer, Integer> update) {
      Node<Integer, Integer> root = update.node(update.height());
      root.setState(this, root.state(this) + 1);
    }

    @Override
    public void removed(Update<Integer, Integer> update) {
      Node<Integer, Integer> root = update.node(update.height());
      root.setState(this, root.state(this) - 1);
    }

    @Override
    public void split(Node<Integer, Integer> parent, int index) {
      parent.child(index + 1).setState(this, 0);
    }

    @Override
    public void fused(Node<Integer, Integer> parent, int index, Node<Integer, Integer> absorbed) {}

    @Override
    public void dropping(Node<Integer, Integer> root) {
      root.editChild(0).setState(this, root.state(this));
    }

    @Override
    public boolean isValid(Node<Integer, Integer> node) {
      return node.state(this) == 0 || node.state(this) == node.weight();
    }
  }

  @Test
  void anAnnotationThatMovesThingsUpWorksWithOrWithoutReleasing() {
    Hoard releasing =
        new Hoard() {
          @Override
          public boolean releasing(Node<Integer, Integer> branch) {
            wire.touch();
            for (int i = 0; i < branch.size(); i++) {
              branch.editChild(i).setState(this, branch.child(i).weight());
            }
            return true;
          }
        };
    for (Hoard hoard : List.of(new Hoard(), releasing)) {
      for (int to : new int[] {105, 900}) {
        AbTree<Integer, Integer> whole = Trees.loaded(Trees.TWO_THREE, 1000, hoard);
        AbTree<Integer, Integer> cut = whole.copy();
        assertEquals(hoard == releasing, wire.count(() -> cut.removeRange(100, to)) > 0);
        assertEquals(without(1000, 100, to), Trees.list(cut));
        assertEquals(cut.size(), cut.root().state(hoard));
        assertFalse(cut.modCount() == whole.copy().modCount());

        // This tree has never built a branch, and learns from the other what the annotation does.
        AbTree<Integer, Integer> small = Trees.loaded(Trees.TWO_THREE, 1, hoard);
        small.append(whole);
        small.checkInvariants();
        assertEquals(1001, small.root().state(hoard));
        assertEquals(1000, whole.root().state(hoard));
      }
    }
  }

  @Test
  void aCutCountsItsItemsAndOneItemGoesThroughTheHook() {
    List<Integer> removed = new ArrayList<>();
    Annotation<Integer, Integer, Integer> watcher =
        new Annotation<>() {
          @Override
          public Integer build(Node<Integer, Integer> node) {
            return 0;
          }

          @Override
          public void removed(Update<Integer, Integer> update) {
            removed.add(update.key());
          }
        };
    AbTree<Integer, Integer> tree = Trees.loaded(Trees.TWO_THREE, 100, watcher);
    int before = tree.removalCount();
    tree.removeRange(40, 41);
    tree.removeRange(10, 30);
    assertEquals(List.of(40), removed);
    assertEquals(before + 21, tree.removalCount());
  }

  @Test
  void aTreeWithOtherAnnotationsIsAppendedItemByItem() {
    Annotation<Integer, Integer, List<Long>> ours = Annotation.of(new Trees.Hash());
    AbTree<Integer, Integer> tree = Trees.loaded(Trees.TWO_THREE, 1, ours);
    tree.append(Trees.loaded(Trees.TWO_THREE, 50, Annotation.of(new Trees.Hash())));
    tree.checkInvariants();
    assertSame(tree.layout, tree.root().child(tree.root().size() - 1).layout);
  }

  @Test
  void withoutReleasingOnlyASmallRangeGoesItemByItem() {
    Hoard hoard =
        new Hoard() {
          @Override
          public void removed(Update<Integer, Integer> update) {
            wire.touch();
            super.removed(update);
          }
        };
    for (int count : new int[] {99, 100}) {
      AbTree<Integer, Integer> tree = Trees.loaded(Trees.TWO_THREE, 1600, hoard);
      int before = tree.removalCount();
      assertEquals(count < 100 ? count : 0, wire.count(() -> tree.removeRange(7, 7 + count)));
      assertEquals(before + count, tree.removalCount());
    }
  }
}
