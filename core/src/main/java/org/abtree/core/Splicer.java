package org.abtree.core;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a range out of a tree, or joins two trees, in O(log n) nodes. Either takes three steps:
 *
 * <ol>
 *   <li>From the top down, it <em>opens</em> the nodes along the seam. An open node has no states,
 *       and each child of it that is not open could be the root of a tree.
 *   <li>It rearranges the open nodes, and fuses and splits them until all are balanced, without any
 *       hook. A sibling is opened before it takes part.
 *   <li>From the bottom up, it builds the states of the open nodes.
 * </ol>
 *
 * <p>It changes only nodes of the owner that it is given, and duplicates all others. Its result is
 * null if an annotation cannot release a branch.
 */
final class Splicer<K extends @Nullable Object, V extends @Nullable Object> {
  private final Layout<K, V> layout;
  private final Owner owner;

  private Splicer(Layout<K, V> layout, Owner owner) {
    this.layout = layout;
    this.owner = owner;
  }

  /** Returns a root without the ranks [from, to), which are some but not all, or null. */
  static <K extends @Nullable Object, V extends @Nullable Object> @Nullable Node<K, V> cut(
      Node<K, V> root, Owner owner, int from, int to) {
    Splicer<K, V> splicer = new Splicer<>(root.layout, owner);
    return splicer.run(() -> splicer.cut(splicer.openRoot(root), from, to));
  }

  /**
   * Returns a root with the items under {@code left} and then those under {@code right}, or null.
   */
  static <K extends @Nullable Object, V extends @Nullable Object> @Nullable Node<K, V> join(
      Node<K, V> left, Node<K, V> right, Owner owner) {
    Splicer<K, V> splicer = new Splicer<>(left.layout, owner);
    return splicer.run(() -> splicer.join(left, right));
  }

  private @Nullable Node<K, V> run(Supplier<Node<K, V>> rearrangement) {
    try {
      Node<K, V> root = balanceRoot(rearrangement.get());
      build(root);
      return root;
    } catch (Refusal refusal) {
      return null;
    }
  }

  /** Positions are within the open node, and leave it at least one item. */
  private Node<K, V> cut(Node<K, V> node, int from, int to) {
    if (node.isLeaf()) {
      Columns.close(node, from, to - from);
      node.weight = node.size;
    } else {
      int first = node.indexAt(from);
      int last = node.indexAt(to - 1);
      int firstGone = first;
      int gone = 0;
      for (int i = first; i <= last; i++) {
        int start = node.offset(i);
        int weight = node.offset(i + 1) - start;
        if (from <= start && start + weight <= to) {
          gone++;
        } else {
          cut(open(node, i), Math.max(from - start, 0), Math.min(to - start, weight));
          firstGone += i == first ? 1 : 0;
        }
      }
      Columns.close(node, firstGone, gone);
      recount(node);
      balanceChildren(node);
    }
    Columns.shrinkIfSparse(node);
    return node;
  }

  /** Hangs the lower tree into the near edge of the higher one. */
  private Node<K, V> join(Node<K, V> left, Node<K, V> right) {
    Node<K, V> root = openRoot(left.height >= right.height ? left : right);
    if (left.height == right.height) {
      root = opened(Rebalancer.rootAbove(root));
    }
    attach(root, left.height >= right.height ? right : left, left.height >= right.height);
    return root;
  }

  private void attach(Node<K, V> branch, Node<K, V> lower, boolean atEnd) {
    if (branch.height == lower.height + 1) {
      Rebalancer.insertChild(branch, atEnd ? branch.size : 0, lower, 0);
    } else {
      attach(open(branch, atEnd ? branch.size - 1 : 0), lower, atEnd);
    }
    recount(branch);
    balanceChildren(branch);
  }

  /** Takes the offsets, keys and weight of an open branch from its children. */
  private void recount(Node<K, V> branch) {
    branch.weight = 0;
    for (int i = 0; i < branch.size; i++) {
      Node<K, V> child = branch.childAt(i);
      branch.offsets[branch.start + i] = branch.weight;
      branch.weight += child.weight;
      if (child.isOpen) {
        layout.keys.storeFirstKey(branch, i, child);
      }
    }
  }

  /**
   * Balances the children of an open branch. An only child may stay underfull; it gets siblings
   * when the branch itself is fused, which is why a fuse goes on below.
   */
  private void balanceChildren(Node<K, V> branch) {
    for (int i = 0; i < branch.size; ) {
      Node<K, V> child = branch.childAt(i);
      if (layout.balance.isOverfull(child)) {
        split(branch, i);
      } else if (layout.balance.isUnderfull(child) && branch.size > 1) {
        i = Math.min(i, branch.size - 2);
        Node<K, V> fused = open(branch, i);
        open(branch, i + 1);
        Rebalancer.fuse(branch, i);
        if (!fused.isLeaf()) {
          balanceChildren(fused);
        }
        if (layout.balance.needsShare(fused)) {
          split(branch, i);
        }
      } else {
        i++;
      }
    }
  }

  private void split(Node<K, V> branch, int index) {
    Rebalancer.split(branch, index, -1);
    opened(branch.childAt(index + 1));
  }

  private Node<K, V> balanceRoot(Node<K, V> top) {
    Node<K, V> root = top;
    while (layout.balance.isOverfull(root)) {
      root = opened(Rebalancer.rootAbove(root));
      balanceChildren(root);
    }
    while (!root.isLeaf() && root.size == 1) {
      root = root.childAt(0);
    }
    return root;
  }

  private Node<K, V> openRoot(Node<K, V> root) {
    return release(root.owner == owner ? root : root.duplicate(owner));
  }

  private Node<K, V> open(Node<K, V> parent, int index) {
    Node<K, V> child = parent.ownChild(index);
    return child.isOpen ? child : release(child);
  }

  private Node<K, V> release(Node<K, V> node) {
    if (!node.isLeaf() && !layout.release(node)) {
      throw new Refusal();
    }
    return opened(node);
  }

  private Node<K, V> opened(Node<K, V> node) {
    node.isOpen = true;
    node.clearStates();
    return node;
  }

  private void build(Node<K, V> node) {
    if (node.isOpen) {
      for (int i = 0; !node.isLeaf() && i < node.size; i++) {
        build(node.childAt(i));
      }
      node.isOpen = false;
      layout.buildStates(node);
    }
  }

  /** Says that an annotation cannot release a branch. */
  private static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal() {
      super(null, null, false, false);
    }
  }
}
