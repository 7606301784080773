package org.abtree.core;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * How a key, or one part of a pair, is stored: as a word under a {@link PackedOrder}, as a word and
 * an object under an {@link AbbreviatedOrder}, and otherwise as an object.
 */
@SuppressWarnings("NullAway") // Whether a key may be null is for the user's comparator to say.
final class KeyPart {
  private final Comparator<@Nullable Object> order;
  private final @Nullable PackedOrder<Object> packing;
  private final @Nullable AbbreviatedOrder<Object> abbreviating;
  final boolean hasWord;
  final boolean hasObject;

  @SuppressWarnings("unchecked") // Only keys of the order's type reach it.
  KeyPart(Comparator<?> order) {
    this.order = (Comparator<@Nullable Object>) order;
    packing = order instanceof PackedOrder<?> packed ? (PackedOrder<Object>) packed : null;
    abbreviating = order instanceof AbbreviatedOrder<?> by ? (AbbreviatedOrder<Object>) by : null;
    hasWord = packing != null || abbreviating != null;
    hasObject = packing == null;
  }

  long wordOf(@Nullable Object part) {
    if (packing != null) {
      return packing.pack(part);
    }
    return abbreviating != null ? abbreviating.abbreviate(part) : 0;
  }

  /** Returns the packed part that is stored as {@code word}. */
  Object unpack(long word) {
    return packing.unpack(word);
  }

  int compare(@Nullable Object left, @Nullable Object right) {
    return order.compare(left, right);
  }
}
