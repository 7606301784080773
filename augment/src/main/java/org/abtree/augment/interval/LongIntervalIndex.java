package org.abtree.augment.interval;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Spliterator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.abtree.augment.internal.heap.LongPoints;
import org.abtree.augment.internal.heap.LongScan;
import org.abtree.augment.internal.heap.Point;
import org.abtree.augment.internal.heap.PointTree;
import org.abtree.augment.internal.heap.PointTree.Best;
import org.abtree.augment.internal.serial.Stored;
import org.abtree.augment.internal.support.Coordinates;
import org.abtree.core.Balance;
import org.jspecify.annotations.Nullable;

/**
 * Intervals with unboxed {@code long} ends and a value each, searched by overlap.
 *
 * <pre>{@code
 * LongIntervalIndex<String> genes = LongIntervalIndex.halfOpen();
 * genes.add(100, 250, "a");
 * genes.add(250, 900, "b");
 * genes.overlapping(240, 250); // only a
 * }</pre>
 *
 * <p>An interval is a set of points, and two overlap if they share one. Entries and queries alike
 * are {@link #closed} or {@link #halfOpen}. An empty interval cannot be added, and an empty query
 * matches nothing. Every method refuses {@code start > end} with an {@link
 * IllegalArgumentException}. Every {@code long} is an ordinary coordinate. Duplicates are kept, and
 * values may be null.
 *
 * <p>The <em>order</em> of the entries is by start, then end, then insertion. Returned lists are in
 * order and unmodifiable. In the costs, t is the number of matches; the bounds hold however long or
 * deeply nested the intervals are. Any number of threads may read or copy an index that nobody
 * changes. Read serialized indexes from others through an {@link java.io.ObjectInputFilter}.
 *
 * @param <V> the type of the values
 */
