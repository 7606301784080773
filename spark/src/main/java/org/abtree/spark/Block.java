package org.abtree.spark;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.abtree.augment.interval.LongIntervalIndex;
import org.apache.spark.sql.catalyst.InternalRow;

/** Right rows in memory, searched by group and span. Any number of threads may read it. */
final class Block {
  /** An upper estimate of what a row costs here, beyond its own bytes. */
  static final int ROW_OVERHEAD = 200;

  /** A group of at most this many rows is scanned, which spares selective keys an index each. */
  private static final int SCAN = 16;

  /** A right row with its span. Guests are kept apart, under the complement of their group. */
  record Item(int group, long start, long end, InternalRow row) {
    Item(Locator place, boolean guest, InternalRow row) {
      this(guest ? ~place.group() : place.group(), place.start(), place.end(), row);
    }
  }

  private final Map<Integer, List<Item>> small = new HashMap<>();
  private final Map<Integer, LongIntervalIndex<InternalRow>> large = new HashMap<>();

  Block(List<Item> items) {
    for (Item item : items) {
      small.computeIfAbsent(item.group(), group -> new ArrayList<>(1)).add(item);
    }
    small.forEach(
        (group, members) -> {
          if (members.size() > SCAN) {
            large.put(group, index(members));
          }
        });
    large.keySet().forEach(small::remove);
  }

  private static LongIntervalIndex<InternalRow> index(List<Item> items) {
    LongIntervalIndex<InternalRow> index = LongIntervalIndex.closed();
    index.addAll(
        items.stream().mapToLong(Item::start).toArray(),
        items.stream().mapToLong(Item::end).toArray(),
        Lists.transform(items, Item::row));
    return index;
  }

  /**
   * Visits a left row's candidates. Two guests never meet, so a pair is found only in the range
   * where the later of its rows starts.
   */
  void search(Locator place, boolean guest, LongIntervalIndex.Visitor<InternalRow> visitor) {
    search(place.group(), place.start(), place.end(), visitor);
    if (!guest) {
      search(~place.group(), place.start(), place.end(), visitor);
    }
  }

  private void search(
      int group, long start, long end, LongIntervalIndex.Visitor<InternalRow> visitor) {
    LongIntervalIndex<InternalRow> index = large.get(group);
    if (index != null) {
      index.forEachOverlapping(start, end, visitor);
      return;
    }
    for (Item item : small.getOrDefault(group, List.of())) {
      if (item.start() <= end && start <= item.end()) {
        visitor.accept(item.start(), item.end(), item.row());
      }
    }
  }
}
