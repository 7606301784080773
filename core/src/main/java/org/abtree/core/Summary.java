package org.abtree.core;

import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.ToLongFunction;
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

  /**
   * Returns the summary that maps each value, and combines the results in order. It is serializable
   * if its arguments are.
   *
   * @param identity the neutral element of {@code combiner}, which must be associative
   */
  static <V extends @Nullable Object, S extends @Nullable Object>
      Summary<@Nullable Object, V, S> reducing(
          S identity, Function<? super V, ? extends S> mapper, BinaryOperator<S> combiner) {
    return new Reduction<>(identity, mapper, combiner);
  }

  /**
   * Returns the sum of a long for each value, which wraps around as {@code LongStream.sum} does.
   * Like the maximum and the minimum it is a {@link LongSummary}, which structures keep unboxed,
   * and is serializable if the mapper is.
   */
  static <V extends @Nullable Object> Summary<@Nullable Object, V, Long> summingLong(
      ToLongFunction<? super V> mapper) {
    return new LongSummary<>(LongSummary.Operation.SUM, mapper);
  }

  /** Returns the greatest of a long for each value, which is {@link Long#MIN_VALUE} for none. */
  static <V extends @Nullable Object> Summary<@Nullable Object, V, Long> maxLong(
      ToLongFunction<? super V> mapper) {
    return new LongSummary<>(LongSummary.Operation.MAX, mapper);
  }

  /** Returns the least of a long for each value, which is {@link Long#MAX_VALUE} for none. */
  static <V extends @Nullable Object> Summary<@Nullable Object, V, Long> minLong(
      ToLongFunction<? super V> mapper) {
    return new LongSummary<>(LongSummary.Operation.MIN, mapper);
  }

  /** Returns the summary of no items. */
  S identity();

  /** Returns the summary of one item. */
  S of(K key, V value);

  /** Returns the summary of the items of {@code left} followed by those of {@code right}. */
  S combine(S left, S right);
}
