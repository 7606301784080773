package org.abtree.core;

import org.jspecify.annotations.Nullable;

/**
 * Split, fuse and share, for every kind of key and both balance rules. Each step is complete before
 * its hook runs, so all items are in the tree, in order, whenever a hook throws.
 */
final class Rebalancer {
  private Rebalancer() {}

  /** Returns whether a path whose leaf has grown by so many items has a node out of balance. */
  static boolean isNeeded(Path<?, ?> path, int growth) {
    return growth > 0 ? isOverfull(path) : growth < 0 && isUnderfull(path);
  }

  /** Under degree balance, only the repair of a child changes a branch. */
  static boolean isOverfull(Path<?, ?> path) {
    Balance balance = path.leaf.layout.balance;
    for (int level = 0; balance.byWeight && level < path.branches.length; level++) {
      if (balance.isOverfull(path.branches[level])) {
        return true;
      }
    }
    return balance.isOverfull(path.leaf);
  }

  static boolean isUnderfull(Path<?, ?> path) {
    Balance balance = path.leaf.layout.balance;
    for (int level = 0; balance.byWeight && level < path.branches.length - 1; level++) {
      if (balance.isUnderfull(path.branches[level])) {
        return true;
      }
    }
    return path.branches.length > 0 && balance.isUnderfull(path.leaf);
  }

  /** Splits the overfull nodes of a writable path, from the leaf up, but not the root. */
  static <K extends @Nullable Object, V extends @Nullable Object> void splitAlong(
      Path<K, V> path, int grownAt) {
    for (int level = 0; level < path.branches.length; level++) {
      Node<K, V> parent = path.branches[level];
      if (parent.layout.balance.isOverfull(parent.childAt(path.turns[level]))) {
        splitWithHooks(parent, path.turns[level], level == 0 ? grownAt : -1);
      }
    }
  }

  /** Builds the states of a new root, and splits the old one under it. */
  static <K extends @Nullable Object, V extends @Nullable Object> void splitOnlyChild(
      Node<K, V> root, int grownAt) {
    root.layout.buildStates(root);
    splitWithHooks(root, 0, root.height == 2 ? grownAt : -1);
  }

  /** Fuses the underfull nodes of a writable path with a sibling, from the leaf up. */
  static <K extends @Nullable Object, V extends @Nullable Object> void fuseAlong(Path<K, V> path) {
    Layout<K, V> layout = path.leaf.layout;
    for (int level = 0; level < path.branches.length; level++) {
      Node<K, V> parent = path.branches[level];
      if (layout.balance.isUnderfull(parent.childAt(path.turns[level]))) {
        int left = Math.max(path.turns[level] - 1, 0);
        Node<K, V> absorbed = fuse(parent, left);
        for (Annotation<K, V, ?> annotation : layout.annotations) {
          annotation.fused(parent, left, absorbed);
        }
        if (layout.balance.needsShare(parent.childAt(left))) {
          splitWithHooks(parent, left, -1);
        }
      }
    }
  }

  /** Returns a root that is a branch, or its child if it has only one. */
  static <K extends @Nullable Object, V extends @Nullable Object> Node<K, V> unlessNeedless(
      Node<K, V> root) {
    if (root.size > 1) {
      return root;
    }
    for (Annotation<K, V, ?> annotation : root.layout.annotations) {
      annotation.dropping(root);
    }
    return root.childAt(0);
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
    Node<K, V> above = new Node<>(root.layout, root.owner, root.height + 1);
    Columns.resize(above, 4, 0);
    appendChild(above, root);
    return above;
  }

  /** Splits a writable child; see {@link #splitOff}. */
  static <K extends @Nullable Object, V extends @Nullable Object> void split(
      Node<K, V> parent, int index, int grownAt) {
    Node<K, V> left = parent.childAt(index);
    Node<K, V> right = splitOff(left, grownAt);
    insertChild(parent, index + 1, right, parent.offset(index) + left.weight);
  }

  /**
   * Moves about half the entries into a new sibling. If the node has been growing near an end, the
   * half at that end gets all the spare room.
   *
   * @param grownAt the entry that came last, or −1
   */
  static <K extends @Nullable Object, V extends @Nullable Object> Node<K, V> splitOff(
      Node<K, V> node, int grownAt) {
    int kept = node.layout.balance.splitPoint(node, grownAt);
    int moved = node.size - kept;
    Node<K, V> right = new Node<>(node.layout, node.owner, node.height);
    right.clearStates();
    right.weight = node.weight - node.offset(kept);
    node.weight -= right.weight;
    int margin = node.size / 8;
    int end = grownAt >= node.size - 1 - margin ? 1 : grownAt >= 0 && grownAt <= margin ? -1 : 0;
    Columns.refill(right, node, kept, moved, capacity(node, moved, end), 0);
    Columns.refill(node, node, 0, kept, capacity(node, kept, -end), 0);
    return right;
  }

  /** Returns the room for a half at the end that grows (1), at the other (−1), or at neither. */
  private static int capacity(Node<?, ?> whole, int size, int end) {
    return end > 0 ? whole.capacity : end < 0 ? size : size + size / 2;
  }

  /** Lets a child take in its right sibling, and returns that. */
  static <K extends @Nullable Object, V extends @Nullable Object> Node<K, V> fuse(
      Node<K, V> parent, int index) {
    Node<K, V> right = parent.childAt(index + 1);
    append(parent.ownChild(index), right);
    Columns.close(parent, index + 1, 1);
    Columns.shrinkIfSparse(parent);
    return right;
  }

  /** Appends the entries of {@code source} to a node, and leaves it as it is. */
  static void append(Node<?, ?> node, Node<?, ?> source) {
    int seam = node.size;
    Columns.append(node, source);
    for (int i = 0; !node.isLeaf() && i < source.size; i++) {
      node.offsets[node.start + seam + i] =
          node.offsets[node.start] + node.weight + source.childOffset(i);
    }
    node.weight += source.weight;
    node.layout.keys.appended(node, source);
  }

  /** Adds an entry for a child whose items start at {@code offset}, and leaves the weight alone. */
  static void insertChild(Node<?, ?> branch, int index, Node<?, ?> child, int offset) {
    int base = branch.size == 0 ? 0 : branch.offsets[branch.start];
    Columns.open(branch, index);
    branch.layout.keys.storeFirstKey(branch, index, child);
    branch.setContent(index, child);
    branch.offsets[branch.start + index] = base + offset;
  }

  static void appendChild(Node<?, ?> branch, Node<?, ?> child) {
    insertChild(branch, branch.size, child, branch.weight);
    branch.weight += child.weight;
  }
}
