package org.abtree.core;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Operations on a key column, which is a {@code long[]} or an {@code Object[]}. */
final class Columns {
  static final long[] NO_LONGS = {};
  static final @Nullable Object[] NO_OBJECTS = {};

  private Columns() {}

  static int capacity(Object column) {
    return column instanceof long[] longs ? longs.length : ((Object[]) column).length;
  }

  static Object resized(Object column, int capacity) {
    return column instanceof long[] longs
        ? Arrays.copyOf(longs, capacity)
        : Arrays.copyOf((Object[]) column, capacity);
  }

  /** The test tells the compiler the element type, which selects a faster copy. */
  static void move(Object source, int from, Object target, int to, int count) {
    if (source instanceof long[] longs) {
      System.arraycopy(longs, from, (long[]) target, to, count);
    } else {
      System.arraycopy((Object[]) source, from, (Object[]) target, to, count);
    }
  }

  static void set(Object column, int index, long packed, @Nullable Object object) {
    if (column instanceof long[] longs) {
      longs[index] = packed;
    } else {
      ((@Nullable Object[]) column)[index] = object;
    }
  }

  static long packedAt(@Nullable Object column, int index) {
    return column instanceof long[] longs ? longs[index] : 0;
  }

  static @Nullable Object objectAt(@Nullable Object column, int index) {
    return column instanceof Object[] objects ? objects[index] : null;
  }

  /** Lets go of the objects in [from, to), so that they can be collected. */
  static void release(@Nullable Object column, int from, int to) {
    if (column instanceof Object[] objects) {
      Arrays.fill(objects, from, to, null);
    }
  }
}
