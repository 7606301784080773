package org.abtree.augment.internal.fold;

import org.abtree.augment.internal.check.Callbacks;
import org.abtree.augment.internal.fold.Folds.Total;
import org.abtree.augment.internal.view.View;
import org.abtree.augment.internal.view.View.Bound;
import org.abtree.core.AbTree;
import org.abtree.core.Node;
import org.jspecify.annotations.Nullable;

/**
 * Folds a range of a tree in one descent, which forks where the range's two ends part. All entries
 * between the two paths are taken whole.
 */
public final class RangeFolds {
  private RangeFolds() {}

  /** Returns the fold of the items between the bounds of a view, in the order of its tree. */
  public static <K extends @Nullable Object, V extends @Nullable Object, S extends @Nullable Object>
      S byKeys(Folds<K, V, S> folds, View<K, V> view) {
    AbTree<K, V> tree = view.tree();
    int version = tree.version();
    try {
      Total<K, V, S> total = folds.start();
      addByKeys(tree, total, tree.root(), view.low(), view.high());
      return total.result();
    } finally {
      Callbacks.checkUnchanged(tree, version);
    }
  }

  private static <K extends @Nullable Object, V extends @Nullable Object> void addByKeys(
      AbTree<K, V> tree,
      Total<K, V, ?> total,
      Node<K, V> node,
      @Nullable Bound<K> low,
      @Nullable Bound<K> high) {
    int from = low == null ? 0 : node.rank(low.key(), !low.inclusive());
    int to = high == null ? node.size() : node.rank(high.key(), high.inclusive());
    if (node.isLeaf() || from > to) {
      add(total, node, from, to);
      return;
    }
    // A bound lies in the child before the first whose key is past it.
    if (from > 0) {
      addByKeys(tree, total, tree.fetchChild(node, from - 1), low, from == to ? high : null);
    }
    add(total, node, from, high == null ? to : to - 1);
    if (high != null && from < to) {
      addByKeys(tree, total, tree.fetchChild(node, to - 1), null, high);
    }
  }

  /** Returns the fold of the items with the ranks [from, to). */
  public static <K extends @Nullable Object, V extends @Nullable Object, S extends @Nullable Object>
      S byRanks(Folds<K, V, S> folds, AbTree<K, V> tree, int from, int to) {
    int version = tree.version();
    try {
      Total<K, V, S> total = folds.start();
      addByRanks(total, tree.root(), from, to);
      return total.result();
    } finally {
      Callbacks.checkUnchanged(tree, version);
    }
  }

  private static <K extends @Nullable Object, V extends @Nullable Object> void addByRanks(
      Total<K, V, ?> total, Node<K, V> node, int from, int to) {
    if (node.isLeaf() || from == to) {
      add(total, node, from, to);
      return;
    }
    // The children [first, end) are wholly within the range.
    int first = from == 0 ? 0 : node.indexAt(from - 1) + 1;
    int end = to == node.weight() ? node.size() : node.indexAt(to);
    if (from < node.offset(first)) {
      int offset = node.offset(first - 1);
      addByRanks(
          total, node.child(first - 1), from - offset, Math.min(to, node.offset(first)) - offset);
    }
    add(total, node, first, end);
    if (first <= end && node.offset(end) < to) {
      addByRanks(total, node.child(end), 0, to - node.offset(end));
    }
  }

  private static <K extends @Nullable Object, V extends @Nullable Object> void add(
      Total<K, V, ?> total, Node<K, V> node, int from, int to) {
    if (from < to) {
      total.add(node, from, to);
    }
  }
}
