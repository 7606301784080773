package org.abtree.core;

import org.jspecify.annotations.Nullable;

/**
 * Receives items whose keys are pairs of an abbreviated part and a packed one.
 *
 * @param <A> the type of the first parts
 * @param <V> the type of the values
 */
@FunctionalInterface
public interface AbbreviatedVisitor<A extends @Nullable Object, V extends @Nullable Object> {
  /** Receives one item, and returns whether to go on. It may query the tree, but not change it. */
  boolean accept(A first, long abbreviation, long second, V value);
}
