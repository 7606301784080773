package org.abtree.augment.priority;

import org.jspecify.annotations.Nullable;

/**
 * A point as a query carries it, with its position in some node; in the root, that is its rank. A
 * tree of longs fills in the packed x, and any other tree the two objects.
 */
record Placed<X, Y, V extends @Nullable Object>(
    long packedX, long score, @Nullable X x, @Nullable Y y, V value, int position) {
  Placed<X, Y, V> shifted(int distance) {
    return new Placed<>(packedX, score, x, y, value, position + distance);
  }
}
