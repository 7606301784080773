package org.abtree.core;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The way from the root to a place in a leaf: a node and an index for each height. Finding a path
 * changes nothing, and the steps that change nodes follow it and compare no keys.
 */
class Path<K extends @Nullable Object, V extends @Nullable Object> {
  private static final Node<?, ?>[] NO_NODES = {};

  Node<K, V> leaf;
  int leafIndex;

  /** The number of branches on the path. The arrays start with the lowest. */
  int branches;

  private Node<K, V>[] nodes;
  private int[] indexes = Entries.NO_OFFSETS;

  /** 1 or −1 if the last search for a key came out after or before all items, else 0. */
  private int lastEnd;

  /** Creates a path that leads nowhere yet. */
  @SuppressWarnings("unchecked") // The array is empty.
  Path(Layout<K, V> layout) {
    leaf = layout.emptyRoot;
    nodes = (Node<K, V>[]) NO_NODES;
  }

  /** Returns the branch on a level, where level 0 is that of the leaf's parent. */
  final Node<K, V> branch(int level) {
    return nodes[level];
  }

  final int childIndex(int level) {
    return indexes[level];
  }

  private void startAt(Node<K, V> root) {
    branches = root.height - 1;
    if (branches > nodes.length) {
      nodes = Arrays.copyOf(nodes, branches);
      indexes = new int[branches];
    }
  }

  /** The tests spare the collector's write barrier, as a path often repeats the one before. */
  final void setBranch(Node<K, V> branch, int index) {
    int level = branch.height - 2;
    if (nodes[level] != branch) {
      nodes[level] = branch;
    }
    indexes[level] = index;
  }

  final void setLeaf(Node<K, V> node, int index) {
    if (leaf != node) {
      leaf = node;
    }
    leafIndex = index;
  }

  /** Lets go of the nodes, some of which may have left the tree. */
  final void clear() {
    Arrays.fill(nodes, null);
    leaf = leaf.layout.emptyRoot;
  }

  /**
   * Leads to the place after the keys equal to the given one, and returns whether there are any.
   * The last of them is then in the same leaf, because a child's key is its first key.
   */
  final boolean toAfter(Node<K, V> root, long word, long second, @Nullable Object key) {
    if (lastEnd != 0 && root.size > 0) {
      // Input that comes in order costs one comparison.
      toEnd(root, lastEnd);
      int side = root.layout.compare(word, second, key, leaf, leafIndex);
      if (lastEnd > 0 ? side >= 0 : side < 0) {
        leafIndex += lastEnd > 0 ? 1 : 0;
        return side == 0;
      }
    }
    boolean found = toKey(root, word, second, key, true);
    lastEnd = leafIndex == 0 ? -1 : leafIndex == leaf.size && isInLastLeaf() ? 1 : 0;
    return found;
  }

  /** Leads to the place before the keys equal to the given one, which may be the end of a leaf. */
  final void toBefore(Node<K, V> root, long word, long second, @Nullable Object key) {
    toKey(root, word, second, key, false);
  }

  private boolean toKey(
      Node<K, V> root, long word, long second, @Nullable Object key, boolean inclusive) {
    startAt(root);
    Keys keys = root.layout;
    for (Node<K, V> node = root; ; ) {
      int outcome = keys.search(node, word, second, key, inclusive);
      int index = Search.index(outcome);
      if (node.isLeaf()) {
        setLeaf(node, index);
        return Search.isFound(outcome);
      }
      setBranch(node, index - 1);
      node = Prefetch.child(root, node, index - 1);
    }
  }

  private boolean isInLastLeaf() {
    for (int level = 0; level < branches; level++) {
      if (indexes[level] != nodes[level].size - 1) {
        return false;
      }
    }
    return true;
  }

  /** Leads to an item that exists. */
  final void toRank(Node<K, V> root, int rank) {
    if (rank == 0 || rank == root.weight - 1) {
      toEnd(root, rank == 0 ? -1 : 1);
      return;
    }
    startAt(root);
    Node<K, V> node = root;
    int position = rank;
    while (!node.isLeaf()) {
      int index = Search.childAt(node, position);
      setBranch(node, index);
      position -= node.childOffset(index);
      node = node.childAt(index);
    }
    setLeaf(node, position);
  }

  private void toEnd(Node<K, V> root, int end) {
    startAt(root);
    descend(root, end);
  }

  /** Goes on to the first (−1) or last (+1) item under a node. */
  private void descend(Node<K, V> from, int end) {
    Node<K, V> node = from;
    while (!node.isLeaf()) {
      int index = end < 0 ? 0 : node.size - 1;
      setBranch(node, index);
      node = node.childAt(index);
    }
    setLeaf(node, end < 0 ? 0 : node.size - 1);
  }

  /** Moves to the nearest item of the next (+1) or previous (−1) leaf, if there is one. */
  final boolean stepLeaf(int direction) {
    for (int level = 0; level < branches; level++) {
      int index = indexes[level] + direction;
      if (index >= 0 && index < nodes[level].size) {
        indexes[level] = index;
        descend(nodes[level].childAt(index), -direction);
        return true;
      }
    }
    return false;
  }

  /** Returns the number of items before the place. */
  final int countBefore() {
    int count = leafIndex;
    for (int level = 0; level < branches; level++) {
      count += nodes[level].childOffset(indexes[level]);
    }
    return count;
  }
}
