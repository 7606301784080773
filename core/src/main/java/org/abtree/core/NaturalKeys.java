package org.abtree.core;

import com.google.common.collect.Ordering;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Keys in their natural order or its reverse: one object each, and a word where that can be had. A
 * tree does not know the class of its keys beforehand, and may even mix classes, so each node
 * decides for itself:
 *
 * <ul>
 *   <li>It has words only while all its keys are of the one class of an {@link Abbreviation}. A
 *       search for a key of another class compares, and so fails or succeeds as it would anywhere.
 *   <li>The words of its strings leave out a prefix that they all share. That grows when two words
 *       tie, and shrinks when a string arrives that starts otherwise.
 * </ul>
 */
@SuppressWarnings("NullAway") // The natural order refuses null, so no stored key is null.
final class NaturalKeys extends Keys {
  private static final NaturalKeys ASCENDING = new NaturalKeys(Comparator.naturalOrder(), 0);
  private static final NaturalKeys DESCENDING = new NaturalKeys(Comparator.reverseOrder(), -1);

  private final Comparator<@Nullable Object> order;

  /** All ones if words are complemented, which reverses their order. */
  private final long flip;

  @SuppressWarnings("unchecked") // The order refuses what is not comparable.
  private NaturalKeys(Comparator<String> order, long flip) {
    super(false, false, 1);
    this.order = (Comparator<@Nullable Object>) (Comparator<?>) order;
    this.flip = flip;
  }

  /** Returns null unless the order is known to be natural or its reverse. */
  @SuppressWarnings("ReferenceEquality") // Each of them is a singleton.
  static @Nullable NaturalKeys ifNatural(Comparator<?> order) {
    if (order == ASCENDING.order || order == Ordering.natural()) {
      return ASCENDING;
    }
    return order == DESCENDING.order || order == Ordering.natural().reverse() ? DESCENDING : null;
  }

  boolean isReversed() {
    return flip != 0;
  }

  private long word(Node<?, ?> node, Object key) {
    return node.abbreviation.of(key, node.prefix) ^ flip;
  }

  @Override
  int compare(long word, long second, @Nullable Object key, Node<?, ?> node, int index) {
    Abbreviation abbreviation = node.abbreviation;
    return abbreviation.isExact && abbreviation.fits(key)
        ? Long.compare(word(node, key), node.word(index))
        : order.compare(key, node.object(index));
  }

  @Override
  int search(
      Node<?, ?> node, int from, long word, long second, @Nullable Object key, boolean inclusive) {
    Abbreviation abbreviation = node.abbreviation;
    return abbreviation.isExact && abbreviation.fits(key)
        ? Search.exactWord(node, from, abbreviation.of(key, 0) ^ flip, inclusive)
        : searchInexact(node, from, key, inclusive);
  }

  private int searchInexact(Node<?, ?> node, int from, @Nullable Object key, boolean inclusive) {
    int first = from;
    int end = node.size;
    if (end > 0 && node.abbreviation.fits(key)) {
      if (!hasPrefix(node, key, 0)) {
        return Search.outcome(order.compare(key, node.object(0)) < 0 ? from : end, false);
      }
      long word = word(node, key);
      end = Search.singleWords(node, from, word, true);
      first = Search.firstTie(node, from, end, word);
    }
    return Search.objects(node, first, end, order, key, inclusive);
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

  @Override
  void store(Node<?, ?> node, int index, long word, long second, @Nullable Object key) {
    node.setObject(index, key);
    Abbreviation abbreviation = node.abbreviation;
    if (abbreviation.isExact && abbreviation.fits(key)) {
      node.setWord(index, abbreviation.of(key, 0) ^ flip);
    } else {
      abbreviateInexact(node, index, key);
    }
  }

  private void abbreviateInexact(Node<?, ?> node, int index, Object key) {
    if (node.size == 1) {
      abbreviateAll(node, 0);
    } else if (!node.abbreviation.fits(key)) {
      dropWords(node);
    } else if (node.abbreviation != Abbreviation.STRING) {
      node.setWord(index, word(node, key));
    } else {
      abbreviateText(node, index, key);
    }
  }

  private void abbreviateText(Node<?, ?> node, int index, Object key) {
    int last = node.size - 1;
    if (node.prefix > 0 && (index == 0 || index == last) && !hasPrefix(node, key, last - index)) {
      abbreviateAll(node, commonPrefix(node));
      return;
    }
    long word = word(node, key);
    node.setWord(index, word);
    if (word == node.word(index == 0 ? 1 : index - 1)
        || word == node.word(index == last ? last - 1 : index + 1)) {
      int common = commonPrefix(node);
      if (common > node.prefix) {
        abbreviateAll(node, common);
      }
    }
  }

  @Override
  void storeFirstKey(Node<?, ?> branch, int index, Node<?, ?> child) {
    store(branch, index, 0, 0, child.object(0));
  }

  @Override
  void appended(Node<?, ?> node, Node<?, ?> source) {
    if (node.abbreviation != source.abbreviation || node.prefix > 0 || source.prefix > 0) {
      abbreviateAll(node, commonPrefix(node));
    }
  }

  @Override
  boolean isValid(Node<?, ?> node) {
    for (int i = 0; node.abbreviation != Abbreviation.NONE && i < node.size; i++) {
      Object key = node.object(i);
      if (!node.abbreviation.fits(key)
          || !hasPrefix(node, key, 0)
          || node.word(i) != word(node, key)) {
        return false;
      }
    }
    return true;
  }

  private void abbreviateAll(Node<?, ?> node, int prefix) {
    Abbreviation abbreviation = Abbreviation.ofKey(node.object(0));
    node.abbreviation = abbreviation;
    node.prefix = (short) prefix;
    for (int i = 0; i < node.size; i++) {
      if (!abbreviation.fits(node.object(i))) {
        dropWords(node);
        return;
      }
      if (node.words.length == 0) {
        node.words = new long[node.capacity];
      }
      node.setWord(i, word(node, node.object(i)));
    }
  }

  private static void dropWords(Node<?, ?> node) {
    node.abbreviation = Abbreviation.NONE;
    node.prefix = 0;
    if (node.words.length > 0) {
      node.words = Columns.NO_WORDS;
    }
  }

  /** Returns whether a key that fits a node starts with its prefix, as a given entry does. */
  private static boolean hasPrefix(Node<?, ?> node, Object key, int index) {
    return node.prefix == 0
        || ((String) key).regionMatches(0, (String) node.object(index), 0, node.prefix);
  }

  /** Returns how many characters all keys share, which is 0 unless they are strings. */
  private static int commonPrefix(Node<?, ?> node) {
    int common = 0;
    if (node.object(0) instanceof String first
        && node.object(node.size - 1) instanceof String last) {
      int most = Math.min(Math.min(first.length(), last.length()), Short.MAX_VALUE);
      while (common < most && first.charAt(common) == last.charAt(common)) {
        common++;
      }
    }
    return common;
  }
}
