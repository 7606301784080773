package org.abtree.core;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Leads a path to a key. That calls user code, which may call back and change the tree. So each
 * search ends in a check, which also explains whatever a search through changing nodes has thrown.
 */
final class Finder {
  /** This many equal keys are simply looked at, one after the other. */
  private static final int FEW_TIES = 8;

  private Finder() {}

  /** Is {@link Keys#descend}. */
  static boolean toKey(
      AbTree<?, ?> tree, Path<?, ?> path, @Nullable Object key, boolean inclusive) {
    int expected = tree.version;
    try {
      return tree.layout.keys.descend(path.aim(key), key, inclusive);
    } finally {
      tree.checkVersion(expected);
    }
  }

  /** Is an inclusive {@link #toKey} for a key that may be about to be inserted. */
  static boolean toNewKey(AbTree<?, ?> tree, Path<?, ?> path, @Nullable Object key) {
    int expected = tree.version;
    try {
      return toAimedKey(tree, path.aim(key), key);
    } finally {
      tree.checkVersion(expected);
    }
  }

  /** After an insert at one end this tries that end first, so input in order costs one step. */
  static <K extends @Nullable Object, V extends @Nullable Object> boolean toAimedKey(
      AbTree<?, ?> tree, Path<K, V> path, @Nullable Object key) {
    Keys keys = tree.layout.keys;
    Owner owner = tree.owner;
    int end = owner == null ? 0 : owner.lastEnd;
    if (owner != null && end != 0 && path.root.size > 0) {
      path.toEnd(path.root, end);
      int side = keys.compare(path.word, path.second, key, path.leaf, path.index);
      if (end > 0 ? side >= 0 : side < 0) {
        path.index += end > 0 ? 1 : 0;
        return side == 0;
      }
    }
    boolean found = keys.descend(path, key, true);
    if (owner != null) {
      owner.lastEnd = (byte) path.end();
    }
    return found;
  }

  /** No search would show the first key to the comparator, which may want to refuse it. */
  static <K extends @Nullable Object> void checkFirstKey(AbTree<K, ?> tree, K key) {
    if (tree.isEmpty()) {
      int expected = tree.version;
      int unused = tree.comparator().compare(key, key);
      tree.checkVersion(expected);
    }
  }

  /**
   * Leads an aimed path to the first item with the key and an equal value, and returns whether
   * there is one. Only a writer's search may build and use {@link Ties}.
   */
  static <K extends @Nullable Object, V extends @Nullable Object> boolean toItem(
      AbTree<K, V> tree, Path<K, V> path, @Nullable Object key, @Nullable Object value) {
    Keys keys = tree.layout.keys;
    int expected = tree.version;
    try {
      keys.descend(path, key, false);
      for (int seen = 1; path.reachItem(); seen++, path.index++) {
        if (keys.compare(path.word, path.second, key, path.leaf, path.index) != 0) {
          return false;
        }
        if (Objects.equals(value, path.leaf.content(path.index))
            || (seen == FEW_TIES && path.isBorrowed && Ties.find(tree, path, value))) {
          return true;
        }
      }
      return false;
    } finally {
      tree.checkVersion(expected);
    }
  }

  /**
   * Refuses a key that cannot stand in place of the {@code count} items, 0 or 1, at the end of an
   * aimed path.
   */
  static void checkFits(AbTree<?, ?> tree, Path<?, ?> path, @Nullable Object key, int count) {
    int expected = tree.version;
    try {
      if (side(path, key, -1) < 0 || side(path, key, count) > 0) {
        throw new IllegalArgumentException(
            "the key %s is out of order at rank %s"
                .formatted(tree.layout.keys.decode(path.word, path.second, key), path.rank()));
      }
    } finally {
      tree.checkVersion(expected);
    }
  }

  /** Compares a key with the item at a distance from the end of a path; 0 if there is none. */
  private static int side(Path<?, ?> path, @Nullable Object key, int distance) {
    Keys keys = path.root.layout.keys;
    int index = path.index + distance;
    if (index >= 0 && index < path.leaf.size) {
      return keys.compare(path.word, path.second, key, path.leaf, index);
    }
    int rank = path.rank() + distance;
    if (rank < 0 || rank == path.root.weight) {
      return 0;
    }
    Path<?, ?> neighbor = new Path<>(path.root);
    neighbor.toRank(rank);
    return keys.compare(path.word, path.second, key, neighbor.leaf, neighbor.index);
  }
}
