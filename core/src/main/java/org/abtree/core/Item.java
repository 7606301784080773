package org.abtree.core;

import org.jspecify.annotations.Nullable;

/** A key in the form that {@link Keys} describes, with its value. An ordinary update makes none. */
record Item(long word, long second, @Nullable Object key, @Nullable Object value) {
  Item withValue(@Nullable Object newValue) {
    return new Item(word, second, key, newValue);
  }
}
