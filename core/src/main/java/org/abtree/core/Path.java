package org.abtree.core;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The way from the root to a place in a leaf: a node and an index for each height. Finding a path
 * is the only step of an update that compares keys, and it changes nothing.
 */
final class Path<K extends @Nullable Object, V extends @Nullable Object> {
  // The leaf comes first.
  private final Node<K, V>[] nodes;
  private final int[] indexes;

  @SuppressWarnings("unchecked") // The array is private, and holds nodes of one tree.
  private Path(Node<K, V> root) {
    nodes = (Node<K, V>[]) new Node<?, ?>[root.height];
    indexes = new int[root.height];
  }

  /** Returns the path to the place before the keys equal to the item's, or else after them. */
  static <K extends @Nullable Object, V extends @Nullable Object> Path<K, V> toKey(
      Node<K, V> root, Item item, boolean afterEqual) {
    Path<K, V> path = new Path<>(root);
    Node<K, V> node = root;
    while (!node.isLeaf()) {
      int index = root.layout.search(item, afterEqual, node, 1) - 1;
      path.set(node, index);
      node = Prefetch.child(root, node, index);
    }
    path.set(node, root.layout.search(item, afterEqual, node, 0));
    return path;
  }

  /** Returns the path to an item that exists. */
  static <K extends @Nullable Object, V extends @Nullable Object> Path<K, V> toRank(
      Node<K, V> root, int rank) {
    Path<K, V> path = new Path<>(root);
    Node<K, V> node = root;
    int position = rank;
    while (!node.isLeaf()) {
      int index = node.indexAt(position);
      path.set(node, index);
      position -= node.offset(index);
      node = node.child(index);
    }
    path.set(node, position);
    return path;
  }

  void set(Node<K, V> node, int index) {
    nodes[node.height - 1] = node;
    indexes[node.height - 1] = index;
  }

  int height() {
    return nodes.length;
  }

  Node<K, V> node(int height) {
    return nodes[height - 1];
  }

  int index(int height) {
    return indexes[height - 1];
  }

  Node<K, V> leaf() {
    return nodes[0];
  }

  int leafIndex() {
    return indexes[0];
  }

  int rank() {
    int rank = 0;
    for (int i = 0; i < nodes.length; i++) {
      rank += nodes[i].offset(indexes[i]);
    }
    return rank;
  }

  /**
   * On a path to the place after the keys equal to the item's, steps back onto the last of them, if
   * there is one. It lies in the same leaf, because a child's key is its first key.
   */
  boolean stepBackOnto(Item item) {
    if (indexes[0] == 0 || nodes[0].layout.compare(item, nodes[0], indexes[0] - 1) != 0) {
      return false;
    }
    indexes[0]--;
    return true;
  }

  /**
   * On a path to the place before the keys equal to the item's, steps forward onto the first of
   * them that also has an equal value, if there is one.
   */
  boolean stepOnto(Item item) {
    for (int left = nodes[nodes.length - 1].weight - rank(); left > 0; left--, indexes[0]++) {
      if (indexes[0] == nodes[0].size) {
        stepLeaf(1);
      }
      if (nodes[0].layout.compare(item, nodes[0], indexes[0]) != 0) {
        return false;
      }
      if (Objects.equals(item.value(), nodes[0].content(indexes[0]))) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the nearest item of the next (+1) or previous (−1) leaf, which must exist. */
  void stepLeaf(int direction) {
    int level = 1;
    while (indexes[level] == (direction > 0 ? nodes[level].size - 1 : 0)) {
      level++;
    }
    indexes[level] += direction;
    for (; level > 0; level--) {
      Node<K, V> child = nodes[level].child(indexes[level]);
      set(child, direction > 0 ? 0 : child.size - 1);
    }
  }
}
