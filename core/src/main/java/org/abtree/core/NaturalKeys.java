package org.abtree.core;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Ordering;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The words of keys in their natural order or its reverse. A tree does not know the class of its
 * keys beforehand, and may even mix classes, so each node decides for itself:
 *
 * <ul>
 *   <li>It has words only while all its keys are of the one class of its {@link Abbreviation}. A
 *       search for a key of another class compares, and so fails or succeeds as it would anywhere.
 *   <li>Its strings share their first {@code skip} characters, which the words leave out. The skip
 *       grows when two words tie, and shrinks when a string arrives that starts otherwise.
 * </ul>
 */
enum NaturalKeys {
  ASCENDING(0),
  DESCENDING(-1);

  /** All ones if words are complemented, which reverses their order. */
  private final long flip;

  NaturalKeys(long flip) {
    this.flip = flip;
  }

  /** Returns null unless the order is known to be natural or its reverse. */
  @SuppressWarnings("ReferenceEquality") // Each of them is a singleton.
  static @Nullable NaturalKeys of(Comparator<?> order) {
    if (order == Comparator.naturalOrder() || order == Ordering.natural()) {
      return ASCENDING;
    }
    return order == Comparator.reverseOrder() ? DESCENDING : null;
  }

  /** Is {@link Keys#search}. */
  int search(Node<?, ?> node, int from, @Nullable Object key, boolean inclusive) {
    Abbreviation abbreviation = node.abbreviation();
    if (key == null || !abbreviation.fits(key) || node.size == 0) {
      return Search.byComparing(node, from, node.size, 0, key, inclusive);
    }
    if (node.skip > 0 && !sharesPrefix(node, key, 0)) {
      return node.layout.breakTie(0, key, node, 0) < 0 ? from : node.size;
    }
    long word = abbreviation.of(key, node.skip) ^ flip;
    if (!abbreviation.isExact) {
      return Search.byWord(node, from, word, 0, key, inclusive);
    }
    int index = Search.words(node, from, word, inclusive);
    return inclusive && node.isLeaf() && index > 0 && node.word(index - 1) == word ? ~index : index;
  }

  /** Compares a key with that of an entry. */
  int compare(@Nullable Object key, Node<?, ?> node, int index) {
    Abbreviation abbreviation = node.abbreviation();
    return key != null && abbreviation.isExact && abbreviation.fits(key)
        ? Long.compare(abbreviation.of(key, 0) ^ flip, node.word(index))
        : node.layout.breakTie(0, key, node, index);
  }

  /** Gives a word to an entry that has just got its key. */
  void abbreviate(Node<?, ?> node, int index) {
    Abbreviation abbreviation = node.abbreviation();
    Object key = node.object(index);
    boolean isAtEnd = index == 0 || index == node.size - 1;
    if (node.size == 1) {
      abbreviateAll(node, 0);
    } else if (key == null || !abbreviation.fits(key)) {
      node.setAbbreviation(Abbreviation.NONE, 0);
    } else if (node.skip > 0 && isAtEnd && !sharesPrefix(node, key, index == 0 ? 1 : 0)) {
      abbreviateAll(node, commonPrefix(node));
    } else {
      node.words[node.start + index] = abbreviation.of(key, node.skip) ^ flip;
      if (abbreviation == Abbreviation.STRING && ties(node, index)) {
        int common = commonPrefix(node);
        if (common > node.skip) {
          abbreviateAll(node, common);
        }
      }
    }
  }

  /** Is {@link Keys#storeFirstKey} if the child's word can be taken as it is, and says so. */
  boolean copyFirstKey(Node<?, ?> branch, int index, Node<?, ?> child) {
    boolean isAlike =
        branch.abbreviation().isExact && branch.abbreviation() == child.abbreviation();
    if (isAlike) {
      branch.words[branch.start + index] = child.word(0);
      branch.objects[branch.start + index] = child.object(0);
    }
    return isAlike;
  }

  /** Mends the words of a node that has taken in the entries of {@code source}. */
  void afterAppend(Node<?, ?> node, Node<?, ?> source) {
    if (node.abbreviation() != source.abbreviation() || node.skip > 0 || source.skip > 0) {
      abbreviateAll(node, commonPrefix(node));
    }
  }

  /** Returns whether the words of a node are as described above. */
  boolean isValid(Node<?, ?> node) {
    Abbreviation abbreviation = node.abbreviation();
    for (int i = 0; abbreviation != Abbreviation.NONE && i < node.size; i++) {
      Object key = node.object(i);
      if (key == null
          || !abbreviation.fits(key)
          || (node.skip > 0 && !sharesPrefix(node, key, 0))
          || node.word(i) != (abbreviation.of(key, node.skip) ^ flip)) {
        return false;
      }
    }
    return true;
  }

  private void abbreviateAll(Node<?, ?> node, int skip) {
    Object first = node.object(0);
    Abbreviation abbreviation =
        first == null ? Abbreviation.NONE : Abbreviation.ofClass(first.getClass());
    node.setAbbreviation(abbreviation, skip);
    for (int i = 0; i < node.size; i++) {
      Object key = node.object(i);
      if (key == null || !abbreviation.fits(key)) {
        node.setAbbreviation(Abbreviation.NONE, 0);
        return;
      }
      node.words[node.start + i] = abbreviation.of(key, skip) ^ flip;
    }
  }

  private static boolean ties(Node<?, ?> node, int index) {
    return (index > 0 && node.word(index - 1) == node.word(index))
        || (index + 1 < node.size && node.word(index + 1) == node.word(index));
  }

  private static boolean sharesPrefix(Node<?, ?> node, Object key, int index) {
    return ((String) key)
        .regionMatches(0, (String) requireNonNull(node.object(index)), 0, node.skip);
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
