package org.abtree.core;

import org.jspecify.annotations.Nullable;

/**
 * Java has no prefetch instruction, but a load that nothing waits for is as good. Such loads miss
 * the cache side by side, where a search would meet the same misses one after the other.
 */
final class Prefetch {
  private static final int LONGS_PER_LINE = 8;
  private static final int REFERENCES_PER_LINE = 16;

  /** A tree with fewer items stays in the cache, where fetching ahead only costs time. */
  private static final int LARGE = 100_000;

  @SuppressWarnings("UnusedVariable") // It only has to be written, and a race does no harm.
  private static long sink;

  private Prefetch() {}

  static boolean isLarge(Node<?, ?> root) {
    return root.weight >= LARGE;
  }

  /** Returns a child of {@code branch}, and fetches its entries if it is a leaf of a large tree. */
  static <K extends @Nullable Object, V extends @Nullable Object> Node<K, V> child(
      Node<?, ?> root, Node<K, V> branch, int index) {
    Node<K, V> child = branch.childAt(index);
    if (isLarge(root) && branch.height == 2) {
      int end = child.start + child.size;
      keep(
          lines(child.words, child.wordsIn(child.start), child.wordsIn(end))
              + lines(child.objects, child.firstObject(0), child.firstObject(child.size)));
    }
    return child;
  }

  private static long lines(long[] column, int from, int to) {
    long sum = 0;
    for (int i = from, end = Math.min(to, column.length); i < end; i += LONGS_PER_LINE) {
      sum += column[i];
    }
    return sum;
  }

  private static long lines(@Nullable Object[] column, int from, int to) {
    long sum = 0;
    for (int i = from, end = Math.min(to, column.length); i < end; i += REFERENCES_PER_LINE) {
      sum += column[i] == column ? 1 : 0;
    }
    return sum;
  }

  /** Reads the start of the key objects of a leaf's entries [from, to). */
  static void keys(Node<?, ?> leaf, int from, int to) {
    long sum = 0;
    for (int i = from; leaf.layout.keys.objects > 0 && i < to; i++) {
      sum += leaf.object(i) instanceof Prefetch ? 1 : 0;
    }
    keep(sum);
  }

  /** Uses a sum of what was read, so that the compiler does not drop the loads. */
  private static void keep(long sum) {
    if (sum == 0x5DEECE66DA7B3E1FL) {
      sink++;
    }
  }
}
