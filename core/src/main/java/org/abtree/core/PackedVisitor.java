package org.abtree.core;

import org.jspecify.annotations.Nullable;

/**
 * Receives items whose keys are pairs, with both parts in their packed forms.
 *
 * @param <V> the type of the values
 */
@FunctionalInterface
public interface PackedVisitor<V extends @Nullable Object> {
  /** Receives one item. It may query the tree, but not change it. */
  void accept(long first, long second, V value);
}
