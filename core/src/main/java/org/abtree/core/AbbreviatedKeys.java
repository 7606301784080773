package org.abtree.core;

import org.jspecify.annotations.Nullable;

/** Keys under an {@link AbbreviatedOrder}: a word and an object each. */
final class AbbreviatedKeys extends Keys {
  private final AbbreviatedOrder<@Nullable Object> order;

  AbbreviatedKeys(AbbreviatedOrder<@Nullable Object> order) {
    super(true, false, 1);
    this.order = order;
  }

  @Override
  @SuppressWarnings("NullAway") // Whether a key may be null is for the order to say.
  long wordOf(@Nullable Object key) {
    return order.abbreviate(key);
  }

  @Override
  void store(Node<?, ?> node, int index, long word, long second, @Nullable Object key) {
    node.setWord(index, word);
    node.setObject(index, key);
  }

  /** A key with a null field meets the comparator, which throws if it comes to that field. */
  private boolean isDoubtful(long word) {
    return OrderedField.mayHaveNull(word) && order instanceof FieldOrder;
  }

  @Override
  int compare(long word, long second, @Nullable Object key, Node<?, ?> node, int index) {
    long own = node.word(index);
    return word != own && !isDoubtful(word)
        ? Long.compare(word, own)
        : order.compare(key, node.object(index));
  }

  @Override
  int search(
      Node<?, ?> node, int from, long word, long second, @Nullable Object key, boolean inclusive) {
    if (isDoubtful(word)) {
      return Search.objects(node, from, node.size, order, key, inclusive);
    }
    int end = Search.singleWords(node, from, word, true);
    return Search.objects(node, Search.firstTie(node, from, end, word), end, order, key, inclusive);
  }

  @Override
  boolean descend(Path<?, ?> path, @Nullable Object key, boolean inclusive) {
    Node<?, ?> node = path.root;
    while (!node.isLeaf()) {
      node = path.enter(node, Search.place(search(node, 1, path.word, 0, key, inclusive)));
    }
    return path.arrive(node, search(node, 0, path.word, 0, key, inclusive));
  }

  @Override
  @Nullable Object get(Node<?, ?> root, @Nullable Object key, @Nullable Object absent) {
    long word = wordOf(key);
    Node<?, ?> node = root;
    while (!node.isLeaf()) {
      node = Search.child(root, node, Search.place(search(node, 1, word, 0, key, true)));
    }
    return Search.value(node, search(node, 0, word, 0, key, true), absent);
  }
}
