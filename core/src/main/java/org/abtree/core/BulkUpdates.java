package org.abtree.core;

import static com.google.common.base.Preconditions.checkArgument;

import org.jspecify.annotations.Nullable;

/** Removes or appends many items: with a {@link Splicer} where one is needed and can be used. */
final class BulkUpdates {
  /** Without a splicer, a range that is this many times smaller than its tree goes item by item. */
  private static final int SMALL = 16;

  private BulkUpdates() {}

  static <K extends @Nullable Object, V extends @Nullable Object> void remove(
      AbTree<K, V> tree, int from, int to) {
    int count = to - from;
    if (count == tree.size()) {
      tree.clear();
    } else if (tree.failure == null && new Splicer<>(tree).cut(from, to)) {
      tree.removalCount += count;
    } else if (tree.failure == null && count < tree.size() / SMALL) {
      tree.atomically(
          () -> {
            for (int rank = to - 1; rank >= from; rank--) {
              tree.removeAt(rank);
            }
          });
    } else {
      tree.install(tree.reloaded(from, count, null));
      tree.removalCount += count;
    }
  }

  /** Nobody else has {@code other}. */
  static <K extends @Nullable Object, V extends @Nullable Object> void append(
      AbTree<K, V> tree, AbTree<K, V> other) {
    if (other.isEmpty()) {
      return;
    }
    Store.checkRoom(tree.size(), other.size());
    AbTree<K, V> tail = checkedTail(tree, other);
    if (tree.isEmpty()) {
      tree.setRoot(tail.root);
    } else if (tree.failure != null || !new Splicer<>(tree).join(tail.root)) {
      Loader<K, V> loader = new Loader<>(tree.layout);
      loader.addAll(tree, 0, tree.size());
      loader.addAll(tail, 0, tail.size());
      tree.install(loader.finish());
    }
  }

  /** Returns the items of {@code other} in nodes that can follow those of {@code tree}. */
  private static <K extends @Nullable Object, V extends @Nullable Object> AbTree<K, V> checkedTail(
      AbTree<K, V> tree, AbTree<K, V> other) {
    int expected = tree.version;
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
      tail.load(other.iterator());
    }
    tree.checkVersion(expected);
    return tail;
  }
}
