package org.abtree.augment.interval;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.abtree.augment.internal.support.Coordinates.checkRange;

import com.google.common.collect.Iterables;
import com.google.common.collect.Range;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.abtree.augment.internal.heap.Point;
import org.abtree.augment.internal.heap.PointTree;
import org.abtree.augment.internal.heap.PointTree.Best;
import org.abtree.augment.internal.heap.ThreeSided;
import org.abtree.augment.internal.serial.Stored;
import org.abtree.augment.internal.support.Coordinates;
import org.abtree.core.Balance;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/**
 * {@link Range}s with a value each, searched by overlap. This is {@link LongIntervalIndex} for any
 * comparable type; open, closed and unbounded ends mix freely.
 *
 * <pre>{@code
 * IntervalIndex<Instant, String> bookings = IntervalIndex.create();
 * bookings.add(Range.closedOpen(nine, ten), "stand-up");
 * bookings.overlaps(Range.closedOpen(ten, eleven)); // false
 * }</pre>
 *
 * <p>Two ranges overlap if they are {@linkplain Range#isConnected connected} and their intersection
 * is not {@linkplain Range#isEmpty empty}. As for {@code Range}, the type is taken to be dense, so
 * the integers in (1, 2) count as a range with points. An empty range cannot be added, and an empty
 * query matches nothing. A NaN endpoint is refused with an {@link IllegalArgumentException}.
 * Duplicates are kept, and values may be null. If a comparison throws, the entries are as before
 * the call.
 *
 * <p>The <em>order</em> of the entries is by lower end, then upper end, then insertion. Returned
 * lists are in order and unmodifiable. In the costs, t is the number of matches. Any number of
 * threads may read or copy an index that nobody changes. Read serialized indexes from others
 * through an {@link java.io.ObjectInputFilter}.
 *
 * @param <C> the type of the endpoints
 * @param <V> the type of the values
 */
