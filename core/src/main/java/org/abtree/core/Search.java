package org.abtree.core;

import org.jspecify.annotations.Nullable;

/**
 * The loops that search one node.
 *
 * <p>A search for a key looks for the first entry that is not before it or, if {@code inclusive},
 * is after it. Its <em>outcome</em> is that index, complemented if an inclusive search has found
 * the key in the entry before. That spares its caller a comparison.
 */
final class Search {
  private static final int STRIDE = 8;

  private Search() {}

  static int index(int outcome) {
    return outcome ^ (outcome >> 31);
  }

  static boolean isFound(int outcome) {
    return outcome < 0;
  }

  /** Searches the entries from {@code from} on by their words, and then among those that tie. */
  static int byWord(
      Node<?, ?> node, int from, long word, long second, @Nullable Object key, boolean inclusive) {
    int end = above(node, from, word);
    if (end == from || node.word(end - 1) != word) {
      return end;
    }
    boolean isAlone = end - 1 == from || node.word(end - 2) != word;
    int first = isAlone ? end - 1 : atLeast(node, from, word);
    return byComparing(node, first, end, second, key, inclusive);
  }

  /** Searches the entries [from, to), whose first words, if they have any, are the key's. */
  static int byComparing(
      Node<?, ?> node, int from, int to, long second, @Nullable Object key, boolean inclusive) {
    Keys keys = node.layout;
    boolean found = false;
    int low = from;
    for (int high = to; low < high; ) {
      int middle = (low + high) >>> 1;
      int side = keys.breakTie(second, key, node, middle);
      if (side > 0 || (side == 0 && inclusive)) {
        found = side == 0;
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return found ? ~low : low;
  }

  /** Returns the first entry from {@code from} on with a word of at least, or above, the given. */
  static int words(Node<?, ?> node, int from, long word, boolean inclusive) {
    return inclusive ? above(node, from, word) : atLeast(node, from, word);
  }

  static int above(Node<?, ?> node, int from, long word) {
    return word == Long.MAX_VALUE ? node.size : atLeast(node, from, word + 1);
  }

  /**
   * Takes strides, and then halves the last one without branching. The strides are branches on
   * purpose: the processor runs ahead of them, and so fetches their cache lines together.
   */
  static int atLeast(Node<?, ?> node, int from, long word) {
    long[] words = node.words;
    int shift = node.layout.wordShift;
    int slot = node.start + from;
    int last = node.start + node.size - 1;
    if (slot > last || words[last << shift] < word) {
      return node.size;
    }
    while (slot + STRIDE <= last && words[(slot + STRIDE - 1) << shift] < word) {
      slot += STRIDE;
    }
    slot += 4 & less(words[Math.min(slot + 3, last) << shift], word);
    slot += 2 & less(words[Math.min(slot + 1, last) << shift], word);
    slot += 1 & less(words[slot << shift], word);
    return slot - node.start;
  }

  /** Returns all ones if {@code left < right}, else zero, even if the difference overflows. */
  private static int less(long left, long right) {
    long difference = left - right;
    return (int) ((difference ^ ((left ^ right) & (difference ^ left))) >> 63);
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
}
