package org.abtree.core;

import java.util.Comparator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The loops that search one node, and the descents that need no kind of key.
 *
 * <p>A search for a key looks for a <em>place</em>: the index of the first entry that is not before
 * the key or, if {@code inclusive}, is after it. Its <em>outcome</em> is like that of {@code
 * Arrays.binarySearch}: the index of the last equal entry if an inclusive search has found one, and
 * otherwise the complement of the place. That spares its caller a comparison.
 */
final class Search {
  private Search() {}

  static int outcome(int place, boolean isFound) {
    return isFound ? place - 1 : ~place;
  }

  /** Returns {@code outcome >= 0 ? outcome + 1 : ~outcome}, without a branch. */
  static int place(int outcome) {
    return (outcome ^ (outcome >> 31)) + (~outcome >>> 31);
  }

  /** Returns the child in which a search goes on, which is the one before the place in a branch. */
  static Node<?, ?> child(Node<?, ?> root, Node<?, ?> branch, int place) {
    return Prefetch.child(root, branch, place - 1);
  }

  /** Returns the value that a search has found in a leaf, or {@code absent}. */
  static @Nullable Object value(Node<?, ?> leaf, int outcome, @Nullable Object absent) {
    return outcome >= 0 ? leaf.content(outcome) : absent;
  }

  /** Searches the first words from the entry {@code from} on, and returns a place. */
  static int words(Node<?, ?> node, int from, long word, boolean inclusive) {
    return node.isPaired()
        ? pairedWords(node, from, word, inclusive)
        : singleWords(node, from, word, inclusive);
  }

  /**
   * Searches a node whose keys have one word, and returns a place. It halves by conditional moves,
   * which in the cache is faster than guessing wrong at each step.
   */
  static int singleWords(Node<?, ?> node, int from, long word, boolean inclusive) {
    int start = node.start;
    return column(node.words, start + from, start + node.size, word, inclusive) - start;
  }

  private static int column(long[] column, int from, int to, long word, boolean inclusive) {
    if (from >= to || (inclusive && word == Long.MAX_VALUE)) {
      return to;
    }
    long limit = inclusive ? word + 1 : word;
    int slot = from;
    for (int left = to - from; left > 1; ) {
      int half = left >>> 1;
      int next = slot + half;
      slot = column[next] < limit ? next : slot;
      left -= half;
    }
    return column[slot] < limit ? slot + 1 : slot;
  }

  /** Searches the first words of a node whose keys have two, and returns a place. */
  static int pairedWords(Node<?, ?> node, int from, long word, boolean inclusive) {
    int start = node.start;
    int place = everySecond(node.words, 2 * (start + from), node.size - from, word, inclusive);
    return (place >> 1) - start;
  }

  /** Searches a node in which a word is the whole key, and returns an outcome. */
  static int exactWord(Node<?, ?> node, int from, long word, boolean inclusive) {
    int index = singleWords(node, from, word, inclusive);
    return outcome(index, inclusive && index > 0 && node.words[node.start + index - 1] == word);
  }

  /** Returns where the entries with this word start, given that they stop at {@code end}. */
  static int firstTie(Node<?, ?> node, int from, int end, long word) {
    if (end == from || node.word(end - 1) != word) {
      return end;
    }
    return end - 1 == from || node.word(end - 2) != word ? end - 1 : words(node, from, word, false);
  }

  /** Searches {@code count} words that lie two apart, and returns a place in the column. */
  static int everySecond(long[] column, int from, int count, long word, boolean inclusive) {
    if (count <= 0 || (inclusive && word == Long.MAX_VALUE)) {
      return from + 2 * count;
    }
    long limit = inclusive ? word + 1 : word;
    int place = from;
    for (int left = count; left > 1; left -= left >>> 1) {
      int next = place + (left & ~1);
      place = column[next] < limit ? next : place;
    }
    return column[place] < limit ? place + 2 : place;
  }

  /** Searches the entries [from, to) by their objects, and returns an outcome. */
  static int objects(
      Node<?, ?> node,
      int from,
      int to,
      Comparator<@Nullable Object> order,
      @Nullable Object key,
      boolean inclusive) {
    @Nullable Object[] objects = node.objects;
    int width = node.width;
    int base = node.start * width;
    boolean found = false;
    int low = from;
    for (int high = to; low < high; ) {
      int middle = (low + high) >>> 1;
      int side = order.compare(key, objects[base + middle * width]);
      if (side > 0 || (side == 0 && inclusive)) {
        found = side == 0;
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return outcome(low, found);
  }

  /** Returns the child of a branch that holds the item at {@code position}. */
  static int childAt(Node<?, ?> branch, int position) {
    int[] offsets = branch.offsets;
    int slot = branch.start;
    int target = offsets[slot] + position;
    for (int left = branch.size; left > 1; ) {
      int half = left >>> 1;
      slot += half & ~((target - offsets[slot + half]) >> 31);
      left -= half;
    }
    return slot - branch.start;
  }

  /** Returns the item at a rank. */
  static <K extends @Nullable Object, V extends @Nullable Object> Map.Entry<K, V> select(
      Node<K, V> root, int rank) {
    Node<K, V> node = root;
    int position = rank;
    while (!node.isLeaf()) {
      int index = position == 0 ? 0 : childAt(node, position);
      position -= node.childOffset(index);
      node = node.childAt(index);
    }
    return node.entry(position);
  }

  static long packedSelect(Node<?, ?> root, int rank) {
    Node<?, ?> node = root;
    int position = rank;
    while (!node.isLeaf()) {
      int index = childAt(node, position);
      position -= node.childOffset(index);
      node = node.childAt(index);
    }
    return node.word(position);
  }

  /** Returns the number of items whose first word is below the given or, if inclusive, equal. */
  static int packedRank(Node<?, ?> root, long word, boolean inclusive) {
    int rank = 0;
    Node<?, ?> node = root;
    while (!node.isLeaf()) {
      int index = words(node, 1, word, inclusive) - 1;
      rank += node.childOffset(index);
      node = Prefetch.child(root, node, index);
    }
    return rank + words(node, 0, word, inclusive);
  }
}
