package org.abtree.core;

import org.jspecify.annotations.Nullable;

/**
 * Java has no prefetch instruction, but a load that nothing waits for is as good. Such loads miss
 * the cache side by side, where a search would meet the same misses one after the other.
 */
final class Prefetch {
  private static final int LONGS_PER_LINE = 8;
  private static final int REFERENCES_PER_LINE = 16;
  private static final int NARROW = 48;

  /** A tree with fewer items stays in the cache, where fetching ahead only costs time. */
  private static final int LARGE = 100_000;

  @SuppressWarnings("UnusedVariable") // It only has to be written, and a race does no harm.
  private static long sink;

  private Prefetch() {}

  /** Returns a child of {@code branch}, and fetches its entries if the tree is large. */
  static <K extends @Nullable Object, V extends @Nullable Object> Node<K, V> child(
      Node<K, V> root, Node<K, V> branch, int index) {
    Node<K, V> child = branch.child(index);
    if (root.weight < LARGE) {
      return child;
    }
    if (branch.leafColumns != null) {
      int at = Entries.LEAF_COLUMNS * index;
      int items = branch.offset(index + 1) - branch.offset(index);
      keep(
          child.size
              + lines(branch.leafColumns[at], items)
              + lines(branch.leafColumns[at + 1], items)
              + lines(branch.leafColumns[at + 2], items));
    } else if (branch.height == 3 && child.size <= NARROW) {
      // Higher or wider branches are few, and stay in the cache.
      keep(
          lines(child.keys, child.size)
              + lines(child.contents, child.size)
              + lines(child.leafColumns, Entries.LEAF_COLUMNS * child.size)
              + child.offset(child.size - 1)
              + header(child.firstState));
    }
    return child;
  }

  /** Reads from each cache line of the first {@code size} elements of a column, if there is one. */
  private static long lines(@Nullable Object column, int size) {
    long sum = 0;
    if (column instanceof long[] longs) {
      for (int i = size - 1; i >= 0; i -= LONGS_PER_LINE) {
        sum += longs[i];
      }
    } else if (column instanceof Object[] objects) {
      for (int i = size - 1; i >= 0; i -= REFERENCES_PER_LINE) {
        sum += objects[i] == column ? 1 : 0;
      }
    }
    return sum;
  }

  /** Reads the start of each element in [from, to), if the column holds objects. */
  static void objects(Object column, int from, int to) {
    if (column instanceof Object[] objects) {
      long sum = 0;
      for (int i = from; i < to; i++) {
        sum += header(objects[i]);
      }
      keep(sum);
    }
  }

  /** Reads the start of an object, if there is one. */
  private static int header(@Nullable Object object) {
    return object instanceof Prefetch ? 1 : 0;
  }

  /** Uses a sum of what was read, so that the compiler does not drop the loads. */
  private static void keep(long sum) {
    if (sum == 0x5DEECE66DA7B3E1FL) {
      sink++;
    }
  }
}
