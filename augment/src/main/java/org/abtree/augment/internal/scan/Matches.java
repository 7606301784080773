package org.abtree.augment.internal.scan;

import org.abtree.core.AbTree;
import org.abtree.core.Node;
import org.jspecify.annotations.Nullable;

/**
 * The matches among up to 64 neighbouring items of a leaf, as the bits of a long. A query marks
 * them without a branch, and has their values fetched before it visits the first. A visitor would
 * otherwise wait for one value after the other.
 */
public final class Matches {
  /** The values of a tree with fewer items are likely to be in the cache. */
  private static final int LARGE = 100_000;

  @SuppressWarnings("UnusedVariable") // It only has to be written, and a race does no harm.
  private static int sink;

  private Matches() {}

  /** Returns 1 if {@code left >= right}, else 0: the sign of half their difference. */
  public static long atLeast(long left, long right) {
    return ~((left >> 1) - (right >> 1) - (~left & right & 1)) >>> 63;
  }

  /** Returns whether it pays to fetch the values of a tree ahead. */
  public static boolean areCold(AbTree<?, ?> tree) {
    return tree.size() >= LARGE;
  }

  /** Fetches the values of the matches, whose lowest bit stands for the item {@code first}. */
  public static void fetchValues(Node<?, ?> leaf, int first, long matches) {
    for (long left = matches; left != 0; left &= left - 1) {
      fetch(leaf.value(first + Long.numberOfTrailingZeros(left)));
    }
  }

  /** Reads the class of an object, which nothing waits for, in place of a prefetch instruction. */
  public static void fetch(@Nullable Object value) {
    if (value instanceof Matches) {
      sink++;
    }
  }
}
