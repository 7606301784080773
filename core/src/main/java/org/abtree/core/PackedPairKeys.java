package org.abtree.core;

import org.jspecify.annotations.Nullable;

/** Pairs whose parts both have a {@link PackedOrder}: two words each, and no object. */
final class PackedPairKeys extends Keys {
  private final PackedOrder<Object> firstOrder;
  private final PackedOrder<Object> secondOrder;

  PackedPairKeys(PackedOrder<Object> firstOrder, PackedOrder<Object> secondOrder) {
    super(true, true, 0);
    this.firstOrder = firstOrder;
    this.secondOrder = secondOrder;
  }

  @Override
  long wordOf(@Nullable Object key) {
    return firstOrder.pack(PairKeys.pair(key).first());
  }

  @Override
  long secondOf(@Nullable Object key) {
    return secondOrder.pack(PairKeys.pair(key).second());
  }

  @Override
  Object decode(long word, long second, @Nullable Object key) {
    return new Pair<>(firstOrder.unpack(word), secondOrder.unpack(second));
  }

  @Override
  Object key(Node<?, ?> node, int index) {
    return decode(node.word(index), node.second(index), null);
  }

  @Override
  Object part(Node<?, ?> node, int index, boolean isSecond) {
    return isSecond ? secondOrder.unpack(node.second(index)) : firstOrder.unpack(node.word(index));
  }

  @Override
  void store(Node<?, ?> node, int index, long word, long second, @Nullable Object key) {
    node.setWord(index, word);
    node.setSecond(index, second);
  }

  @Override
  int compare(long word, long second, @Nullable Object key, Node<?, ?> node, int index) {
    long own = node.word(index);
    return word != own ? Long.compare(word, own) : Long.compare(second, node.second(index));
  }

  @Override
  int search(
      Node<?, ?> node, int from, long word, long second, @Nullable Object key, boolean inclusive) {
    int end = Search.pairedWords(node, from, word, true);
    int first = Search.firstTie(node, from, end, word);
    if (first == end) {
      return Search.outcome(end, false);
    }
    int place = node.wordsIn(node.start + first) + 1;
    int index =
        Search.everySecond(node.words, place, end - first, second, inclusive) / 2 - node.start;
    return Search.outcome(index, inclusive && index > first && node.second(index - 1) == second);
  }

  @Override
  boolean descend(Path<?, ?> path, @Nullable Object key, boolean inclusive) {
    Node<?, ?> node = path.root;
    while (!node.isLeaf()) {
      node =
          path.enter(node, Search.place(search(node, 1, path.word, path.second, null, inclusive)));
    }
    return path.arrive(node, search(node, 0, path.word, path.second, null, inclusive));
  }
}
