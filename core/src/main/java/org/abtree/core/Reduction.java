package org.abtree.core;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Primitives;
import java.io.Serializable;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The summary that maps each value, and combines the results. */
// The names are frozen: they are part of the stored form.
record Reduction<V extends @Nullable Object, S extends @Nullable Object>(
    @Override S identity, Function<? super V, ? extends S> mapper, BinaryOperator<S> combiner)
    implements Summary<@Nullable Object, V, S>, Serializable {

  Reduction {
    requireNonNull(mapper, "mapper");
    requireNonNull(combiner, "combiner");
  }

  @Override
  public S of(@Nullable Object key, V value) {
    return mapper.apply(value);
  }

  @Override
  public S combine(S left, S right) {
    return combiner.apply(left, right);
  }

  /** Lists share the annotation of equal reductions, so parts that may change must be the same. */
  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(@Nullable Object other) {
    return other instanceof Reduction<?, ?> that
        && mapper == that.mapper
        && combiner == that.combiner
        && (identity == that.identity
            || (isValue(identity) && Objects.equals(identity, that.identity)));
  }

  private static boolean isValue(@Nullable Object object) {
    return object instanceof String
        || (object != null && Primitives.isWrapperType(object.getClass()));
  }

  @Override
  public int hashCode() {
    return 31 * System.identityHashCode(mapper) + System.identityHashCode(combiner);
  }
}
