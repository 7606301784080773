package org.abtree.augment.internal.view;

import static java.util.Objects.requireNonNull;

import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.function.Predicate;
import org.abtree.core.Cursor;
import org.jspecify.annotations.Nullable;

/**
 * A live collection with one element for each item of a view. It can remove, but not add.
 *
 * @param <T> the type of the elements
 */
abstract class ViewCollection<
        K extends @Nullable Object, V extends @Nullable Object, T extends @Nullable Object>
    extends AbstractCollection<T> {
  final View<K, V> view;

  ViewCollection(View<K, V> view) {
    this.view = view;
  }

  /** Returns the element for the item under {@code cursor}. */
  protected abstract T read(Cursor<K, V> cursor);

  /** Returns the items behind the elements. */
  public final View<K, V> view() {
    return view;
  }

  final Walk<K, V, T> walk() {
    return new Walk<>(view, this::read);
  }

  @Override
  public Iterator<T> iterator() {
    return walk();
  }

  @Override
  public Spliterator<T> spliterator() {
    return new Splitter<>(this::walk, 0, null);
  }

  @Override
  public final int size() {
    return view.size();
  }

  @Override
  public final void clear() {
    view.clear();
  }

  @Override
  public final boolean removeIf(Predicate<? super T> filter) {
    requireNonNull(filter, "filter");
    int before = view.tree().size();
    view.tree().atomically(() -> super.removeIf(filter));
    return view.tree().size() != before;
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    return removeIf(unwanted::contains);
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    return removeIf(Predicate.not(wanted::contains));
  }
}
