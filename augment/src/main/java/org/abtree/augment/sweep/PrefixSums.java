package org.abtree.augment.sweep;

/** A Fenwick array: an amount in each of n numbered cells. Methods take O(log n). */
final class PrefixSums {
  /** At i, the sum of the cells before i, back as far as the lowest bit of i says. */
  private final long[] sums;

  PrefixSums(int cells) {
    sums = new long[cells + 1];
  }

  void add(int cell, long amount) {
    for (long i = cell + 1L; i < sums.length; i += i & -i) {
      sums[(int) i] += amount;
    }
  }

  /** Returns the sum of the cells [0, end). */
  long before(int end) {
    long sum = 0;
    for (int i = end; i > 0; i &= i - 1) {
      sum += sums[i];
    }
    return sum;
  }

  /** Returns the least end {@link #before} which lies {@code sum}. No amount may be negative. */
  int endReaching(long sum) {
    if (sum == 0) {
      return 0;
    }
    int end = 0;
    long missing = sum;
    for (int step = Integer.highestOneBit(sums.length); step > 0; step /= 2) {
      if (end + step < sums.length && sums[end + step] < missing) {
        end += step;
        missing -= sums[end];
      }
    }
    return end + 1;
  }
}
