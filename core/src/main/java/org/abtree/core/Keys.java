package org.abtree.core;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * How the keys of a tree are stored and compared.
 *
 * <p>A <em>word</em> is a long that stands for a key, or for one part of a pair. Unequal words
 * decide the order, and only a tie looks at the objects, if there are any. Where both parts of a
 * pair have a word, or an object, the two lie side by side in one column.
 *
 * <p>Outside a node, a key travels as three arguments so that nothing is allocated for it: {@code
 * word} and {@code second} for its words, and {@code key}, which is read only for parts that are
 * kept as objects.
 */
abstract class Keys {
  final KeyPart firstPart;
  final @Nullable KeyPart secondPart;

  /** Present if each node abbreviates its own keys. They then travel without words. */
  final @Nullable NaturalKeys natural;

  final boolean hasFirstWord;
  final boolean hasSecondWord;
  final boolean hasObjects;

  // 1 if an entry takes two places in the column, else 0.
  final int wordShift;
  final int objectShift;

  Keys(Comparator<?> order) {
    if (order instanceof PairOrder<?, ?> pairs) {
      firstPart = new KeyPart(pairs.firstOrder());
      secondPart = new KeyPart(pairs.secondOrder());
    } else {
      firstPart = new KeyPart(order);
      secondPart = null;
    }
    natural = NaturalKeys.of(order);
    boolean hasSecondObject = secondPart != null && secondPart.hasObject;
    hasFirstWord = firstPart.hasWord;
    hasSecondWord = secondPart != null && secondPart.hasWord;
    hasObjects = firstPart.hasObject || hasSecondObject;
    wordShift = hasFirstWord && hasSecondWord ? 1 : 0;
    objectShift = firstPart.hasObject && hasSecondObject ? 1 : 0;
  }

  private static Pair<?, ?> pair(@Nullable Object key) {
    return (Pair<?, ?>) requireNonNull(key, "a pair key cannot be null");
  }

  private @Nullable Object firstOf(@Nullable Object key) {
    return secondPart == null ? key : pair(key).first();
  }

  final long wordOf(@Nullable Object key) {
    return hasFirstWord ? firstPart.wordOf(firstOf(key)) : 0;
  }

  final long secondWordOf(@Nullable Object key) {
    return secondPart == null ? 0 : secondPart.wordOf(pair(key).second());
  }

  final Item item(@Nullable Object key, @Nullable Object value) {
    return new Item(wordOf(key), secondWordOf(key), key, value);
  }

  /** Returns an entry in the form in which it travels. This runs no user code. */
  final Item item(Node<?, ?> node, int index) {
    return new Item(
        wordAt(node, index), secondWordAt(node, index), keyAt(node, index), node.content(index));
  }

  final long wordAt(Node<?, ?> node, int index) {
    return hasFirstWord ? node.word(index) : 0;
  }

  final long secondWordAt(Node<?, ?> node, int index) {
    return hasSecondWord ? node.secondWord(index) : 0;
  }

  /** Returns the parts of a key that are kept as objects. */
  @SuppressWarnings("NullAway") // The parts of a pair may be null.
  final @Nullable Object keyAt(Node<?, ?> node, int index) {
    if (!hasObjects) {
      return null;
    }
    return secondPart == null
        ? node.object(index)
        : new Pair<>(node.object(index), node.secondObject(index));
  }

  /** Returns a key as the user knows it. */
  @SuppressWarnings("NullAway") // The parts of a pair may be null.
  final @Nullable Object decode(long word, long second, @Nullable Object key) {
    Object first = firstPart.hasObject ? firstOf(key) : firstPart.unpack(word);
    return secondPart == null
        ? first
        : new Pair<>(first, secondPart.hasObject ? pair(key).second() : secondPart.unpack(second));
  }

  /** Sets the key of an entry. The other entries of the node have theirs. */
  final void store(Node<?, ?> node, int index, long word, long second, @Nullable Object key) {
    int slot = node.start + index;
    if (hasFirstWord) {
      node.words[slot << wordShift] = word;
    }
    if (hasSecondWord) {
      node.words[(slot << wordShift) + wordShift] = second;
    }
    if (hasObjects) {
      storeObjects(node, index, key);
    }
  }

  private void storeObjects(Node<?, ?> node, int index, @Nullable Object key) {
    int place = (node.start + index) << objectShift;
    if (firstPart.hasObject) {
      node.objects[place] = firstOf(key);
    }
    if (secondPart != null && secondPart.hasObject) {
      node.objects[place + objectShift] = pair(key).second();
    }
    if (natural != null) {
      natural.abbreviate(node, index);
    }
  }

  /** Sets the key of a branch's entry to the first key under that child. */
  final void storeFirstKey(Node<?, ?> branch, int index, Node<?, ?> child) {
    if (natural == null || !natural.copyFirstKey(branch, index, child)) {
      store(branch, index, wordAt(child, 0), secondWordAt(child, 0), keyAt(child, 0));
    }
  }

  final int compare(Item item, Node<?, ?> node, int index) {
    return compare(item.word(), item.second(), item.key(), node, index);
  }

  /** Compares a key with that of an entry. */
  final int compare(long word, long second, @Nullable Object key, Node<?, ?> node, int index) {
    if (natural != null) {
      return natural.compare(key, node, index);
    }
    return hasFirstWord && word != node.word(index)
        ? Long.compare(word, node.word(index))
        : breakTie(second, key, node, index);
  }

  /** Compares a key with that of an entry whose first word, if there is one, is the same. */
  final int breakTie(long second, @Nullable Object key, Node<?, ?> node, int index) {
    int byFirst = firstPart.hasObject ? firstPart.compare(firstOf(key), node.object(index)) : 0;
    if (byFirst != 0 || secondPart == null) {
      return byFirst;
    }
    if (hasSecondWord && second != node.secondWord(index)) {
      return Long.compare(second, node.secondWord(index));
    }
    return secondPart.hasObject
        ? secondPart.compare(pair(key).second(), node.secondObject(index))
        : 0;
  }

  /**
   * Finds the first entry whose key is not before the given one or, if {@code inclusive}, is after
   * it. The first key of a branch is passed over, as whatever precedes it belongs there too.
   *
   * @return an outcome, as {@link Search} describes
   */
  final int search(
      Node<?, ?> node, long word, long second, @Nullable Object key, boolean inclusive) {
    int from = node.isLeaf() ? 0 : 1;
    if (natural != null) {
      return natural.search(node, from, key, inclusive);
    }
    return hasFirstWord
        ? Search.byWord(node, from, word, second, key, inclusive)
        : Search.byComparing(node, from, node.size, second, key, inclusive);
  }
}
