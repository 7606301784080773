package org.abtree.augment.interval;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The state of {@link LatestEnds} in a branch: for each child a run of intervals, latest end first,
 * and a few figures about all the ends under it.
 *
 * <p>An end is a word and, unless the ends are longs, an interval that breaks ties between words.
 */
final class EndRuns<E, V extends @Nullable Object> {
  // The figures of one child lie side by side, as a query reads them together.
  private static final int TOP = 0;
  private static final int CEILING = 1;
  private static final int LEAST = 2;
  private static final int LONGEST = 3;
  private static final int SIZE = 4;
  private static final int PLACE = 5;
  private static final int FIGURES = 6;

  /** The most intervals in a run. */
  final int length;

  private final @Nullable Comparator<? super E> order;
  private int children;

  // In the order of the children.
  private long[] reaches = {};
  private long[] figures = {};

  // A run keeps its place in these when children come and go beside it.
  private long[] endsAndStarts = {};
  private @Nullable Object[] values = {};

  /** The intervals of a run, and then the one with the least end. Empty for longs. */
  private @Nullable Object[] intervals = {};

  /** Creates the state of no children, with room for {@code capacity}. */
  EndRuns(@Nullable Comparator<? super E> order, int length, int capacity) {
    this.order = order;
    this.length = length;
    resize(capacity);
  }

  /** Returns a new state with {@code count} children from {@code from} on. */
  EndRuns<E, V> slice(int from, int count) {
    EndRuns<E, V> slice = new EndRuns<>(order, length, count);
    slice.append(this, from, count);
    return slice;
  }

  void append(EndRuns<E, V> source, int from, int count) {
    if (children + count > reaches.length) {
      resize(children + count);
    }
    System.arraycopy(source.figures, FIGURES * from, figures, FIGURES * children, FIGURES * count);
    for (int i = 0; i < count; i++, children++) {
      copyRun(source, source.place(from + i), children);
      figures[FIGURES * children + PLACE] = children;
    }
    resetReaches(children - count);
  }

  /** Adds a child, which is yet to be filled. */
  void open(int child) {
    if (children == reaches.length) {
      resize(children + children / 2 + 2);
    }
    int at = FIGURES * child;
    System.arraycopy(figures, at, figures, at + FIGURES, FIGURES * children - at);
    figures[at + SIZE] = 0;
    figures[at + PLACE] = children++;
  }

  /** Drops a child. The run in the last place fills the gap. */
  void close(int child) {
    int gap = place(child);
    int at = FIGURES * child;
    System.arraycopy(figures, at + FIGURES, figures, at, FIGURES * --children - at);
    copyRun(this, children, gap);
    for (int other = 0; other < children; other++) {
      if (place(other) == children) {
        figures[FIGURES * other + PLACE] = gap;
      }
    }
    release(children, 0, length);
    if (order != null) {
      intervals[(length + 1) * children + length] = null;
    }
    if (reaches.length > 2 * children + 2) {
      resize(children);
    }
  }

  private void resize(int capacity) {
    reaches = Arrays.copyOf(reaches, capacity);
    figures = Arrays.copyOf(figures, FIGURES * capacity);
    endsAndStarts = Arrays.copyOf(endsAndStarts, 2 * length * capacity);
    values = Arrays.copyOf(values, length * capacity);
    if (order != null) {
      intervals = Arrays.copyOf(intervals, (length + 1) * capacity);
    }
  }

  private void copyRun(EndRuns<E, V> source, int from, int to) {
    int step = 2 * length;
    System.arraycopy(source.endsAndStarts, step * from, endsAndStarts, step * to, step);
    System.arraycopy(source.values, length * from, values, length * to, length);
    if (order != null) {
      step = length + 1;
      System.arraycopy(source.intervals, step * from, intervals, step * to, step);
    }
  }

  private int place(int child) {
    return (int) figures[FIGURES * child + PLACE];
  }

  int children() {
    return children;
  }

  /** Returns the latest end under a child. */
  long top(int child) {
    return figures[FIGURES * child + TOP];
  }

  /** Returns the last end of a run. No interval that is not in the run ends later. */
  long ceiling(int child) {
    return figures[FIGURES * child + CEILING];
  }

  long least(int child) {
    return figures[FIGURES * child + LEAST];
  }

  /** Returns an unsigned length that no interval of a leaf exceeds. */
  long longest(int child) {
    return figures[FIGURES * child + LONGEST];
  }

  /** Returns the latest end under a child or any to its left. */
  long reach(int child) {
    return reaches[child];
  }

  /** Returns the first child whose reach is at least {@code end}, or the number of children. */
  int firstReaching(long end) {
    long[] column = reaches;
    int count = children;
    int child = 0;
    while (child + 8 <= count && column[child + 7] < end) {
      child += 8;
    }
    if (child + 8 <= count) {
      child = column[child + 3] < end ? child + 4 : child;
      child = column[child + 1] < end ? child + 2 : child;
      return column[child] < end ? child + 1 : child;
    }
    while (child < count && column[child] < end) {
      child++;
    }
    return child;
  }

