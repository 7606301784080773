package org.abtree.core;

import org.jspecify.annotations.Nullable;

/**
 * Split, fuse and share, for every key type and both balance rules. Each step is complete before
 * its hook runs, so all items are in the tree, in order, whenever a hook throws.
 */
final class Rebalancer {
  private Rebalancer() {}

  /** Returns whether a path that has gained (+1) or lost (−1) an item has a node to repair. */
  static boolean isDue(Path<?, ?> path, int change) {
    Balance balance = path.leaf.layout.balance;
    if (change > 0
        ? balance.isOverfull(path.leaf)
        : path.branches > 0 && balance.isUnderfull(path.leaf)) {
      return true;
    }
    // Under degree balance, only the repair of a child changes a branch.
    for (int level = 0; balance.byWeight && level < path.branches; level++) {
      Node<?, ?> branch = path.branch(level);
      if (change > 0
          ? balance.isOverfull(branch)
          : level + 1 < path.branches && balance.isUnderfull(branch)) {
        return true;
      }
    }
    return false;
  }

  /** Repairs the nodes of a writable path that has gained an item. */
  static <K extends @Nullable Object, V extends @Nullable Object> void afterInsert(
      Store<K, V> tree, Update<K, V> path) {
    Layout<K, V> layout = tree.layout;
    for (int height = 1; height <= path.height(); height++) {
      Node<K, V> node = path.node(height);
      if (!layout.balance.isOverfull(node)) {
        continue;
      }
      int grownAt = node.isLeaf() ? path.leafIndex : -1;
      if (height < path.height()) {
        splitWithHooks(path.node(height + 1), path.index(height + 1), grownAt);
      } else {
        tree.root = rootAbove(node);
        layout.buildStates(tree.root);
        splitWithHooks(tree.root, 0, grownAt);
      }
    }
  }

  /** Repairs the nodes of a writable path that has lost an item. */
  static <K extends @Nullable Object, V extends @Nullable Object> void afterRemove(
      Store<K, V> tree, Update<K, V> path) {
    Layout<K, V> layout = tree.layout;
    for (int height = 1; height < path.height(); height++) {
      if (layout.balance.isUnderfull(path.node(height))) {
        Node<K, V> parent = path.node(height + 1);
        int left = Math.max(path.index(height + 1) - 1, 0);
        Node<K, V> absorbed = fuse(parent, left);
        for (Annotation<K, V, ?> annotation : layout.annotations) {
          annotation.fused(parent, left, absorbed);
        }
        if (layout.balance.needsShare(parent.child(left))) {
          splitWithHooks(parent, left, -1);
        }
      }
    }
    Node<K, V> root = tree.root;
    if (!root.isLeaf() && root.size == 1) {
      for (Annotation<K, V, ?> annotation : layout.annotations) {
        annotation.dropping(root);
      }
      tree.root = root.child(0);
    }
  }

  private static <K extends @Nullable Object, V extends @Nullable Object> void splitWithHooks(
      Node<K, V> parent, int index, int grownAt) {
    split(parent, index, grownAt);
    for (Annotation<K, V, ?> annotation : parent.layout.annotations) {
      annotation.split(parent, index);
    }
  }

  /** Returns a branch without states whose one child is {@code root}. */
  static <K extends @Nullable Object, V extends @Nullable Object> Node<K, V> rootAbove(
      Node<K, V> root) {
    Node<K, V> above = new Node<>(root.layout, root.owner, root.height + 1, 2);
    above.appendChild(root);
    return above;
  }

  /** Splits a writable child; see {@link Node#splitOff}. */
  static <K extends @Nullable Object, V extends @Nullable Object> void split(
      Node<K, V> parent, int index, int grownAt) {
    Node<K, V> left = parent.child(index);
    Node<K, V> right = left.splitOff(parent.layout.balance.splitPoint(left, grownAt), grownAt);
    Guesses.renew(parent, index);
    parent.insertChild(index + 1, right, parent.offset(index) + left.weight);
  }

  /** Lets a child take in its right sibling, and returns that. */
  static <K extends @Nullable Object, V extends @Nullable Object> Node<K, V> fuse(
      Node<K, V> parent, int index) {
    Node<K, V> right = parent.child(index + 1);
    parent.ownChild(index).append(right);
    Guesses.renew(parent, index);
    parent.close(index + 1, 1);
    parent.shrinkIfSparse();
    return right;
  }
}
