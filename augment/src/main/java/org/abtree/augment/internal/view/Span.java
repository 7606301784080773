package org.abtree.augment.internal.view;

import org.abtree.core.AbTree;
import org.jspecify.annotations.Nullable;

/**
 * The ranks [start, end) of a tree, in one direction. An index counts from the first of them in
 * that direction. A span is valid until an item comes or goes.
 */
public record Span(int start, int end, boolean descending) {
  /** Returns the number of ranks. */
  public int size() {
    return end - start;
  }

  /** Returns the rank at {@code index}; for −1, the one that a walk starts from. */
  public int rankAt(int index) {
    return descending ? end - 1 - index : start + index;
  }

  /** Returns the index of a rank. */
  public int indexOf(int rank) {
    return descending ? end - 1 - rank : rank - start;
  }

  /** Returns the span as it is after so many items have come into it. */
  public Span grown(int growth) {
    return new Span(start, end + growth, descending);
  }

  /** Returns a copy of a tree with only these ranks, in O(log n). */
  public <K extends @Nullable Object, V extends @Nullable Object> AbTree<K, V> cutFrom(
      AbTree<K, V> tree) {
    AbTree<K, V> part = tree.copy();
    part.removeRange(end, part.size());
    part.removeRange(0, start);
    return part;
  }

  /** Returns the part from index {@code from} up to, but without, index {@code to}. */
  public Span slice(int from, int to) {
    return descending
        ? new Span(end - to, end - from, true)
        : new Span(start + from, start + to, false);
  }
}
