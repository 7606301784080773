package org.abtree.augment.rank;

import static java.util.Objects.requireNonNull;

import java.util.Spliterator;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.abtree.augment.internal.view.Splitter;
import org.abtree.augment.internal.view.Walk;
import org.jspecify.annotations.Nullable;

/** A {@link Splitter} over ascending keys that are their own packed form. It boxes none. */
@SuppressWarnings("overloads") // Spliterator.OfLong has both forms of tryAdvance.
final class LongSplitter<V extends @Nullable Object> extends Splitter<Long, Walk<Long, V, Long>>
    implements Spliterator.OfLong {

  /** Asks {@code source} for the keys when first used. */
  LongSplitter(Supplier<Walk<Long, V, Long>> source) {
    super(source, SORTED | NONNULL, null);
  }

  @Override
  public boolean tryAdvance(LongConsumer action) {
    requireNonNull(action, "action");
    Walk<Long, V, Long> keys = traversal();
    if (!keys.hasNext()) {
      return false;
    }
    action.accept(keys.step().packedKey());
    keys.checkNotStale();
    return true;
  }

  @Override
  public Spliterator.@Nullable OfLong trySplit() {
    Walk<Long, V, Long> half = splitOff();
    return half == null ? null : new LongSplitter<>(() -> half);
  }
}
