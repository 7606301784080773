package org.abtree.augment.marker;

import org.abtree.augment.marker.MarkerIndex.Entry;
import org.abtree.augment.marker.MarkerIndex.Growth;
import org.jspecify.annotations.Nullable;

/** The text [from, to) becomes {@code length} long. {@link MarkerIndex#replace} has the rules. */
record Edit(long from, long to, long length) {
  /** Returns how far the text after the edit moves. */
  long shift() {
    return length - (to - from);
  }

  /** Returns what becomes of a marker, or null if the edit swallows it. */
  <V extends @Nullable Object> @Nullable Entry<V> apply(Entry<V> old) {
    long start = old.start();
    long end = old.end();
    if (from == to) {
      Growth growth = old.marker().growth();
      boolean startStays =
          start < from || (start == from && (start == end || growsAtStart(growth)));
      boolean endStays = end < from || (end == from && !growsAtEnd(growth));
      return at(startStays ? start : start + length, endStays ? end : end + length, old);
    }
    if (end <= from) {
      return old;
    }
    if (start >= to) {
      return at(start + shift(), end + shift(), old);
    }
    if (start <= from && end >= to) {
      return at(start, end + shift(), old);
    }
    if (start >= from && end <= to) {
      return null;
    }
    return start < from ? at(start, from, old) : at(from + length, end + shift(), old);
  }

  private static <V extends @Nullable Object> Entry<V> at(long start, long end, Entry<V> old) {
    return new Entry<>(start, end, old.marker());
  }

  private static boolean growsAtStart(Growth growth) {
    return growth == Growth.START || growth == Growth.BOTH;
  }

  private static boolean growsAtEnd(Growth growth) {
    return growth == Growth.END || growth == Growth.BOTH;
  }
}
