package org.abtree.core;

import org.jspecify.annotations.Nullable;

/**
 * The way from one root to a place in a leaf: a node and an index for each height. Finding a path
 * changes nothing, and the steps that change nodes follow it and compare no keys. A reader makes a
 * path of its own; the {@link Writer} keeps one.
 */
final class Path<K extends @Nullable Object, V extends @Nullable Object> {
  private static final Node<?, ?>[] NO_NODES = {};

  final Keys keys;
  Node<K, V> root;

  // The branches and the child taken in each, by level. Level 0 is that of the leaf's parent.
  final Node<K, V>[] branches;
  final int[] turns;

  Node<K, V> leaf;
  int index;

  // The words of the key at which the path aims.
  long word;
  long second;

  /** Creates a path that leads nowhere yet. */
  @SuppressWarnings("unchecked") // The array only gets nodes of this tree.
  Path(Node<K, V> root) {
    this.keys = root.layout.keys;
    this.root = root;
    this.leaf = root;
    branches = (Node<K, V>[]) (root.isLeaf() ? NO_NODES : new Node<?, ?>[root.height - 1]);
    turns = root.isLeaf() ? Columns.NO_OFFSETS : new int[root.height - 1];
  }

  /** Takes the words of a key, which may run user code. */
  Path<K, V> aim(@Nullable Object key) {
    word = keys.hasWord ? keys.wordOf(key) : 0;
    second = keys.hasSecond ? keys.secondOf(key) : 0;
    return this;
  }

  Path<K, V> aim(long newWord, long newSecond) {
    word = newWord;
    second = newSecond;
    return this;
  }

  /** Takes the words of an entry that has some. */
  Path<K, V> aimAt(Node<?, ?> node, int entry) {
    return aim(node.word(entry), node.isPaired() ? node.second(entry) : 0);
  }

  /** Goes on to the child before a place in a branch, and returns that. */
  @SuppressWarnings("unchecked") // The branch is under this path's root.
  Node<?, ?> enter(Node<?, ?> branch, int place) {
    turn((Node<K, V>) branch, place - 1);
    return Search.child(root, branch, place);
  }

  /** Ends in a leaf with the outcome of a {@link Search}, and returns whether the key was found. */
  boolean arrive(Node<?, ?> node, int outcome) {
    endAt(node, Search.place(outcome));
    return outcome >= 0;
  }

  @SuppressWarnings("unchecked") // The leaf is under this path's root.
  private void endAt(Node<?, ?> node, int place) {
    leaf = (Node<K, V>) node;
    index = place;
  }

  /** Goes on from a branch to a child, and returns that. */
  Node<K, V> turn(Node<K, V> branch, int child) {
    int level = branch.height - 2;
    branches[level] = branch;
    turns[level] = child;
    return branch.childAt(child);
  }

  /** Leads to an item that exists. */
  void toRank(int rank) {
    if (rank == 0 || rank == root.weight - 1) {
      toEnd(root, rank == 0 ? -1 : 1);
      return;
    }
    Node<K, V> node = root;
    int position = rank;
    while (!node.isLeaf()) {
      int child = Search.childAt(node, position);
      position -= node.childOffset(child);
      node = turn(node, child);
    }
    endAt(node, position);
  }

  /** Leads to an item that exists, and stays in its leaf if it can. Its nodes must be current. */
  void moveToRank(int rank) {
    int position = leaf.isLeaf() ? rank - rank() + index : -1;
    if (Integer.compareUnsigned(position, leaf.size) < 0) {
      index = position;
    } else {
      toRank(rank);
    }
  }

  /** Leads to the place after that many items, in the leaf of the last of them. */
  void toGap(int rank) {
    moveToRank(Math.max(rank - 1, 0));
    index += Math.min(rank, 1);
  }

  /** Goes on to the first (−1) or last (+1) item under a node. */
  void toEnd(Node<K, V> from, int end) {
    Node<K, V> node = from;
    while (!node.isLeaf()) {
      node = turn(node, end < 0 ? 0 : node.size - 1);
    }
    endAt(node, end < 0 ? 0 : node.size - 1);
  }

  /** Moves to the nearest item of the next (+1) or previous (−1) leaf, if there is one. */
  boolean stepLeaf(int direction) {
    for (int level = 0; level < turns.length; level++) {
      int child = turns[level] + direction;
      if (child >= 0 && child < branches[level].size) {
        toEnd(turn(branches[level], child), -direction);
        return true;
      }
    }
    return false;
  }

  /** Moves from the end of a leaf to the next one, and returns whether the place has an item. */
  boolean reachItem() {
    return index < leaf.size || stepLeaf(1);
  }

  /** Returns −1 or 1 if the path leads to the place before or after all items, and otherwise 0. */
  int end() {
    int end = index == 0 ? -1 : index == leaf.size ? 1 : 0;
    for (int level = 0; end != 0 && level < turns.length; level++) {
      end = turns[level] == (end < 0 ? 0 : branches[level].size - 1) ? end : 0;
    }
    return end;
  }

  /** Returns the number of items before the place. */
  int rank() {
    int rank = index;
    for (int level = 0; level < turns.length; level++) {
      rank += branches[level].childOffset(turns[level]);
    }
    return rank;
  }

  /**
   * Follows the same turns from a writable root, and duplicates the nodes that are not its owner's.
   */
  void ownNodes(Node<K, V> ownRoot) {
    root = ownRoot;
    Node<K, V> node = ownRoot;
    while (!node.isLeaf()) {
      int child = turns[node.height - 2];
      node.ownChild(child);
      node = turn(node, child);
    }
    leaf = node;
  }

  /** Corrects the weights, offsets and first keys, after the leaf has grown by so many items. */
  void recount(int growth) {
    leaf.weight += growth;
    boolean isFirstKey = index == 0;
    for (int level = 0; level < turns.length; level++) {
      Node<K, V> branch = branches[level];
      int child = turns[level];
      if (growth != 0) {
        branch.grow(child, growth);
      }
      if (isFirstKey) {
        keys.storeFirstKey(branch, child, leaf);
        isFirstKey = child == 0;
      }
    }
  }
}
