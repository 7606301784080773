package org.abtree.augment.internal.heap;

import org.jspecify.annotations.Nullable;

/** A point with its position in some node; in the root, that is its rank. */
public record Placed<X, Y, V extends @Nullable Object>(Point<X, Y, V> point, int position) {
  Placed<X, Y, V> shifted(int distance) {
    return new Placed<>(point, position + distance);
  }
}
