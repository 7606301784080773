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

  static int longs(long[] keys, int from, int to, long key, boolean inclusive) {
    if (inclusive && key == Long.MAX_VALUE) {
      return to;
    }
    long limit = inclusive ? key + 1 : key;
    int index = from;
    while (index + STRIDE <= to && keys[index + STRIDE - 1] < limit) {
      index += STRIDE;
    }
    while (index < to && keys[index] < limit) {
      index++;
    }
    return index;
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
