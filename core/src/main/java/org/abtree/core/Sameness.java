package org.abtree.core;

import java.util.Collections;
import java.util.Comparator;

/**
 * Says whether one order can stand in for another for good. Nodes that a tree takes over from
 * another keep that one's order, so {@code equals} is not enough: objects that are equal today may
 * differ tomorrow.
 */
final class Sameness {
  private static final Class<?> REVERSED =
      Collections.reverseOrder(String.CASE_INSENSITIVE_ORDER).getClass();

  private Sameness() {}

  /** Returns whether two orders or functions are one object, or are made of the very same ones. */
  @SuppressWarnings("ReferenceEquality")
  static boolean holds(Object one, Object other) {
    if (one == other) {
      return true;
    }
    if (one instanceof Comparator<?> order
        && other instanceof Comparator<?> otherOrder
        && NaturalKeys.ifNatural(order) != null) {
      return NaturalKeys.ifNatural(order) == NaturalKeys.ifNatural(otherOrder);
    }
    if (one.getClass() != other.getClass()) {
      return false;
    }
    if (one instanceof PackedOrder<?> packed) {
      return packed.isSame((PackedOrder<?>) other);
    }
    if (one instanceof FieldOrder<?> fields) {
      return fields.isSame((FieldOrder<?>) other);
    }
    if (one instanceof PairOrder<?, ?> pairs && other instanceof PairOrder<?, ?> others) {
      return holds(pairs.firstOrder(), others.firstOrder())
          && holds(pairs.secondOrder(), others.secondOrder());
    }
    if (REVERSED.isInstance(one)) {
      return holds(((Comparator<?>) one).reversed(), ((Comparator<?>) other).reversed());
    }
    return one instanceof Record && one.getClass().getRecordComponents().length == 0;
  }
}
