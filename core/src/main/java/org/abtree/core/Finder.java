package org.abtree.core;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The searches that lead a path to the place of an update. They call user code, which may call back
 * and so change the tree or take over the path. Each therefore ends in a check, which also explains
 * whatever a search through changing nodes has thrown.
 */
abstract class Finder<K extends @Nullable Object, V extends @Nullable Object> extends Store<K, V> {
  /** This many equal keys are simply looked at, one after the other. */
  private static final int FEW_TIES = 8;

  Finder(Layout<K, V> layout) {
    super(layout);
  }

  Finder() {}

  /** Is {@link Path#toAfter}. */
  final boolean findAfter(Update<K, V> path, long word, long second, @Nullable Object key) {
    int uses = path.uses;
    int expected = version;
    try {
      return path.toAfter(root, word, second, key);
    } finally {
      checkUndisturbed(path, uses, expected);
    }
  }

  /** No search would show the first key to the comparator, which may want to refuse it. */
  final void checkFirstKey(Update<K, V> path, K key) {
    if (root.size == 0) {
      int uses = path.uses;
      int expected = version;
      int unused = layout.comparator.compare(key, key);
      checkUndisturbed(path, uses, expected);
    }
  }

  /**
   * Leads to the first item with the key and an equal value, and returns whether there is one.
   *
   * @param isWriter whether the search may build and use an aid for long runs of equal keys
   */
  final boolean findItem(
      Update<K, V> path,
      long word,
      long second,
      @Nullable Object key,
      @Nullable Object value,
      boolean isWriter) {
    int uses = path.uses;
    int expected = version;
    try {
      path.toBefore(root, word, second, key);
      for (int seen = 0; path.leafIndex < path.leaf.size || path.stepLeaf(1); path.leafIndex++) {
        if (layout.compare(word, second, key, path.leaf, path.leafIndex) != 0) {
          return false;
        }
        if (Objects.equals(value, path.leaf.content(path.leafIndex))) {
          return true;
        }
        if (++seen == FEW_TIES
            && isWriter
            && Ties.find(this, path, new Item(word, second, key, value))) {
          return true;
        }
      }
      return false;
    } finally {
      checkUndisturbed(path, uses, expected);
    }
  }
}
