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
        boolean inOrder = previous == null || previous.compareTo(node, i) <= 0;
        require(inOrder, node, start, "has a key out of order");
        previous = Item.at(node, i);
        rank++;
      } else {
        Node<K, V> child = node.child(i);
        require(child.height == node.height - 1, node, start, "has a child of the wrong height");
        check(child, false);
        boolean isFirstKey = Item.at(child, 0).compareTo(node, i) == 0;
        require(isFirstKey, node, start, "has a key that is not its child's first");
      }
    }
    require(node.weight == rank - start, node, start, "has a wrong weight");
    require(holdsOnlyEntries(node), node, start, "holds on to a removed entry");
    require(layout.keys.isValid(node), node, start, "has wrong words");
    for (Annotation<K, V, ?> annotation : layout.annotations) {
      if (!annotation.isValid(node)) {
        throw violation(node, start, "has a wrong state for " + annotation);
      }
    }
  }

  private boolean holdsOnlyEntries(Node<K, V> node) {
    for (int i = 0; i < node.objects.length; i++) {
      if ((i < node.firstObject(0) || i >= node.firstObject(node.size))
          && node.objects[i] != null) {
        return false;
      }
    }
    return true;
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
