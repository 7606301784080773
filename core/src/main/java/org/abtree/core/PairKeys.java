package org.abtree.core;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Pairs of which at least one part is an object. A part has a word if its order is packed or
 * abbreviated, and an object unless it is packed.
 */
@SuppressWarnings("NullAway") // Whether a part may be null is for its order to say.
final class PairKeys extends Keys {
  /** The order of one part, and the same order as the kind that it is, if any. */
  private record Part(
      Comparator<Object> order,
      @Nullable PackedOrder<Object> packed,
      @Nullable AbbreviatedOrder<Object> abbreviated) {

    @SuppressWarnings("unchecked") // Only parts of the order's type reach it.
    static Part of(Comparator<?> given) {
      Comparator<Object> order = (Comparator<Object>) given;
      return new Part(
          order,
          order instanceof PackedOrder<Object> packed ? packed : null,
          order instanceof AbbreviatedOrder<Object> abbreviated ? abbreviated : null);
    }

    boolean hasWord() {
      return packed != null || abbreviated != null;
    }

    long wordOf(Object part) {
      return packed != null ? packed.pack(part) : hasWord() ? abbreviated.abbreviate(part) : 0;
    }
  }

  final boolean isAbbreviatedAndPacked;

  private final Part first;
  private final Part second;

  private PairKeys(Part first, Part second) {
    super(first.hasWord(), second.hasWord(), first.packed == null && second.packed == null ? 2 : 1);
    this.isAbbreviatedAndPacked = first.abbreviated != null && second.packed != null;
    this.first = first;
    this.second = second;
  }

  static PairKeys of(PairOrder<?, ?> order) {
    return new PairKeys(Part.of(order.firstOrder()), Part.of(order.secondOrder()));
  }

  static Pair<?, ?> pair(@Nullable Object key) {
    return (Pair<?, ?>) requireNonNull(key, "a pair key cannot be null");
  }

  @Override
  long wordOf(@Nullable Object key) {
    return first.wordOf(pair(key).first());
  }

  @Override
  long secondOf(@Nullable Object key) {
    return second.wordOf(pair(key).second());
  }

  @Override
  Object decode(long word, long secondWord, @Nullable Object key) {
    return new Pair<>(
        first.packed != null ? first.packed.unpack(word) : pair(key).first(),
        second.packed != null ? second.packed.unpack(secondWord) : pair(key).second());
  }

  @Override
  Object key(Node<?, ?> node, int index) {
    return new Pair<>(part(node, index, false), part(node, index, true));
  }

  @Override
  Object objectsOf(Node<?, ?> node, int index) {
    return new Pair<>(node.object(index), secondObject(node, index));
  }

  @Override
  @Nullable Object part(Node<?, ?> node, int index, boolean isSecond) {
    if (isSecond) {
      return second.packed != null
          ? second.packed.unpack(node.second(index))
          : secondObject(node, index);
    }
    return first.packed != null ? first.packed.unpack(node.word(index)) : node.object(index);
  }

  private @Nullable Object secondObject(Node<?, ?> node, int index) {
    return node.objects[node.firstObject(index) + objects - 1];
  }

  @Override
  void store(Node<?, ?> node, int index, long word, long secondWord, @Nullable Object key) {
    if (hasWord) {
      node.setWord(index, word);
    }
    if (hasSecond) {
      node.setSecond(index, secondWord);
    }
    if (first.packed == null) {
      node.setObject(index, pair(key).first());
    }
    if (second.packed == null) {
      node.objects[node.firstObject(index) + objects - 1] = pair(key).second();
    }
  }

  @Override
  int compare(long word, long secondWord, @Nullable Object key, Node<?, ?> node, int index) {
    int side = hasWord ? Long.compare(word, node.word(index)) : 0;
    if (side == 0 && first.packed == null) {
      side = first.order.compare(pair(key).first(), node.object(index));
    }
    if (side == 0 && hasSecond) {
      side = Long.compare(secondWord, node.second(index));
    }
    return side == 0 && second.packed == null
        ? second.order.compare(pair(key).second(), secondObject(node, index))
        : side;
  }

  @Override
  int search(
      Node<?, ?> node,
      int from,
      long word,
      long secondWord,
      @Nullable Object key,
      boolean inclusive) {
    int high = hasWord ? Search.words(node, from, word, true) : node.size;
    int low = hasWord ? Search.firstTie(node, from, high, word) : from;
    boolean found = false;
    while (low < high) {
      int middle = (low + high) >>> 1;
      int side = compare(word, secondWord, key, node, middle);
      if (side > 0 || (side == 0 && inclusive)) {
        found = side == 0;
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return Search.outcome(low, found);
  }

  @Override
  boolean descend(Path<?, ?> path, @Nullable Object key, boolean inclusive) {
    Node<?, ?> node = path.root;
    while (!node.isLeaf()) {
      node =
          path.enter(node, Search.place(search(node, 1, path.word, path.second, key, inclusive)));
    }
    return path.arrive(node, search(node, 0, path.word, path.second, key, inclusive));
  }
}