  int size(int child) {
    return (int) figures[FIGURES * child + SIZE];
  }

  long end(int child, int depth) {
    return endsAndStarts[2 * (length * place(child) + depth)];
  }

  long start(int child, int depth) {
    return endsAndStarts[2 * (length * place(child) + depth) + 1];
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // Null only if V allows it.
  V value(int child, int depth) {
    return (V) values[length * place(child) + depth];
  }

  @SuppressWarnings("unchecked") // Stored by insert or setLeast.
  @Nullable E interval(int child, int depth) {
    return order == null ? null : (E) intervals[(length + 1) * place(child) + depth];
  }

  @Nullable E ceilingInterval(int child) {
    return order == null ? null : interval(child, size(child) - 1);
  }

  @Nullable E leastInterval(int child) {
    return interval(child, length);
  }

  int compare(long end, @Nullable E interval, long otherEnd, @Nullable E other) {
    return end != otherEnd || order == null
        ? Long.compare(end, otherEnd)
        : order.compare(requireNonNull(interval), requireNonNull(other));
  }

  void setLeast(int child, long end, @Nullable E interval) {
    figures[FIGURES * child + LEAST] = end;
    if (order != null) {
      intervals[(length + 1) * place(child) + length] = interval;
    }
  }

  void setLongest(int child, long longest) {
    figures[FIGURES * child + LONGEST] = longest;
  }

  /**
   * Returns whether an end belongs in a run.
   *
   * @param limit the size to which the run may grow
   * @param hasAll whether the run has all the intervals that have been offered so far
   */
  boolean admits(int child, long end, @Nullable E interval, int limit, boolean hasAll) {
    boolean hasRoom = size(child) < limit;
    return (hasRoom && hasAll)
        || compare(end, interval, ceiling(child), ceilingInterval(child)) >= (hasRoom ? 0 : 1);
  }

  /**
   * Puts an interval that it {@link #admits} into a run, and returns its depth. If the run has
   * reached the limit, its last one drops out.
   */
  int insert(
      int child,
      int limit,
      boolean afterEquals,
      long start,
      long end,
      @Nullable E interval,
      V value) {
    int size = size(child) < limit ? size(child) + 1 : size(child);
    int place = place(child);
    int depth = size - 1;
    while (depth > 0
        && compare(
                end,
                interval,
                endsAndStarts[2 * (length * place + depth - 1)],
                interval(child, depth - 1))
            >= (afterEquals ? 1 : 0)) {
      copy(place, depth - 1, depth);
      depth--;
    }
    int slot = length * place + depth;
    endsAndStarts[2 * slot] = end;
    endsAndStarts[2 * slot + 1] = start;
    values[slot] = value;
    if (order != null) {
      intervals[slot + place] = interval;
    }
    setSize(child, size);
    return depth;
  }

  void remove(int child, int depth) {
    for (int i = depth + 1; i < size(child); i++) {
      copy(place(child), i, i - 1);
    }
    truncate(child, size(child) - 1);
  }

  void truncate(int child, int size) {
    release(place(child), size, size(child));
    setSize(child, size);
  }

  /** Returns the depth of the very interval and value in a run, or −1. */
  @SuppressWarnings("ReferenceEquality") // A run holds the objects that the leaf does.
  int depthOf(int child, long start, long end, @Nullable E interval, V value) {
    for (int depth = 0; depth < size(child); depth++) {
      if (end(child, depth) == end
          && start(child, depth) == start
          && value(child, depth) == value
          && interval(child, depth) == interval) {
        return depth;
      }
    }
    return -1;
  }

  private void copy(int place, int from, int to) {
    int first = length * place;
    endsAndStarts[2 * (first + to)] = endsAndStarts[2 * (first + from)];
    endsAndStarts[2 * (first + to) + 1] = endsAndStarts[2 * (first + from) + 1];
    values[first + to] = values[first + from];
    if (order != null) {
      intervals[first + place + to] = intervals[first + place + from];
    }
  }

  private void release(int place, int from, int to) {
    Arrays.fill(values, length * place + from, length * place + to, null);
    if (order != null) {
      Arrays.fill(intervals, (length + 1) * place + from, (length + 1) * place + to, null);
    }
  }

  private void setSize(int child, int size) {
    int first = 2 * length * place(child);
    figures[FIGURES * child + SIZE] = size;
    figures[FIGURES * child + TOP] = endsAndStarts[first];
    figures[FIGURES * child + CEILING] = endsAndStarts[first + 2 * Math.max(size - 1, 0)];
  }

  /** Follows a change of one child's top, as far to the right as that matters. */
  void updateReaches(int changed) {
    long reach = changed == 0 ? Long.MIN_VALUE : reaches[changed - 1];
    for (int child = changed; child < children; child++) {
      reach = Math.max(reach, top(child));
      if (reaches[child] == reach) {
        return;
      }
      reaches[child] = reach;
    }
  }

  void resetReaches(int from) {
    long reach = from == 0 ? Long.MIN_VALUE : reaches[from - 1];
    for (int child = from; child < children; child++) {
      reach = Math.max(reach, top(child));
      reaches[child] = reach;
    }
  }
}
