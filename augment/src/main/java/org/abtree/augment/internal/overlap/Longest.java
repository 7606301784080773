package org.abtree.augment.internal.overlap;

import org.abtree.core.Node;

/**
 * The state of {@link LatestEnds} in a leaf: a length that none of its intervals exceeds, as the
 * difference of their words. A removal leaves it as it is.
 */
final class Longest {
  /** Unsigned, as an interval may span all longs. */
  long length;

  Longest(long length) {
    this.length = length;
  }

  static Longest of(Node<?, ?> leaf) {
    Longest longest = new Longest(0);
    for (int i = 0; i < leaf.size(); i++) {
      longest.include(leaf.packedKey(i), leaf.packedSecond(i));
    }
    return longest;
  }

  void include(long start, long end) {
    if (Long.compareUnsigned(end - start, length) > 0) {
      length = end - start;
    }
  }

  /** Returns a start before which no interval reaches {@code end}. */
  long earliestStart(long end) {
    return Long.compareUnsigned(end - Long.MIN_VALUE, length) < 0 ? Long.MIN_VALUE : end - length;
  }
}
