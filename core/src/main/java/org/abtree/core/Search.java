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

  /** Halves by conditional moves, which in the cache is faster than guessing wrong at each step. */
  static int atLeast(Node<?, ?> node, int from, long word) {
    long[] words = node.words;
    int shift = node.layout.wordShift;
    int left = node.size - from;
    int place = (node.start + from) << shift;
    if (left == 0 || words[place + ((left - 1) << shift)] < word) {
      return node.size;
    }
    while (left > 1) {
      int half = left >>> 1;
      int next = place + (half << shift);
      place = words[next - (1 << shift)] < word ? next : place;
      left -= half;
    }
    return (place >> shift) - node.start;
  }

  /**
   * Returns the first entry with a word of at least the given, by strides and then by steps. The
   * processor runs ahead of these branches, and so fetches the lines of a cold node together.
   */
  static int scan(long[] words, int shift, int start, int size, long word) {
    int slot = start;
    int end = start + size;
    while (slot + STRIDE <= end && words[(slot + STRIDE - 1) << shift] < word) {
      slot += STRIDE;
    }
    while (slot < end && words[slot << shift] < word) {
      slot++;
    }
    return slot - start;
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
