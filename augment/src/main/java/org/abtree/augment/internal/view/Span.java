package org.abtree.augment.internal.view;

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

  /** Returns the part from index {@code from} up to, but without, index {@code to}. */
  public Span slice(int from, int to) {
    return descending
        ? new Span(end - to, end - from, true)
        : new Span(start + from, start + to, false);
  }
}
