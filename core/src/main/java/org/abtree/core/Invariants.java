package org.abtree.core;

import org.jspecify.annotations.Nullable;

/** Checks the rules listed at {@link Node} and {@link Balance}, and the annotations' own. */
final class Invariants<K extends @Nullable Object, V extends @Nullable Object> {
  private final Layout<K, V> layout;
  private @Nullable Item previous;
  private int rank;

  private Invariants(Layout<K, V> layout) {
    this.layout = layout;
  }

  static <K extends @Nullable Object, V extends @Nullable Object> void check(Node<K, V> root) {
    new Invariants<>(root.layout).check(root, true);
  }

  private void check(Node<K, V> node, boolean isRoot) {
    int start = rank;
    require(!layout.balance.isOverfull(node), node, start, "is overfull");
    require(isRoot || !layout.balance.isUnderfull(node), node, start, "is underfull");
    require(node.isLeaf() || node.size >= 2, node, start, "has fewer than two children");
    for (int i = 0; i < node.size; i++) {
      require(node.offset(i) == rank - start, node, start, "has a wrong offset");
      if (node.isLeaf()) {
        boolean inOrder = previous == null || layout.compare(previous, node, i) <= 0;
        require(inOrder, node, start, "has a key out of order");
        previous = node.item(i);
        rank++;
      } else {
        Node<K, V> child = node.child(i);
        require(child.height == node.height - 1, node, start, "has a child of the wrong height");
        check(child, false);
        require(!child.isLeaf() || node.keysOfLeaf(i) == child.keys, node, start, "has stale keys");
        boolean isFirstKey = layout.compare(child.item(0), node, i) == 0;
        require(isFirstKey, node, start, "has a key that is not its child's first");
      }
    }
    require(node.weight == rank - start, node, start, "has a wrong weight");
    for (int i = node.size; i < Columns.capacity(node.keys); i++) {
      Item spare = node.item(i);
      boolean isClear = spare.first() == null && spare.second() == null && spare.value() == null;
      require(isClear, node, start, "holds on to a removed entry");
    }
    for (Annotation<K, V, ?> annotation : layout.annotations) {
      if (!annotation.isValid(node)) {
        throw violation(node, start, "has a wrong state for " + annotation);
      }
    }
  }

  private void require(boolean holds, Node<K, V> node, int start, String fault) {
    if (!holds) {
      throw violation(node, start, fault);
    }
  }

  private IllegalStateException violation(Node<K, V> node, int start, String fault) {
    return new IllegalStateException(
        "the node of height " + node.height + " at rank " + start + " " + fault);
  }
}
