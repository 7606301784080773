package org.abtree.augment.internal.view;

import static com.google.common.base.Preconditions.checkState;

import java.util.NoSuchElementException;
import java.util.function.Function;
import org.abtree.core.AbTree;
import org.abtree.core.Cursor;
import org.jspecify.annotations.Nullable;

/**
 * Iterates over a span of a tree, in O(1) amortized per step and without comparing a key. A
 * replaced value is no concurrent change.
 *
 * @param <T> what is read from each item
 */
public class Walk<
        K extends @Nullable Object, V extends @Nullable Object, T extends @Nullable Object>
    implements Traversal<T, Walk<K, V, T>> {
  private final AbTree<K, V> tree;
  private final Function<Cursor<K, V>, T> reader;
  private final boolean descending;

  /** One step short of the next item. */
  private Cursor<K, V> cursor;

  private int remaining;
  private int modCount;
  private boolean canRemove;

  /** Starts before the first rank of {@code span}. */
  public Walk(AbTree<K, V> tree, Span span, Function<Cursor<K, V>, T> reader) {
    this.tree = tree;
    this.reader = reader;
    this.descending = span.descending();
    this.cursor = tree.cursor(span.rankAt(-1));
    this.remaining = span.size();
    this.modCount = tree.modCount();
  }

  /** Starts before the first item of {@code view}, in one search for each of its bounds. */
  Walk(View<K, V> view, Function<Cursor<K, V>, T> reader) {
    this.tree = view.tree();
    this.reader = reader;
    this.descending = view.descending();
    this.cursor = view.cursor();
    this.remaining =
        Math.max(descending ? cursor.rank() - view.start() : view.end() - cursor.rank() - 1, 0);
    this.modCount = tree.modCount();
  }

  @Override
  public final boolean hasNext() {
    return remaining > 0 || isStale();
  }

  @Override
  public T next() {
    return reader.apply(step());
  }

  /** Moves on as {@link #next} does, and returns the cursor for the caller to read. */
  public final Cursor<K, V> step() {
    checkNotStale();
    if (remaining == 0) {
      throw new NoSuchElementException();
    }
    remaining--;
    canRemove = descending ? cursor.previous() : cursor.next();
    return cursor;
  }

  @Override
  public final void remove() {
    checkState(canRemove, "no element to remove");
    checkNotStale();
    int rank = cursor.rank();
    tree.removeRange(rank, rank + 1);
    cursor = tree.cursor(descending ? rank : rank - 1);
    modCount = tree.modCount();
    canRemove = false;
  }

  @Override
  public final long remaining() {
    return remaining;
  }

  @Override
  public final Walk<K, V, T> splitOff() {
    int half = remaining / 2;
    int start = descending ? cursor.rank() - half : cursor.rank() + 1;
    Span first = new Span(start, start + half, descending);
    cursor = tree.cursor(first.rankAt(half - 1));
    remaining -= half;
    return new Walk<>(tree, first, reader);
  }

  @Override
  public final boolean isStale() {
    return modCount != tree.modCount();
  }
}
