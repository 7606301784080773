package org.abtree.core;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The loops that search one node. Each returns the first index in [from, to) whose element is not
 * before the key or, if {@code inclusive}, is after it; {@code to} if there is none.
 */
final class Search {
  /** The longs in one cache line. */
  private static final int STRIDE = 8;

  private Search() {}

  /**
   * Steps by cache lines, and then halves the last line without branching. The steps are branches
   * on purpose: the processor runs ahead of them, and so fetches the lines together.
   */
  static int longs(long[] keys, int from, int to, long key, boolean inclusive) {
    if (from == to || (inclusive && key == Long.MAX_VALUE)) {
      return to;
    }
    long limit = inclusive ? key + 1 : key;
    int index = from;
    while (index + STRIDE <= to && keys[index + STRIDE - 1] < limit) {
      index += STRIDE;
    }
    int last = to - 1;
    index += 4 & less(keys[Math.min(index + 3, last)], limit);
    index += 2 & less(keys[Math.min(index + 1, last)], limit);
    index += 1 & less(keys[Math.min(index, last)], limit);
    return Math.min(index, to);
  }

  /** Returns all ones if {@code left < right}, else zero, even if the difference overflows. */
  private static int less(long left, long right) {
    long difference = left - right;
    return (int) ((difference ^ ((left ^ right) & (difference ^ left))) >> 63);
  }

  @SuppressWarnings("NullAway") // Whether a key may be null is for the comparator to say.
  static int objects(
      @Nullable Object[] keys,
      int from,
      int to,
      @Nullable Object key,
      boolean inclusive,
      Comparator<@Nullable Object> order) {
    int threshold = inclusive ? 0 : 1;
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (order.compare(key, keys[middle]) >= threshold) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the last of the first {@code size} offsets that is at most {@code position}. */
  static int offsets(int[] offsets, int size, int position) {
    int index = 0;
    for (int left = size; left > 1; ) {
      int half = left >>> 1;
      index += half & ~((position - offsets[index + half]) >> 31);
      left -= half;
    }
    return index;
  }
}
