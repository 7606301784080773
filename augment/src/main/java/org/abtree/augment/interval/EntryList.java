package org.abtree.augment.interval;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.abtree.augment.interval.LongIntervalIndex.Entry;
import org.abtree.augment.interval.LongIntervalIndex.Visitor;
import org.abtree.core.Node;
import org.jspecify.annotations.Nullable;

/**
 * Collects the matches of a query. It scans a leaf in a loop of its own, as the loop that calls the
 * user's visitors would lose a third of its speed if it had to allocate too.
 */
@SuppressWarnings("unchecked") // The array holds entries of V alone.
final class EntryList<V extends @Nullable Object> implements Visitor<V> {
  private Entry<V>[] entries = (Entry<V>[]) new Entry<?>[16];
  private int size;

  /** Leaves give their intervals in order; a run gives them by their ends. */
  private boolean hasReadRun;

  /** Takes an interval of a run. */
  @Override
  public void accept(long start, long end, V value) {
    hasReadRun = true;
    add(start, end, value);
  }

  void addMatches(Node<?, ? extends V> leaf, int from, long maxStart, long minEnd) {
    for (int i = from; i < leaf.size() && leaf.packedKey(i) <= maxStart; i++) {
      if (leaf.packedSecond(i) >= minEnd) {
        add(leaf.packedKey(i), leaf.packedSecond(i), leaf.value(i));
      }
    }
  }

  private void add(long start, long end, V value) {
    if (size == entries.length) {
      entries = Arrays.copyOf(entries, (int) Math.min(2L * size, Integer.MAX_VALUE));
    }
    entries[size++] = new Entry<>(start, end, value);
  }

  /** Returns the matches by their starts, and then by their ends. */
  List<Entry<V>> inOrder() {
    if (hasReadRun) {
      Arrays.sort(entries, 0, size, EntryList::compare);
    }
    return Collections.unmodifiableList(Arrays.asList(Arrays.copyOf(entries, size)));
  }

  private static int compare(Entry<?> left, Entry<?> right) {
    return left.start() != right.start()
        ? Long.compare(left.start(), right.start())
        : Long.compare(left.end(), right.end());
  }
}
