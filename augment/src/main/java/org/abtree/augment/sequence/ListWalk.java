package org.abtree.augment.sequence;

import static com.google.common.base.Preconditions.checkState;

import java.util.ConcurrentModificationException;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import org.abtree.core.Cursor;
import org.jspecify.annotations.Nullable;

/**
 * The iterator of a list, whose steps take O(1) amortized. After a concurrent change {@code
 * hasNext} says yes, so that {@code next} throws and no loop ends in silence.
 */
final class ListWalk<E extends @Nullable Object> implements ListIterator<E> {
  private static final int NONE = -1;

  private final TreeBackedList<E> list;

  /** It is on the element last returned, and is moved only to read the next. */
  private Cursor<@Nullable Void, E> cursor;

  private int next;
  private int returned = NONE;
  private int modCount;

  ListWalk(TreeBackedList<E> list, int index) {
    this.list = list;
    cursor = list.tree.cursor(index);
    next = index;
    modCount = list.tree.modCount();
  }

  @Override
  public boolean hasNext() {
    return next < list.size() || modCount != list.tree.modCount();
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
    checkNotStale();
    if (index < 0 || index == list.size()) {
      throw new NoSuchElementException();
    }
    if (cursor.rank() != index) {
      boolean unused = cursor.rank() < index ? cursor.next() : cursor.previous();
    }
    returned = index;
    return cursor.value();
  }

  @Override
  public void set(E element) {
    list.set(lastReturned(), element);
  }

  @Override
  public void remove() {
    list.remove(lastReturned());
    restartAt(returned);
  }

  @Override
  public void add(E element) {
    checkNotStale();
    list.add(next, element);
    restartAt(next + 1);
  }

  private void restartAt(int index) {
    cursor = list.tree.cursor(index);
    next = index;
    returned = NONE;
    modCount = list.tree.modCount();
  }

  private int lastReturned() {
    checkState(returned != NONE, "no element has been returned since the last add or remove");
    checkNotStale();
    return returned;
  }

  private void checkNotStale() {
    if (modCount != list.tree.modCount()) {
      throw new ConcurrentModificationException("the list was changed during the iteration");
    }
  }
}
