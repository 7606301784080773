package org.abtree.augment.internal.view;

import static com.google.common.base.Preconditions.checkState;

import java.util.ListIterator;
import java.util.NoSuchElementException;
import org.abtree.core.AbTree;
import org.abtree.core.Node;
import org.jspecify.annotations.Nullable;

/**
 * The iterator of a list. After a concurrent change {@code hasNext} says yes, so that {@code next}
 * throws and no loop ends in silence.
 *
 * <p>It reads from a leaf, not through a cursor, which would find its place again for each part of
 * an item. It descends once for each leaf. No tree is as high as its leaves are wide, so a step
 * takes O(1) amortized.
 */
final class ListWalk<
        K extends @Nullable Object, V extends @Nullable Object, E extends @Nullable Object>
    implements ListIterator<E>, Traversal<E, ListWalk<K, V, E>> {
  private static final int NONE = -1;

  private final RankList<K, V, E> list;
  private final AbTree<K, V> tree;
  private Span span;
  private int next;
  private int returned = NONE;
  private int modCount;

  // The leaf that was last read has so many items from that rank on, as of that version.
  private Node<K, V> leaf;
  private int leafRank;
  private int leafSize;
  private int version;

  ListWalk(RankList<K, V, E> list, Span span, int index) {
    this.list = list;
    this.tree = list.source.tree;
    this.span = span;
    next = index;
    modCount = tree.modCount();
    leaf = tree.root();
  }

  @Override
  public boolean hasNext() {
    return next < span.size() || isStale();
  }

  @Override
  public boolean hasPrevious() {
    return next > 0;
  }

  @Override
  public int nextIndex() {
    return next;
  }

  @Override
  public int previousIndex() {
    return next - 1;
  }

  @Override
  public E next() {
    E element = read(next);
    next++;
    return element;
  }

  @Override
  public E previous() {
    E element = read(next - 1);
    next--;
    return element;
  }

  private E read(int index) {
    int rank = span.rankAt(index);
    if (index < 0 || index == span.size()) {
      checkNotStale();
      throw new NoSuchElementException();
    }
    if (version != tree.version() || rank < leafRank || rank - leafRank >= leafSize) {
      descendTo(rank);
    }
    returned = index;
    return list.source.read(leaf, rank - leafRank);
  }

  private void descendTo(int rank) {
    checkNotStale();
    version = tree.version();
    leafRank = 0;
    for (leaf = tree.root(); !leaf.isLeaf(); ) {
      int child = leaf.indexAt(rank - leafRank);
      leafRank += leaf.offset(child);
      leaf = leaf.child(child);
    }
    leafSize = leaf.size();
  }

  @Override
  public void set(E element) {
    list.set(lastReturned(), element);
  }

  @Override
  public void remove() {
    list.removeRange(lastReturned(), returned + 1);
    restartAt(returned, -1);
  }

  @Override
  public void add(E element) {
    checkNotStale();
    list.add(next, element);
    restartAt(next + 1, 1);
  }

  private void restartAt(int index, int growth) {
    span = span.grown(growth);
    next = index;
    returned = NONE;
    modCount = tree.modCount();
  }

  private int lastReturned() {
    checkState(returned != NONE, "no element has been returned since the last add or remove");
    checkNotStale();
    return returned;
  }

  @Override
  public boolean isStale() {
    return modCount != tree.modCount();
  }

  @Override
  public long remaining() {
    return (long) span.size() - next;
  }

  @Override
  public ListWalk<K, V, E> splitOff() {
    int from = next;
    next += (span.size() - next) / 2;
    return new ListWalk<>(list, span.slice(from, next), 0);
  }
}
