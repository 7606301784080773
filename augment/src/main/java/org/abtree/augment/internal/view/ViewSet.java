package org.abtree.augment.internal.view;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterator;
import org.abtree.augment.internal.bulk.Batches;
import org.jspecify.annotations.Nullable;

/** A {@link ViewCollection} of distinct elements. A subclass finds and removes one by its key. */
public abstract class ViewSet<
        K extends @Nullable Object, V extends @Nullable Object, T extends @Nullable Object>
    extends ViewCollection<K, V, T> implements Set<T> {

  protected ViewSet(View<K, V> view) {
    super(view);
  }

  @Override
  public abstract boolean contains(@Nullable Object element);

  @Override
  public abstract boolean remove(@Nullable Object element);

  @Override
  public Spliterator<T> spliterator() {
    return new Splitter<>(this::walk, Spliterator.DISTINCT, null);
  }

  @Override
  public final boolean removeAll(Collection<?> unwanted) {
    if (view.manners().asks(unwanted, size())) {
      return super.removeAll(unwanted);
    }
    List<?> elements = new ArrayList<>(unwanted); // It may be a view of the same tree.
    int before = view.tree().size();
    Batches.atomically(view.tree(), elements.size(), true, () -> elements.forEach(this::remove));
    return view.tree().size() != before;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    try {
      return other == this
          || (other instanceof Set<?> that && size() == that.size() && containsAll(that));
    } catch (ClassCastException | NullPointerException incomparable) {
      return false;
    }
  }

  @Override
  public final int hashCode() {
    return stream().mapToInt(Objects::hashCode).sum();
  }
}