public final class IntervalIndex<C extends Comparable<? super C>, V extends @Nullable Object>
    implements Iterable<IntervalIndex.Entry<C, V>>, Serializable {
  private static final long serialVersionUID = 1;

  private static final IntervalIndex<?, ?> EMPTY =
      new IntervalIndex<String, Object>(PointTree.BALANCE);

  /**
   * A range and its value.
   *
   * @param range the range, as it was added
   * @param value the value
   * @param <C> the type of the endpoints
   * @param <V> the type of the value
   */
  public record Entry<C extends Comparable<? super C>, V extends @Nullable Object>(
      Range<C> range, V value) {}

  /**
   * Receives the matches of a query.
   *
   * @param <C> the type of the endpoints
   * @param <V> the type of the values
   */
  @FunctionalInterface
  public interface Visitor<C extends Comparable<? super C>, V extends @Nullable Object> {
    /** Receives one match. It may query the index, but not change it. */
    void accept(Range<C> range, V value);
  }

  // A range is both coordinates of its point: x is compared by the lower end, and y by the upper.
  private transient PointTree<Range<C>, Range<C>, V> points;

  IntervalIndex(Balance balance) {
    this(new PointTree<>(Ends.LOWER, Ends.UPPER, Best.BOTH, balance));
  }

  private IntervalIndex(PointTree<Range<C>, Range<C>, V> points) {
    this.points = points;
  }

  /** Returns an empty index. */
  public static <C extends Comparable<? super C>, V extends @Nullable Object>
      IntervalIndex<C, V> create() {
    return new IntervalIndex<>(EMPTY.points.<Range<C>, Range<C>, V>emptyCopy());
  }

  /** Returns an independent index with the same entries, in O(1). Values are not cloned. */
  public IntervalIndex<C, V> copy() {
    return new IntervalIndex<>(points.copy());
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
   * @throws IllegalArgumentException if the range is empty
   * @throws IllegalStateException if there are {@link Integer#MAX_VALUE} entries already
   */
  public void add(Range<C> range, V value) {
    checkInterval(range);
    points.add(range, range, value);
  }

  /**
   * Adds the m entries that the two lists hold in step, or none. They are sorted once, and then
   * merged in O(n + m) or, if they are few, added one by one.
   *
   * @throws IllegalArgumentException if the lists differ in length, or a range is empty
   */
  public void addAll(List<Range<C>> ranges, List<? extends V> values) {
    Coordinates.checkColumns(ranges.size(), values.size());
    List<Map.Entry<Pair<Range<C>, Range<C>>, V>> batch = new ArrayList<>(ranges.size());
    Iterator<? extends V> value = values.iterator();
    for (Range<C> range : ranges) {
      batch.add(item(range, value.next()));
    }
    points.addAll(batch);
  }

  /**
   * Removes the first entry with the same ends and an {@code equals} value, and returns whether
   * there was one. Takes O(log n) amortized, plus one {@code equals} for each earlier entry with
   * the same two ends.
   */
  public boolean remove(Range<C> range, V value) {
    return points.remove(checkRange(range), range, value);
  }

  /** Returns whether {@link #remove} would find an entry, at the same cost. */
  public boolean contains(Range<C> range, V value) {
    return points.contains(checkRange(range), range, value);
  }

  /** Removes the entries that overlap the query, and counts them, in O((1 + t) log n) amortized. */
  public int removeOverlapping(Range<C> query) {
    return points.removeAll(overlap(query));
  }

  /** Removes all entries, in O(1). */
  public void clear() {
    points.clear();
  }

  /** Returns the entries that share a point with the query, in O(log n + t log t). */
  public List<Entry<C, V>> overlapping(Range<C> query) {
    return overlap(query).list(this::entry);
  }

  /**
   * Visits what {@link #overlapping} returns, in any order, in O(log n + t).
   *
   * @throws ConcurrentModificationException if the visitor changes this index
   */
  public void forEachOverlapping(Range<C> query, Visitor<C, ? super V> visitor) {
    requireNonNull(visitor, "visitor");
    overlap(query).forEach((range, same, value) -> visitor.accept(range, value));
  }

  /** Counts what {@link #overlapping} returns, in O(log n + t). */
  public int countOverlapping(Range<C> query) {
    return overlap(query).count();
  }

  /** Returns whether any entry shares a point with the query, in O(log n). */
  public boolean overlaps(Range<C> query) {
    return overlap(query).any();
  }

  /** Returns the entries that contain {@code point}, in O(log n + t log t). */
  public List<Entry<C, V>> containing(C point) {
    return enclosing(Range.singleton(requireNonNull(point, "the point is null")));
  }

  /** Returns the entries that {@linkplain Range#encloses enclose} the query, at the same cost. */
  public List<Entry<C, V>> enclosing(Range<C> query) {
    int to = checkRange(query).isEmpty() ? 0 : points.rank(query, true);
    return points.query(0, to).beyond(query, true).list(this::entry);
  }

  /** Returns the entries that the query encloses, in O(log n + t log t). */
  public List<Entry<C, V>> enclosedBy(Range<C> query) {
    int from = points.rank(checkRange(query), false);
    return points.oppositeQuery(from, size()).beyond(query, true).list(this::entry);
  }

  /** Iterates over all entries in order, in O(n). The iterator fails fast and cannot remove. */
  @Override
  public Iterator<Entry<C, V>> iterator() {
    return points.iterator((range, same, value) -> new Entry<>(range, value));
  }

  /** Returns an ordered and sized spliterator over the entries. */
  @Override
  public Spliterator<Entry<C, V>> spliterator() {
    return points.spliterator((range, same, value) -> new Entry<>(range, value));
  }

  /** Returns all entries in order. */
  public Stream<Entry<C, V>> stream() {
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

  private void checkInterval(Range<C> range) {
    checkArgument(
        !checkRange(range).isEmpty(),
        "the range %s is empty; store a point p as Range.singleton(p)",
        range);
  }

  private Map.Entry<Pair<Range<C>, Range<C>>, V> item(Range<C> range, V value) {
    checkInterval(range);
    return PointTree.item(range, range, value);
  }

  /** A range overlaps the query if it starts before the query's end, and ends after its start. */
  private ThreeSided<Range<C>, Range<C>, V> overlap(Range<C> query) {
    if (checkRange(query).isEmpty()) {
      return points.query(0, 0);
    }
    ThreeSided<Range<C>, Range<C>, V> startsBefore =
        points.query(
            0, query.hasUpperBound() ? points.rank(Ends.UPPER.beyond(query), false) : size());
    return query.hasLowerBound()
        ? startsBefore.beyond(Ends.LOWER.beyond(query), false)
        : startsBefore;
  }

  private Entry<C, V> entry(Point<Range<C>, Range<C>, V> point) {
    return new Entry<>(point.x(), point.value());
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    new Proxy<>(this).writeTo(out);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    points = Stored.readTwin(this, in).points;
  }

  /**
   * Stores the number of entries, then the two ends and the value of each, in order. Guava does not
   * promise that its own form of a range stays the same.
   */
  private static final class Proxy<C extends Comparable<? super C>, V extends @Nullable Object>
      extends Stored<IntervalIndex<C, V>> {
    private static final long serialVersionUID = 1;

    Proxy(IntervalIndex<C, V> index) {
      super(index);
    }

    @Override
    protected void write(IntervalIndex<C, V> index, ObjectOutputStream out) throws IOException {
      out.writeInt(index.size());
      for (Entry<C, V> entry : index) {
        Ends.LOWER.write(entry.range(), out);
        Ends.UPPER.write(entry.range(), out);
        out.writeObject(entry.value());
      }
    }

    @Override
    @SuppressWarnings("unchecked") // Values are of whatever type was written.
    protected IntervalIndex<C, V> read(ObjectInputStream in)
        throws IOException, ClassNotFoundException {
      IntervalIndex<C, V> index = create();
      index.points.read(
          in,
          () ->
              index.item(
                  Ends.LOWER.<C>read(in).intersection(Ends.UPPER.read(in)), (V) in.readObject()));
      return index;
    }
  }
}
