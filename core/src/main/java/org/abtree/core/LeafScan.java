package org.abtree.core;

import org.jspecify.annotations.Nullable;

/**
 * The loops behind {@link AbTree#scanPacked} and {@link AbTree#scanAbbreviated}. After a call that
 * it cannot inline, the compiler loads and checks the fields of a node again. These keep the
 * columns in locals instead, which makes a query of a hundred intervals about a third faster.
 */
final class LeafScan {
  private LeafScan() {}

  @SuppressWarnings({"unchecked", "NullAway"}) // Null only if V allows it.
  static <V extends @Nullable Object> int packed(
      AbTree<?, V> tree,
      Node<?, V> leaf,
      int from,
      int to,
      long maxKey,
      long minSecond,
      long maxSecond,
      PackedVisitor<? super V> visitor) {
    long[] words = leaf.words;
    @Nullable Object[] values = leaf.hasContents ? leaf.objects : null;
    int version = tree.version;
    int end = leaf.start + to;
    int count = 0;
    for (int slot = leaf.start + from; slot < end && words[2 * slot] <= maxKey; slot++) {
      long second = words[2 * slot + 1];
      if (minSecond <= second && second <= maxSecond) {
        count++;
        visitor.accept(words[2 * slot], second, values == null ? null : (V) values[slot]);
        tree.checkVersion(version);
      }
    }
    return count;
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // Null only if the types allow it.
  static <A extends @Nullable Object, V extends @Nullable Object> void abbreviated(
      AbTree<?, V> tree,
      Node<?, V> leaf,
      int from,
      long maxKey,
      long minSecond,
      AbbreviatedVisitor<A, ? super V> visitor) {
    long[] words = leaf.words;
    @Nullable Object[] objects = leaf.objects;
    boolean hasValues = leaf.hasContents;
    int version = tree.version;
    int end = leaf.start + leaf.size;
    for (int slot = leaf.start + from; slot < end && words[2 * slot] <= maxKey; slot++) {
      if (words[2 * slot + 1] >= minSecond) {
        A first = (A) objects[hasValues ? 2 * slot : slot];
        V value = hasValues ? (V) objects[2 * slot + 1] : null;
        boolean goesOn = visitor.accept(first, words[2 * slot], words[2 * slot + 1], value);
        tree.checkVersion(version);
        if (!goesOn) {
          return;
        }
      }
    }
  }
}
