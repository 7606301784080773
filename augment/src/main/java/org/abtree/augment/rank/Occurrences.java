package org.abtree.augment.rank;

import static java.util.Objects.checkIndex;

import java.util.NoSuchElementException;
import org.abtree.augment.internal.view.Span;
import org.abtree.augment.internal.view.Traversal;
import org.abtree.augment.internal.view.View;
import org.abtree.core.AbTree;
import org.abtree.core.Cursor;
import org.jspecify.annotations.Nullable;

/**
 * Iterates over a multiset, giving each element as often as it occurs. A changed count moves the
 * occurrences after it, so unlike a walk over distinct elements this goes stale on any change.
 */
final class Occurrences<E extends @Nullable Object> implements Traversal<E, Occurrences<E>> {
  private final AbTree<E, Integer> tree;
  private final boolean descending;

  // The occurrences to come are [start, end), counted in the whole tree's order.
  private long start;
  private long end;

  /** On the element last returned; absent until the next step if that has to search. */
  private @Nullable Cursor<E, Integer> cursor;

  /** How often the cursor's element is still to come. */
  private long repeats;

  private int version;

  private Occurrences(AbTree<E, Integer> tree, long start, long end, boolean descending) {
    this.tree = tree;
    this.start = start;
    this.end = end;
    this.descending = descending;
    this.version = tree.version();
  }

  static <E extends @Nullable Object> Occurrences<E> of(View<E, Integer> view) {
    AbTree<E, Integer> tree = view.tree();
    Span span = view.span();
    return new Occurrences<>(
        tree,
        Counts.before(tree, span.start()),
        Counts.before(tree, span.end()),
        span.descending());
  }

  /** Returns the element that is {@code index} steps ahead, in O(log n). */
  E peek(long index) {
    return tree.select(rankAhead(checkIndex(index, remaining()))).getKey();
  }

  private int rankAhead(long index) {
    return Counts.rankOf(tree, descending ? end - 1 - index : start + index);
  }

  @Override
  public boolean hasNext() {
    return start < end || isStale();
  }

  @Override
  public E next() {
    checkNotStale();
    if (start == end) {
      throw new NoSuchElementException();
    }
    if (cursor == null) {
      int rank = rankAhead(0);
      cursor = tree.cursor(rank);
      repeats =
          descending ? end - Counts.before(tree, rank) : Counts.before(tree, rank + 1) - start;
    } else if (repeats == 0) {
      boolean unused = descending ? cursor.previous() : cursor.next();
      repeats = cursor.value();
    }
    repeats--;
    skip(1);
    return cursor.key();
  }

  private void skip(long count) {
    if (descending) {
      end -= count;
    } else {
      start += count;
    }
  }

  @Override
  public void remove() {
    if (cursor == null) {
      throw new IllegalStateException("no element to remove");
    }
    checkNotStale();
    int count = cursor.value();
    if (count == 1) {
      tree.removeAt(cursor.rank());
    } else {
      tree.replaceAt(cursor.rank(), count - 1);
    }
    if (!descending) {
      start--;
      end--;
    }
    cursor = null;
    version = tree.version();
  }

  @Override
  public long remaining() {
    return end - start;
  }

  @Override
  public Occurrences<E> splitOff() {
    long half = remaining() / 2;
    long first = descending ? end - half : start;
    skip(half);
    cursor = null;
    return new Occurrences<>(tree, first, first + half, descending);
  }

  @Override
  public boolean isStale() {
    return version != tree.version();
  }
}
