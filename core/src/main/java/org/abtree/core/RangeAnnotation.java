package org.abtree.core;

import org.jspecify.annotations.Nullable;

/**
 * An annotation that can follow a change of several neighbouring items with one call. That pays
 * where a hook reads the whole leaf anyway. If all annotations of a tree are of this kind, {@link
 * AbTree#replaceRange} calls {@link #rangeReplaced} for a range within one leaf. Otherwise it calls
 * {@link #removed} and {@link #inserted} for each item, so those must work too.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 * @param <S> the type of the state of one node
 */
public interface RangeAnnotation<
        K extends @Nullable Object, V extends @Nullable Object, S extends @Nullable Object>
    extends Annotation<K, V, S> {

  /**
   * Called once after {@code added} items have taken the place of {@code removed} ones, from {@code
   * update.index(1)} on. Either number may be 0. The update has a path and a rank, but no key or
   * value.
   */
  void rangeReplaced(Update<K, V> update, int removed, int added);
}
