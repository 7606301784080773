package org.abtree.core;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Leads a path to a key, for readers and the writer alike, and changes nothing else. A comparison
 * is user code, which may call back and change the tree. So each method that is given the tree ends
 * in a check, which also explains whatever a search through changing nodes has thrown.
 */
final class Finder {
  private Finder() {}

  /** Gives a path the words of a key. */
  static <K extends @Nullable Object, V extends @Nullable Object> Path<K, V> aim(
      AbTree<K, V> tree, Path<K, V> path, K key) {
    int version = tree.version;
    path.aim(key);
    tree.checkVersion(version);
    return path;
  }

  /**
   * Leads to the place before the equal keys or, if {@code inclusive}, after them. Returns whether
   * an inclusive search has found the key in the item before the place.
   */
  static boolean toKey(
      AbTree<?, ?> tree, Path<?, ?> path, @Nullable Object key, boolean inclusive) {
    int version = tree.version;
    try {
      return path.keys.descend(path.aim(key), key, inclusive);
    } finally {
      tree.checkVersion(version);
    }
  }

  /** Leads to the place after the equal keys, and returns whether there are any. */
  static boolean toNewKey(AbTree<?, ?> tree, Path<?, ?> path, @Nullable Object key, int likelyEnd) {
    int version = tree.version;
    try {
      return toAimedKey(path.aim(key), key, likelyEnd);
    } finally {
      tree.checkVersion(version);
    }
  }

  /** Tries the first (−1) or last (1) item before it searches, so input in order costs one step. */
  static <K extends @Nullable Object, V extends @Nullable Object> boolean toAimedKey(
      Path<K, V> path, @Nullable Object key, int likelyEnd) {
    Keys keys = path.keys;
    if (likelyEnd != 0 && path.root.size > 0) {
      path.toEnd(path.root, likelyEnd);
      int side = keys.compare(path.word, path.second, key, path.leaf, path.index);
      if (likelyEnd > 0 ? side >= 0 : side < 0) {
        path.index += likelyEnd > 0 ? 1 : 0;
        return side == 0;
      }
    }
    return keys.descend(path, key, true);
  }

  /** Returns the number of items that are not after the key at which a path aims. */
  static int rankAfter(Path<?, ?> aimed, @Nullable Object key) {
    Path<?, ?> path = new Path<>(aimed.root).aim(aimed.word, aimed.second);
    path.keys.descend(path, key, true);
    return path.rank();
  }

  /** Returns whether an item has an equal key and an equal value. */
  static <K extends @Nullable Object, V extends @Nullable Object> boolean contains(
      AbTree<K, V> tree, K key, @Nullable Object value) {
    int version = tree.version;
    try {
      Path<K, V> path = new Path<>(tree.root).aim(key);
      path.keys.descend(path, key, false);
      return toValue(path, key, value, Integer.MAX_VALUE);
    } finally {
      tree.checkVersion(version);
    }
  }

  /** Steps over at most {@code limit} items with the key, and stops at one with an equal value. */
  static boolean toValue(Path<?, ?> path, @Nullable Object key, @Nullable Object value, int limit) {
    for (int seen = 0; seen < limit && isAtKey(path, key); seen++, path.index++) {
      if (Objects.equals(value, path.leaf.content(path.index))) {
        return true;
      }
    }
    return false;
  }

  /** Moves on to an item if need be, and returns whether there is one and it has the key. */
  static boolean isAtKey(Path<?, ?> path, @Nullable Object key) {
    return path.reachItem()
        && path.keys.compare(path.word, path.second, key, path.leaf, path.index) == 0;
  }

  /** Returns an item of a leaf, which runs a packed order's {@code unpack}. */
  static <K extends @Nullable Object, V extends @Nullable Object> Map.Entry<K, V> entry(
      AbTree<K, V> tree, Node<K, V> leaf, int index) {
    int version = tree.version;
    Map.Entry<K, V> entry = leaf.entry(index);
    tree.checkVersion(version);
    return entry;
  }

  /** No search would show the first key to the comparator, which may want to refuse it. */
  static <K extends @Nullable Object> void checkFirstKey(AbTree<K, ?> tree, K key) {
    if (tree.isEmpty()) {
      int version = tree.version;
      int unused = tree.comparator().compare(key, key);
      tree.checkVersion(version);
    }
  }

  /** Aims a path at a key, and refuses that unless it fits into the gap at the end of the path. */
  static <K extends @Nullable Object, V extends @Nullable Object> void checkFits(
      AbTree<K, V> tree, Path<K, V> path, K key) {
    if (tree.layout.keys != NoKeys.INSTANCE) {
      int version = tree.version;
      try {
        checkBetween(path.aim(key), key, 0);
      } finally {
        tree.checkVersion(version);
      }
      checkFirstKey(tree, key);
    }
  }

  /** Refuses items, whose keys are words alone, that cannot stand in place of so many at a path. */
  static void checkFits(Path<?, ?> path, int dropped, Node<?, ?> items) {
    int last = items.size - 1;
    if (last < 0 || !items.hasWords()) {
      return;
    }
    for (int i = 0; i < last; i++) {
      if (items.word(i) >= items.word(i + 1) && Item.at(items, i).compareTo(items, i + 1) > 0) {
        throw outOfOrder(items.key(i + 1), path.rank() + i + 1);
      }
    }
    checkBetween(path.aimAt(items, 0), null, dropped);
    checkBetween(path.aimAt(items, last), null, dropped);
  }

  /** Refuses the key at which a path aims unless it can stand in place of so many items there. */
  static void checkBetween(Path<?, ?> path, @Nullable Object key, int dropped) {
    if (side(path, key, -1) < 0 || side(path, key, dropped) > 0) {
      throw outOfOrder(path.keys.decode(path.word, path.second, key), path.rank());
    }
  }

  private static IllegalArgumentException outOfOrder(@Nullable Object key, int rank) {
    return new IllegalArgumentException(
        "the key %s is out of order at rank %s".formatted(key, rank));
  }

  /** Compares a key with the item at a distance from the end of a path; 0 if there is none. */
  private static int side(Path<?, ?> path, @Nullable Object key, int distance) {
    Keys keys = path.keys;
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
