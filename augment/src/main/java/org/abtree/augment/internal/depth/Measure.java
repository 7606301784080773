package org.abtree.augment.internal.depth;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

import org.abtree.core.PackedOrder;

/**
 * The arithmetic of lengths between packed coordinates. Either kind of length is held in a {@code
 * long}, is 0 for nothing, and is ordered by {@link Long#compareUnsigned}.
 */
public enum Measure {
  /** Coordinates are longs, and a length is an unsigned long, which cannot overflow. */
  LONGS,

  /** Coordinates are packed by {@link PackedOrder#doubles}, and a length is a double's bits. */
  DOUBLES;

  long between(long from, long to) {
    if (this == LONGS) {
      return to - from;
    }
    PackedOrder<Double> order = PackedOrder.doubles();
    return doubleToRawLongBits(order.unpack(to) - order.unpack(from));
  }

  long plus(long one, long other) {
    return this == LONGS
        ? one + other
        : doubleToRawLongBits(longBitsToDouble(one) + longBitsToDouble(other));
  }
}
