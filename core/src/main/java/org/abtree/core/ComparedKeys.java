package org.abtree.core;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Keys under a comparator of which nothing is known: one object each, and no word. */
final class ComparedKeys extends Keys {
  private final Comparator<@Nullable Object> order;

  ComparedKeys(Comparator<@Nullable Object> order) {
    super(false, false, 1);
    this.order = order;
  }

  @Override
  void store(Node<?, ?> node, int index, long word, long second, @Nullable Object key) {
    node.setObject(index, key);
  }

  @Override
  int compare(long word, long second, @Nullable Object key, Node<?, ?> node, int index) {
    return order.compare(key, node.object(index));
  }

  @Override
  int search(
      Node<?, ?> node, int from, long word, long second, @Nullable Object key, boolean inclusive) {
    return Search.objects(node, from, node.size, order, key, inclusive);
  }

  @Override
  boolean descend(Path<?, ?> path, @Nullable Object key, boolean inclusive) {
    Node<?, ?> node = path.root;
    while (!node.isLeaf()) {
      node = path.enter(node, Search.place(search(node, 1, 0, 0, key, inclusive)));
    }
    return path.arrive(node, search(node, 0, 0, 0, key, inclusive));
  }

  @Override
  @Nullable Object get(Node<?, ?> root, @Nullable Object key, @Nullable Object absent) {
    Node<?, ?> node = root;
    while (!node.isLeaf()) {
      node = Search.child(root, node, Search.place(search(node, 1, 0, 0, key, true)));
    }
    return Search.value(node, search(node, 0, 0, 0, key, true), absent);
  }
}
