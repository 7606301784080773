package org.abtree.core;

import org.jspecify.annotations.Nullable;

/**
 * A monoid over items: a value for any run of neighbouring items, such as a sum, a maximum or a
 * hash. {@link Annotation#of} makes an annotation of it.
 *
 * <p>{@link #combine} must be associative, with {@link #identity} as its neutral element on both
 * sides. It need not be commutative: the left argument always stands for the smaller keys. Results
 * are kept and shared between copies, so no method may change its arguments.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 * @param <S> the type of the summaries
 */
public interface Summary<
    K extends @Nullable Object, V extends @Nullable Object, S extends @Nullable Object> {

  /** Returns the summary of no items. */
  S identity();

  /** Returns the summary of one item. */
  S of(K key, V value);

  /** Returns the summary of the items of {@code left} followed by those of {@code right}. */
  S combine(S left, S right);
}
