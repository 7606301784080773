package org.abtree.core;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Is {@link Summary#reducing}. */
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
}
