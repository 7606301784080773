package org.abtree.core;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * How a key, or one part of a pair, is stored and compared. Its column is a {@code long[]} under a
 * {@link PackedOrder} and an {@code Object[]} otherwise.
 */
@SuppressWarnings("NullAway") // Whether a key may be null is for the user's comparator to say.
final class KeyPart {
  private final Comparator<@Nullable Object> order;
  private final @Nullable PackedOrder<Object> packing;

  @SuppressWarnings("unchecked") // Only keys of the order's type reach it.
  KeyPart(Comparator<?> order) {
    this.order = (Comparator<@Nullable Object>) order;
    this.packing = order instanceof PackedOrder<?> packed ? (PackedOrder<Object>) packed : null;
  }

  Object emptyColumn() {
    return packing != null ? Columns.NO_LONGS : Columns.NO_OBJECTS;
  }

  long packedForm(@Nullable Object key) {
    return packing != null ? packing.pack(key) : 0;
  }

  @Nullable Object objectForm(@Nullable Object key) {
    return packing != null ? null : key;
  }

  @Nullable Object decode(long packed, @Nullable Object object) {
    return packing != null ? packing.unpack(packed) : object;
  }

  @Nullable Object get(Object column, int index) {
    return packing != null ? packing.unpack(((long[]) column)[index]) : ((Object[]) column)[index];
  }

  /** Compares the given key with the one at {@code index}. */
  int compare(long packed, @Nullable Object object, Object column, int index) {
    return column instanceof long[] longs
        ? Long.compare(packed, longs[index])
        : order.compare(object, ((Object[]) column)[index]);
  }

  /**
   * Returns the first index in [from, to) whose key is not before the given one or, if {@code
   * inclusive}, is after it; {@code to} if there is none.
   */
  int search(
      long packed, @Nullable Object object, boolean inclusive, Object column, int from, int to) {
    if (column instanceof long[] longs) {
      // Ascending input would otherwise step through every node on its way.
      return to > from && longs[to - 1] < packed
          ? to
          : Search.longs(longs, from, to, packed, inclusive);
    }
    return Search.objects((Object[]) column, from, to, object, inclusive, order);
  }
}
