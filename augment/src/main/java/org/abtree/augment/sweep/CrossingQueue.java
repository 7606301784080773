package org.abtree.augment.sweep;

import java.util.Arrays;
import org.abtree.augment.rank.LongOrderStatisticTree;

/**
 * The event queue of {@link SegmentSweep}: when each segment is due to cross the one above it. A
 * segment has at most one entry, which keeps the space linear. Methods take O(log n).
 */
final class CrossingQueue {
  /** Later than any time. */
  static final int NEVER = Integer.MAX_VALUE;

  /** Each entry is a time in the high half and a segment in the low half. */
  private final LongOrderStatisticTree entries = new LongOrderStatisticTree();

  private final int[] times;

  CrossingQueue(int segments) {
    times = new int[segments];
    Arrays.fill(times, NEVER);
  }

  /** Replaces the time at which {@code segment} is due. */
  void set(int segment, int time) {
    if (times[segment] != NEVER) {
      entries.remove(entry(segment));
    }
    times[segment] = time;
    if (time != NEVER) {
      entries.add(entry(segment));
    }
  }

  private long entry(int segment) {
    return (long) times[segment] << Integer.SIZE | segment;
  }

  /** Returns a segment that is due at or before {@code time}, or −1 if none is. */
  int dueBy(int time) {
    if (entries.isEmpty()) {
      return -1;
    }
    long first = entries.select(0);
    return first >>> Integer.SIZE <= time ? (int) first : -1;
  }
}
