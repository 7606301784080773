package org.abtree.augment.internal.fold;

import java.util.Arrays;

/**
 * Keeps a {@code long[]} in step with the entries of a node. It has a long for each and one more,
 * and may have room to spare. The caller says how many longs are in use.
 */
final class LongColumns {
  private static final int SPARE = 12;

  private LongColumns() {}

  /** Returns the column, or a larger one, with the long at {@code index} there twice. */
  static long[] doubled(long[] column, int used, int index) {
    long[] result = used < column.length ? column : Arrays.copyOf(column, used + SPARE);
    System.arraycopy(column, index, result, index + 1, used - index);
    return result;
  }

  /** Returns the column, or a smaller one, without the long at {@code index}. */
  static long[] without(long[] column, int used, int index) {
    System.arraycopy(column, index + 1, column, index, used - index - 1);
    return column.length > 2 * (used + SPARE) ? Arrays.copyOf(column, used) : column;
  }
}
