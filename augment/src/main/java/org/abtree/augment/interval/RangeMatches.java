package org.abtree.augment.interval;

import static java.util.Objects.checkIndex;

import com.google.common.collect.Range;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import org.abtree.augment.interval.IntervalIndex.Entry;
import org.jspecify.annotations.Nullable;

/**
 * The matches of a query, as ranges and values side by side. An entry is made when it is read, so
 * the query neither allocates for a match nor waits for its range to come from memory.
 */
final class RangeMatches<C extends Comparable<? super C>, V extends @Nullable Object>
    extends AbstractList<Entry<C, V>> implements RandomAccess, Serializable {
  private static final long serialVersionUID = 1;

  private transient @Nullable Object[] parts = new Object[32];
  private transient int size;

  void insert(int index, Object range, V value) {
    if (2 * size == parts.length) {
      parts = Arrays.copyOf(parts, 4 * size);
    }
    if (index < size) {
      System.arraycopy(parts, 2 * index, parts, 2 * index + 2, 2 * (size - index));
    }
    parts[2 * index] = range;
    parts[2 * index + 1] = value;
    size++;
  }

  @Override
  @SuppressWarnings({"unchecked", "NullAway"}) // Stored by insert.
  public Entry<C, V> get(int index) {
    return new Entry<>((Range<C>) parts[2 * checkIndex(index, size)], (V) parts[2 * index + 1]);
  }

  @Override
  public int size() {
    return size;
  }

  private Object writeReplace() {
    return List.copyOf(this);
  }
}