public final class LongIntervalIndex<V extends @Nullable Object>
    implements Iterable<LongIntervalIndex.Entry<V>>, Serializable {
  private static final long serialVersionUID = 1;

  private static final Comparator<Entry<?>> ORDER =
      Comparator.<Entry<?>>comparingLong(Entry::start).thenComparingLong(Entry::end);

  private static final PointTree<Long, Long, ?> EMPTY =
      LongPoints.create(Best.BOTH, PointTree.BALANCE);

  /**
   * An interval and its value.
   *
   * @param start the first point
   * @param end the last point of a closed interval, or the one after the last of a half-open one
   * @param value the value
   * @param <V> the type of the value
   */
  public record Entry<V extends @Nullable Object>(long start, long end, V value) {}

  /**
   * Receives the matches of a query.
   *
   * @param <V> the type of the values
   */
  @FunctionalInterface
  public interface Visitor<V extends @Nullable Object> {
    /** Receives one match. It may query the index, but not change it. */
    void accept(long start, long end, V value);
  }

  private transient boolean closed;

  // An interval is the point (start, end).
  private transient PointTree<Long, Long, V> points;
  private transient LongScan<V, Visitor<? super V>> scan;

  LongIntervalIndex(boolean closed, Balance balance) {
    this(closed, LongPoints.create(Best.BOTH, balance));
  }

  private LongIntervalIndex(boolean closed, PointTree<Long, Long, V> points) {
    this.closed = closed;
    this.points = points;
    this.scan = new LongScan<>(points, Visitor::accept);
  }

  /** Returns an empty index of intervals [start, end], which include their end. */
  public static <V extends @Nullable Object> LongIntervalIndex<V> closed() {
    return new LongIntervalIndex<>(true, EMPTY.emptyCopy());
  }

  /** Returns an empty index of intervals [start, end), which stop before their end. */
  public static <V extends @Nullable Object> LongIntervalIndex<V> halfOpen() {
    return new LongIntervalIndex<>(false, EMPTY.emptyCopy());
  }

  /** Returns an independent index with the same entries, in O(1). Values are not cloned. */
  public LongIntervalIndex<V> copy() {
    return new LongIntervalIndex<>(closed, points.copy());
  }

  /** Returns the number of entries, in O(1). */
  public int size() {
    return points.size();
  }

  /** Returns whether there are no entries, in O(1). */
  public boolean isEmpty() {
    return size() == 0;
  }

  /**
   * Adds an entry, in O(log n) amortized.
   *
   * @throws IllegalArgumentException if the interval is empty or reversed
   * @throws IllegalStateException if there are {@link Integer#MAX_VALUE} entries already
   */
  public void add(long start, long end, V value) {
    checkInterval(start, end);
    points.add(start, end, value);
  }

  /**
   * Adds the m entries {@code (starts[i], ends[i], values.get(i))}, or none. They are sorted once,
   * and then merged in O(n + m) or, if they are few, added one by one.
   *
   * @throws IllegalArgumentException if the three differ in length, or an interval is empty or
   *     reversed
   */
  public void addAll(long[] starts, long[] ends, List<? extends V> values) {
    LongPoints.addAll(points, starts, ends, values, this::checkInterval);
  }

  /**
   * Removes the first entry with these ends and an {@code equals} value, and returns whether there
   * was one. Takes O(log n) amortized, plus one {@code equals} for each earlier entry with the same
   * two ends.
   */
  public boolean remove(long start, long end, V value) {
    Coordinates.checkBounds(start, end);
    return points.remove(start, end, value);
  }

  /** Returns whether {@link #remove} would find an entry, at the same cost. */
  public boolean contains(long start, long end, V value) {
    Coordinates.checkBounds(start, end);
    return points.contains(start, end, value);
  }

  /** Removes the entries that overlap the query, and counts them, in O((1 + t) log n) amortized. */
  public int removeOverlapping(long start, long end) {
    return isEmpty(start, end)
        ? 0
        : points.removeAll(
            points.query(0, points.packedRank(last(end), true)).atLeast(reaching(start)));
  }

  /** Removes all entries, in O(1). */
  public void clear() {
    points.clear();
  }

  /** Returns the entries that share a point with the query, in O(log n + t log t). */
  public List<Entry<V>> overlapping(long start, long end) {
    return isEmpty(start, end) ? List.of() : spanning(last(end), reaching(start));
  }

  /**
   * Visits what {@link #overlapping} returns, in any order, in O(log n + t) and without allocating.
   *
   * @throws ConcurrentModificationException if the visitor changes this index
   */
  public void forEachOverlapping(long start, long end, Visitor<? super V> visitor) {
    scan(start, end, requireNonNull(visitor, "visitor"));
  }

  /** Counts what {@link #overlapping} returns, in O(log n + t) and without allocating. */
  public int countOverlapping(long start, long end) {
    return scan(start, end, null);
  }

  /**
   * Returns whether any entry shares a point with the query, in O(log n) and without allocating.
   */
  public boolean overlaps(long start, long end) {
    return !isEmpty(start, end) && scan.any(last(end), reaching(start));
  }

  /** Returns the entries that contain {@code point}, in O(log n + t log t). */
  public List<Entry<V>> containing(long point) {
    return closed || point < Long.MAX_VALUE ? spanning(point, reaching(point)) : List.of();
  }

  /** Returns the entries that contain every point of the query, in O(log n + t log t). */
  public List<Entry<V>> enclosing(long start, long end) {
    return isEmpty(start, end) ? List.of() : spanning(start, end);
  }

  /** Returns the entries that have all their points in the query, in O(log n + t log t). */
  public List<Entry<V>> enclosedBy(long start, long end) {
    Coordinates.checkBounds(start, end);
    return points
        .oppositeQuery(points.packedRank(start, false), points.packedRank(end, true))
        .atLeast(end)
        .list(this::entry);
  }

  /**
   * Returns every entry at the least distance from {@code point}, on either side, in O(log n + t
   * log t). The distance is to an interval's nearest point, so those that contain the point are
   * nearest of all. The list is empty only if the index is.
   */
  public List<Entry<V>> nearest(long point) {
    List<Entry<V>> containing = containing(point);
    if (!containing.isEmpty() || isEmpty()) {
      return containing;
    }
    int before = points.packedRank(point, true);
    Optional<Point<Long, Long, V>> left = points.query(0, before).best();
    if (left.isEmpty()) {
      return startingAt(before);
    }
    long end = left.get().packedY();
    // Both distances are positive, and may need all 64 bits.
    int side =
        before == size()
            ? -1
            : Long.compareUnsigned(point - last(end), points.packedSelect(before) - point);
    return ImmutableList.<Entry<V>>builder()
        .addAll(side <= 0 ? spanning(point, end) : List.of())
        .addAll(side >= 0 ? startingAt(before) : List.of())
        .build();
  }

  /** Iterates over all entries in order, in O(n). The iterator fails fast and cannot remove. */
  @Override
  public Iterator<Entry<V>> iterator() {
    return points.iterator(Entry::new);
  }

  /** Returns an ordered and sized spliterator over the entries. */
  @Override
  public Spliterator<Entry<V>> spliterator() {
    return points.spliterator(Entry::new);
  }

  /** Returns all entries in order. */
  public Stream<Entry<V>> stream() {
    return StreamSupport.stream(spliterator(), false);
  }

  /** Lists the entries in order, in O(n). */
  @Override
  public String toString() {
    return Iterables.toString(this);
  }

  void checkInvariants() {
    points.checkInvariants();
  }

  private void checkInterval(long start, long end) {
    Coordinates.checkInterval(start, end, closed);
  }

  private boolean isEmpty(long start, long end) {
    Coordinates.checkBounds(start, end);
    return !closed && start == end;
  }

  /** Returns the least end of an interval that reaches {@code point}, where there is one. */
  private long reaching(long point) {
    return closed ? point : point + 1;
  }

  /** Returns the last point of an interval that is not empty. */
  private long last(long end) {
    return closed ? end : end - 1;
  }

  private int scan(long start, long end, @Nullable Visitor<? super V> visitor) {
    return isEmpty(start, end) ? 0 : scan.run(Long.MIN_VALUE, last(end), reaching(start), visitor);
  }

  private List<Entry<V>> spanning(long maxStart, long minEnd) {
    List<Entry<V>> found = new ArrayList<>();
    scan.run(
        Long.MIN_VALUE, maxStart, minEnd, (s, e, value) -> found.add(new Entry<>(s, e, value)));
    return ImmutableList.sortedCopyOf(ORDER, found);
  }

  /** Returns the entry at {@code rank}, and those after it with the same start. */
  private List<Entry<V>> startingAt(int rank) {
    return points.query(rank, points.packedRank(points.packedSelect(rank), true)).list(this::entry);
  }

  private Entry<V> entry(Point<Long, Long, V> point) {
    return new Entry<>(point.packedX(), point.packedY(), point.value());
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    new Proxy(this).writeTo(out);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    LongIntervalIndex<V> twin = Stored.readTwin(this, in);
    closed = twin.closed;
    points = twin.points;
    scan = twin.scan;
  }

  /** Stores whether the intervals are closed, then each as a point. */
  private static final class Proxy extends Stored<LongIntervalIndex<?>> {
    private static final long serialVersionUID = 1;

    Proxy(LongIntervalIndex<?> index) {
      super(index);
    }

    @Override
    protected void write(LongIntervalIndex<?> index, ObjectOutputStream out) throws IOException {
      out.writeBoolean(index.closed);
      LongPoints.write(index.points, out);
    }

    @Override
    protected LongIntervalIndex<?> read(ObjectInputStream in)
        throws IOException, ClassNotFoundException {
      LongIntervalIndex<@Nullable Object> index = in.readBoolean() ? closed() : halfOpen();
      LongPoints.read(index.points, in, index::checkInterval);
      return index;
    }
  }
}
