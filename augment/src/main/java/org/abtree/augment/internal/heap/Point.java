package org.abtree.augment.internal.heap;

import static java.util.Objects.requireNonNull;

import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/**
 * A copy of an item of a leaf. A tree of longs fills in the packed coordinates, and any other tree
 * the key and, if its y is packed, that too.
 */
public record Point<X, Y, V extends @Nullable Object>(
    long packedX, long packedY, @Nullable Pair<X, Y> key, V value) {

  public X x() {
    return requireNonNull(key).first();
  }

  public Y y() {
    return requireNonNull(key).second();
  }
}
