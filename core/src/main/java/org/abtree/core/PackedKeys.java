package org.abtree.core;

import org.jspecify.annotations.Nullable;

/** Keys under a {@link PackedOrder}: one word each, and no object. */
final class PackedKeys extends Keys {
  private final PackedOrder<Object> order;

  PackedKeys(PackedOrder<Object> order) {
    super(true, false, 0);
    this.order = order;
  }

  @Override
  @SuppressWarnings("NullAway") // The order refuses null.
  long wordOf(@Nullable Object key) {
    return order.pack(key);
  }

  @Override
  Object decode(long word, long second, @Nullable Object key) {
    return order.unpack(word);
  }

  @Override
  Object key(Node<?, ?> node, int index) {
    return order.unpack(node.word(index));
  }

  @Override
  void store(Node<?, ?> node, int index, long word, long second, @Nullable Object key) {
    node.setWord(index, word);
  }

  @Override
  int compare(long word, long second, @Nullable Object key, Node<?, ?> node, int index) {
    return Long.compare(word, node.word(index));
  }

  @Override
  int search(
      Node<?, ?> node, int from, long word, long second, @Nullable Object key, boolean inclusive) {
    return Search.exactWord(node, from, word, inclusive);
  }

  @Override
  boolean descend(Path<?, ?> path, @Nullable Object key, boolean inclusive) {
    Node<?, ?> node = path.root;
    while (!node.isLeaf()) {
      node = path.enter(node, Search.singleWords(node, 1, path.word, inclusive));
    }
    return path.arrive(node, Search.exactWord(node, 0, path.word, inclusive));
  }

  @Override
  @Nullable Object get(Node<?, ?> root, @Nullable Object key, @Nullable Object absent) {
    long word = wordOf(key);
    Node<?, ?> node = root;
    while (!node.isLeaf()) {
      node = Search.child(root, node, Search.singleWords(node, 1, word, true));
    }
    return Search.value(node, Search.exactWord(node, 0, word, true), absent);
  }
}
