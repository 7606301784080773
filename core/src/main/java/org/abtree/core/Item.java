package org.abtree.core;

import org.jspecify.annotations.Nullable;

/**
 * An item outside any node, in the form in which nodes store it. Of each key part, the packed or
 * the object form is in use, as the {@link KeyPart} says. A plain key has a first part only.
 */
record Item(
    long packedFirst,
    @Nullable Object first,
    long packedSecond,
    @Nullable Object second,
    @Nullable Object value) {

  Item withValue(@Nullable Object newValue) {
    return new Item(packedFirst, first, packedSecond, second, newValue);
  }
}
