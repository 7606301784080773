package org.abtree.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts the line of (group, coordinate) into ranges that hold about equally many starts. They are
 * dealt to the tasks in turn, so neighbouring ranges, which may all be costly, go to different
 * ones.
 */
final class Ranges implements Serializable {
  /** Fewer sampled spans than this would make a range's size a matter of luck. */
  private static final int SPANS_PER_RANGE = 8;

  /** Beyond one range a task, ranges are merged until a row is in at most this many on average. */
  private static final double COPIES = 1.5;

  /** The whole line as one range. */
  static final Ranges ONE = new Ranges(new Sample(List.of(), 0, 0), 1);

  // Range i + 1 begins at (groups[i], starts[i]).
  private final int[] groups;
  private final long[] starts;

  private Ranges(Sample sample, long count) {
    List<Sample.Drawn> cuts = new ArrayList<>();
    double share = (double) sample.rows() / count;
    double before = 0;
    double next = share;
    Sample.Drawn previous = null;
    for (Sample.Drawn span : sample.spans()) {
      if (previous != null
          && before >= next
          && (span.group() != previous.group() || span.start() != previous.start())) {
        cuts.add(span);
        next = Math.max(next + share, before + share / 2);
      }
      before += span.weight();
      previous = span;
    }
    groups = cuts.stream().mapToInt(Sample.Drawn::group).toArray();
    starts = cuts.stream().mapToLong(Sample.Drawn::start).toArray();
  }

  static Ranges of(Sample sample, int tasks, long rangeRows) {
    long wanted = Math.min(sample.rows() / rangeRows, sample.spans().size() / SPANS_PER_RANGE);
    for (long rounds = Math.max(1, wanted / tasks); ; rounds /= 2) {
      Ranges ranges = new Ranges(sample, rounds * tasks);
      if (rounds == 1 || ranges.copies(sample) <= COPIES * sample.rows()) {
        return ranges;
      }
    }
  }

  private double copies(Sample sample) {
    return sample.spans().stream()
        .mapToDouble(s -> s.weight() * (1 + find(s.group(), s.end()) - find(s.group(), s.start())))
        .sum();
  }

  int count() {
    return groups.length + 1;
  }

  int find(int group, long coordinate) {
    int low = 0;
    int high = groups.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (groups[middle] < group || (groups[middle] == group && starts[middle] <= coordinate)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
