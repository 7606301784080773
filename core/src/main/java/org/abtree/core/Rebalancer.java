package org.abtree.core;

import org.jspecify.annotations.Nullable;

/**
 * Split, fuse and share, for every key type and both balance rules. Each step is complete before
 * its hook runs, so all items are in the tree, in order, whenever a hook throws.
 */
final class Rebalancer {
  private Rebalancer() {}

  /** Repairs the nodes of a writable path that has gained an item. */
  static <K extends @Nullable Object, V extends @Nullable Object> void afterInsert(
      Store<K, V> store, Path<K, V> path) {
    Balance balance = store.layout.balance;
    for (int height = 1; height < path.height(); height++) {
      if (balance.isOverfull(path.node(height))) {
        split(path.node(height + 1), path.index(height + 1));
      }
    }
    Node<K, V> root = store.root;
    if (balance.isOverfull(root)) {
      Node<K, V> newRoot = new Node<>(root.layout, root.owner, root.height + 1);
      newRoot.appendChild(root);
      store.root = newRoot;
      newRoot.buildStates();
      split(newRoot, 0);
    }
  }

  /** Repairs the nodes of a writable path that has lost an item. */
  static <K extends @Nullable Object, V extends @Nullable Object> void afterRemove(
      Store<K, V> store, Path<K, V> path) {
    Balance balance = store.layout.balance;
    for (int height = 1; height < path.height(); height++) {
      if (balance.isUnderfull(path.node(height))) {
        Node<K, V> parent = path.node(height + 1);
        int left = Math.max(path.index(height + 1) - 1, 0);
        fuse(parent, left);
        if (balance.needsShare(parent.child(left))) {
          split(parent, left);
        }
      }
    }
    Node<K, V> root = store.root;
    if (!root.isLeaf() && root.size == 1) {
      for (Annotation<K, V, ?> annotation : root.layout.annotations) {
        annotation.dropping(root);
      }
      store.root = root.child(0);
    }
  }

  private static <K extends @Nullable Object, V extends @Nullable Object> void split(
      Node<K, V> parent, int index) {
    Node<K, V> left = parent.child(index);
    Node<K, V> right = left.splitOff(parent.layout.balance.splitPoint(left));
    parent.track(index);
    parent.insertChild(index + 1, right, parent.offset(index) + left.weight);
    for (Annotation<K, V, ?> annotation : parent.layout.annotations) {
      annotation.split(parent, index);
    }
  }

  private static <K extends @Nullable Object, V extends @Nullable Object> void fuse(
      Node<K, V> parent, int index) {
    Node<K, V> right = parent.child(index + 1);
    parent.editChild(index).append(right, 0);
    parent.track(index);
    parent.close(index + 1, 1);
    for (Annotation<K, V, ?> annotation : parent.layout.annotations) {
      annotation.fused(parent, index, right);
    }
  }
}
