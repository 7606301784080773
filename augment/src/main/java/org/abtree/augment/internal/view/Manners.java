package org.abtree.augment.internal.view;

import java.util.Collection;
import java.util.Set;

/** Whose behaviour a {@link View} follows where the JDK's collections and Guava's differ. */
public enum Manners {
  /** Those of a {@code TreeMap} that was given no comparator, and so reports none. */
  JDK_NATURAL,
  JDK,
  GUAVA;

  /** Whether a bound outside a view is cut back to it, and reversed bounds give an empty view. */
  boolean acceptsAnyBounds() {
    return this == GUAVA;
  }

  /** Whether a key that cannot be compared counts as absent, and is not refused. */
  boolean overlooksForeignKeys() {
    return this == GUAVA;
  }

  /**
   * Whether {@code removeAll} asks its argument about each element, and does not look each of its
   * elements up. That decides whose idea of equality counts.
   */
  boolean asks(Collection<?> unwanted, int ownSize) {
    return this == GUAVA
        ? unwanted instanceof Set && unwanted.size() > ownSize
        : unwanted.size() >= ownSize;
  }
}
