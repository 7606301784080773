package org.abtree.core;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * An order that can abbreviate each key to a {@code long}. Pass one wherever a structure takes a
 * comparator. A tree keeps the abbreviation beside the key, at 8 bytes each, and calls {@link
 * #compare} only for keys whose abbreviations are equal. {@link Node#packedKey} and its like return
 * the abbreviation. Unlike under a {@link PackedOrder}, callers get back the very keys they gave.
 *
 * <p>The natural order needs none of this: a tree with {@link Comparator#naturalOrder} or {@link
 * Comparator#reverseOrder} abbreviates the types listed at {@link #natural} by itself.
 *
 * @param <K> the type of the keys
 */
public interface AbbreviatedOrder<K extends @Nullable Object> extends Comparator<K> {
  /**
   * Returns a number that never falls as keys rise: equal keys have the same, and a key with a
   * smaller one comes first.
   */
  long abbreviate(K key);

  /**
   * Returns the natural order, for use in a {@link PairOrder} or in an order of your own. It
   * abbreviates the boxed numbers, {@code Character}, {@code String}, {@code UUID}, {@code
   * Instant}, {@code Duration}, {@code LocalTime}, {@code OffsetDateTime}, and local or zoned dates
   * and date-times of any chronology. Every other key has the abbreviation 0. Keys that cannot be
   * compared with each other may go unnoticed. The order is not serializable.
   */
  @SuppressWarnings("unchecked") // One order serves all comparable types.
  static <K extends Comparable<? super K>> AbbreviatedOrder<K> natural() {
    return (AbbreviatedOrder<K>) (AbbreviatedOrder<?>) Abbreviation.NATURAL_ORDER;
  }
}
