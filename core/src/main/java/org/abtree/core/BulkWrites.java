package org.abtree.core;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The writes of several items. Each picks the cheapest way that the annotations allow: a step in
 * one leaf, single items, a {@link Splicer}, or a {@link Loader}. The {@link Writer} carries it
 * out.
 */
record BulkWrites<K extends @Nullable Object, V extends @Nullable Object>(
    AbTree<K, V> tree, Writer<K, V> writer) {
  /** Without a splicer, a range that is this many times smaller than its tree goes item by item. */
  private static final int SMALL = 16;

  /**
   * Fewer items than this leave a tree without annotations faster from their leaves than by a cut.
   */
  private static final int FEW = 256;

  /** Removes the ranks [from, to). */
  void remove(int from, int to) {
    int count = to - from;
    if (count == 1) {
      removeAt(from);
    } else if (count == tree.size()) {
      writer.clear();
    } else if (tree.failure != null) {
      writer.replaceByLoading(from, count, List.of());
    } else if (count < FEW && !tree.layout.isAnnotated && !tree.layout.balance.byWeight) {
      removeFromLeaves(from, count);
    } else if (!writer.replaceRoot(
        from, count, 0, owner -> Splicer.cut(tree.root, owner, from, to))) {
      removeWithoutCut(from, count);
    }
  }

  private void removeAt(int rank) {
    writer.write(writer.beginAt(rank), Change.REMOVE, null, null);
  }

  /** Each step takes as many as follow in a leaf, and leave it at most one short of its minimum. */
  private void removeFromLeaves(int from, int count) {
    for (int left = count; left > 0; ) {
      Path<K, V> path = writer.beginAt(from);
      int removable = path.leaf.size - Math.max(path.index, tree.layout.balance.a - 1);
      int step = Math.min(left, Math.max(removable, 1));
      writer.write(path, new Change.Range(step, tree.layout.emptyRoot), null, null);
      left -= step;
    }
  }

  private void removeWithoutCut(int from, int count) {
    if (count < tree.size() / SMALL) {
      writer.atomically(() -> IntStream.range(0, count).forEach(i -> removeAt(from)));
    } else {
      writer.replaceByLoading(from, count, List.of());
    }
  }

  /** Gives the item at a rank another key, which is two words, and another value. */
  @SuppressWarnings({"unchecked", "NullAway"}) // The words stand for a K.
  void replaceKey(int rank, long word, long second, V value) {
    Path<K, V> path = writer.beginAt(rank).aim(word, second);
    Finder.checkBetween(path, null, 1);
    if (tree.failure == null && !tree.layout.movesUp()) {
      writer.write(path, Change.REPLACE_KEY, null, value);
    } else {
      writer.atomically(
          () -> {
            removeAt(rank);
            writer.insertAt(rank, (K) tree.layout.keys.decode(word, second, null), value);
          });
    }
  }

  /** Puts the items of a loose leaf, whose keys are words alone, in place of [from, to). */
  void replace(int from, int to, Node<K, V> items) {
    int dropped = to - from;
    AbTree.checkRoom(tree.size(), items.size - dropped);
    Path<K, V> path = writer.begin();
    if (dropped == 0) {
      path.toGap(from);
    } else {
      path.moveToRank(from);
    }
    Finder.checkFits(path, dropped, items);
    boolean isOneStep =
        tree.layout.takesRanges
            && path.index + dropped <= path.leaf.size
            && tree.layout.balance.canRepair(path.leaf.size - dropped + items.size);
    if (isOneStep || tree.failure != null) {
      writer.write(path, new Change.Range(dropped, items), null, null);
    } else {
      replaceOneByOne(from, dropped, items);
    }
  }

  /**
   * An undo by a copy would make every later write duplicate its nodes, so this keeps the items.
   */
  private void replaceOneByOne(int from, int dropped, Node<K, V> items) {
    List<Item> oldItems = new ArrayList<>();
    for (Cursor<K, V> cursor = tree.cursor(from); oldItems.size() < dropped; cursor.next()) {
      oldItems.add(cursor.item());
    }
    int others = tree.size() - dropped;
    try {
      for (int rank = from + dropped - 1; rank >= from; rank--) {
        removeAt(rank);
      }
      for (int i = 0; i < items.size; i++) {
        Item item = Item.at(items, i);
        Path<K, V> path = writer.begin().aim(item.word(), item.second());
        path.toGap(from + i);
        writer.write(path, Change.INSERT, null, item.value());
      }
    } catch (Throwable thrown) {
      writer.undoSeveral(thrown, from, tree.size() - others, oldItems);
      throw thrown;
    }
  }

  /** Adds the items of a tree that nobody else has. */
  void append(AbTree<K, V> other) {
    if (other.isEmpty()) {
      return;
    }
    AbTree.checkRoom(tree.size(), other.size());
    AbTree<K, V> tail = checkedTail(other);
    if (tree.isEmpty()) {
      writer.replaceRoot(0, 0, tail.size(), owner -> tail.root);
    } else if (tree.failure != null
        || !writer.replaceRoot(
            tree.size(), 0, tail.size(), owner -> Splicer.join(tree.root, tail.root, owner))) {
      writer.replaceByLoading(tree.size(), 0, Item.allOf(tail.root));
    }
  }

  /** Returns the items of {@code other} in nodes that can follow those of the tree. */
  private AbTree<K, V> checkedTail(AbTree<K, V> other) {
    int version = tree.version;
    if (!tree.isEmpty()) {
      K last = tree.select(tree.size() - 1).getKey();
      K first = other.select(0).getKey();
      checkArgument(
          tree.comparator().compare(first, last) >= 0,
          "keys out of order: %s follows %s",
          first,
          last);
    }
    AbTree<K, V> tail = other;
    if (other.failure != null || !tree.layout.adopt(other.layout)) {
      tail = new AbTree<>(tree.layout);
      tail.bulk().load(other.iterator(), true);
    }
    tree.checkVersion(version);
    return tail;
  }

  /** Replaces all items. The iterator may read the tree, but not change it. */
  void load(Iterator<? extends Map.Entry<? extends K, ? extends V>> sorted, boolean wereAdded) {
    int version = tree.version;
    Node<K, V> loaded = new Loader<>(tree.layout).addChecked(sorted, wereAdded).finish();
    tree.checkVersion(version);
    writer.load(loaded);
  }

  /** Replaces all items with ones that may not be complete yet, and so does not compare them. */
  void loadUnchecked(Iterator<? extends Map.Entry<? extends K, ? extends V>> sorted) {
    writer.loadAnyway(new Loader<>(tree.layout).addUnchecked(sorted).finish());
  }
}
