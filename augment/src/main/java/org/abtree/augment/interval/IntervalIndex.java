package org.abtree.augment.interval;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.abtree.augment.internal.check.Coordinates.checkRange;
import static org.abtree.augment.interval.Ends.LOWER;
import static org.abtree.augment.interval.Ends.UPPER;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.fasterxml.jackson.annotation.JsonValue;
import com.google.common.collect.Iterables;
import com.google.common.collect.Range;
import com.google.gson.annotations.JsonAdapter;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.abtree.augment.internal.check.Callbacks;
import org.abtree.augment.internal.check.Coordinates;
import org.abtree.augment.internal.pairs.Pairs;
import org.abtree.augment.internal.removal.RankSet;
import org.abtree.augment.internal.serial.Stored;
import org.abtree.core.AbTree;
import org.abtree.core.Balance;
import org.abtree.core.Pair;
import org.abtree.core.PairOrder;
import org.abtree.core.internal.GsonRefusal;
import org.abtree.core.internal.Json;
import org.abtree.core.internal.KryoContents;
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
 * <p><b>Time zones.</b> The natural order of {@code ZonedDateTime} and {@code OffsetDateTime} tells
 * apart one instant written in two zones, so bookings that only touch can be found to overlap. Pass
 * the type's {@code timeLineOrder()} to {@link #create(Comparator)}, or index instants.
 *
 * <p>The <em>order</em> of the entries is by lower end, then upper end, then insertion. Returned
 * lists are in order and unmodifiable. In the costs, t is the number of matches. Any number of
 * threads may read or copy an index that nobody changes. Read serialized indexes from others
 * through an {@link java.io.ObjectInputFilter}.
 *
 * @param <C> the type of the endpoints
 * @param <V> the type of the values
 */
@DefaultSerializer(KryoContents.class)
@JsonAdapter(GsonRefusal.class)
public final class IntervalIndex<C extends Comparable<? super C>, V extends @Nullable Object>
    implements Iterable<IntervalIndex.Entry<C, V>>, Serializable {
  private static final long serialVersionUID = 1;

  private static final IntervalIndex<?, ?> EMPTY =
      new IntervalIndex<String, Object>(null, LatestEnds.BALANCE);

  /**
   * A range and its value.
   *
   * @param range the range, as it was added
   * @param value the value
   * @param <C> the type of the endpoints
   * @param <V> the type of the value
   */
  @DefaultSerializer(KryoContents.class)
  public record Entry<C extends Comparable<? super C>, V extends @Nullable Object>(
      Range<C> range, V value) implements Serializable {}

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

  private transient RangeOrder<C, V> order;
  private transient AbTree<Pair<Range<C>, Range<C>>, V> tree;

  /**
   * The name of the class of the endpoints last added. Others are compared once, so as to be
   * refused. The class itself would keep its loader alive.
   */
  private transient @Nullable String endpointClass;

  IntervalIndex(@Nullable Comparator<? super C> comparator, Balance balance) {
    order = new RangeOrder<C, V>(comparator);
    tree = order.newTree(balance);
  }

  private IntervalIndex(IntervalIndex<C, V> source) {
    order = source.order;
    tree = source.tree.copy();
    endpointClass = source.endpointClass;
  }

  /** Returns an empty index in the natural order of the endpoints, which is that of a range. */
  @SuppressWarnings("unchecked") // It holds nothing of the old types.
  public static <C extends Comparable<? super C>, V extends @Nullable Object>
      IntervalIndex<C, V> create() {
    return (IntervalIndex<C, V>) EMPTY.copy();
  }

  /**
   * Returns an empty index whose endpoints are compared by {@code order} alone; a range only
   * carries them. One that is reversed in this order is refused with an {@link
   * IllegalArgumentException}, and one whose endpoints are equal in it is empty unless it is
   * closed.
   */
  public static <C extends Comparable<? super C>, V extends @Nullable Object>
      IntervalIndex<C, V> create(Comparator<? super C> order) {
    return new IntervalIndex<C, V>(requireNonNull(order, "order"), LatestEnds.BALANCE);
  }

  /** Returns an independent index with the same entries, in O(1). Values are not cloned. */
  public IntervalIndex<C, V> copy() {
    return new IntervalIndex<>(this);
  }

  /** Returns the number of entries, in O(1). */
  public int size() {
    return tree.size();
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
    tree.insert(new Pair<>(range, range), value);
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
    Pairs.addAll(tree, batch);
  }

  /**
   * Adds an entry for each value, or none, as {@link #addAll(List, List)} does. The function is
   * called once for a value, before anything is added.
   *
   * @throws IllegalArgumentException if a range is empty
   */
  public void addAll(Iterable<? extends V> values, Function<? super V, Range<C>> range) {
    requireNonNull(range, "range");
    int version = tree.version();
    List<Map.Entry<Pair<Range<C>, Range<C>>, V>> batch = new ArrayList<>();
    for (V value : values) {
      batch.add(item(range.apply(value), value));
    }
    Callbacks.checkUnchanged(tree, version);
    Pairs.addAll(tree, batch);
  }

  /**
   * Removes the first entry with the same ends and an {@code equals} value, and returns whether
   * there was one. Takes O(log n) amortized; expected if many entries have the same two ends. A
   * value that is absent, or whose hash has changed, is compared with each of those.
   */
  public boolean remove(Range<C> range, V value) {
    return !isEmpty(range) && tree.remove(new Pair<>(range, range), value);
  }

  /** Returns whether {@link #remove} would find an entry, in O(log n + d) for d with these ends. */
  public boolean contains(Range<C> range, V value) {
    return !isEmpty(range) && tree.contains(new Pair<>(range, range), value);
  }

  /**
   * Removes the entries that overlap the query, and counts them, in the less of O((1 + t) log n)
   * and O(n).
   */
  public int removeOverlapping(Range<C> query) {
    return isEmpty(query) ? 0 : remove(() -> overlap(query).sieve().ranks());
  }

  /**
   * Removes what {@link #enclosedBy} returns, and counts it, at the cost of {@link
   * #removeOverlapping}. {@code removeEnclosedBy(Range.lessThan(now))} drops all that has ended.
   */
  public int removeEnclosedBy(Range<C> range) {
    return isEmpty(range) ? 0 : remove(() -> enclosedSieve(range).ranks());
  }

  /**
   * Removes the entries that pass a test, and returns whether there were any, in O(n). All are
   * tested first, in order, so none is removed if the test throws.
   *
   * @throws ConcurrentModificationException if the test changes this index
   */
  public boolean removeIf(Predicate<? super Entry<C, V>> filter) {
    requireNonNull(filter, "filter");
    return remove(() -> Pairs.ranksWhere(tree, this::entry, filter)) > 0;
  }

  private int remove(Supplier<RankSet> search) {
    return Callbacks.unchanged(tree, tree.version(), search).removeFrom(tree, true);
  }

  /** Removes all entries, in O(1). */
  public void clear() {
    tree.clear();
  }

  /** Returns the entries that share a point with the query, in O(log n + t). */
  public List<Entry<C, V>> overlapping(Range<C> query) {
    return isEmpty(query) ? List.of() : overlap(query).list();
  }

  /**
   * Visits what {@link #overlapping} returns, in any order, in O(log n + t).
   *
   * @throws ConcurrentModificationException if the visitor changes this index
   */
  public void forEachOverlapping(Range<C> query, Visitor<C, ? super V> visitor) {
    requireNonNull(visitor, "visitor");
    if (!isEmpty(query)) {
      overlap(query).forEach(visitor);
    }
  }

  /**
   * Counts what {@link #overlapping} returns, in O(log n + t) at most, as neighbouring matches are
   * counted together.
   */
  public int countOverlapping(Range<C> query) {
    return isEmpty(query) ? 0 : overlap(query).count();
  }

  /** Returns whether any entry shares a point with the query, in O(log n). */
  public boolean overlaps(Range<C> query) {
    return !isEmpty(query) && overlap(query).any();
  }

  /** Returns the entries that contain {@code point}, in O(log n + t). */
  public List<Entry<C, V>> containing(C point) {
    return enclosing(Range.singleton(requireNonNull(point, "the point is null")));
  }

  /** Returns the entries that {@linkplain Range#encloses enclose} the query, in O(log n + t). */
  public List<Entry<C, V>> enclosing(Range<C> query) {
    return isEmpty(query) ? List.of() : new RangeQuery<>(tree, order, query, true).list();
  }

  /** Returns the entries that the query encloses, in O((1 + t) log n). */
  public List<Entry<C, V>> enclosedBy(Range<C> query) {
    Sieve.LeafReader<Range<C>, V, Entry<C, V>> reader =
        (leaf, index) -> new Entry<>(PairOrder.first(leaf, index), leaf.value(index));
    return isEmpty(query)
        ? List.of()
        : Callbacks.unchanged(
            tree, tree.version(), () -> enclosedSieve(query).list(size(), reader));
  }

  /** Iterates over all entries in order, in O(n). The iterator fails fast and cannot remove. */
  @Override
  public Iterator<Entry<C, V>> iterator() {
    return Pairs.iterator(tree, this::entry);
  }

  /** Returns an ordered and sized spliterator that splits into halves in O(log n). */
  @Override
  public Spliterator<Entry<C, V>> spliterator() {
    return Pairs.spliterator(tree, this::entry);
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
    tree.checkInvariants();
  }

  /** Checks a range that the user gave, and returns whether it has no points. */
  private boolean isEmpty(Range<C> range) {
    checkRange(range);
    int version = tree.version();
    if (!Objects.equals(RangeOrder.endpointClass(range), endpointClass) && !isEmpty()) {
      order.checkComparable(range, tree.select(size() - 1).getKey().first());
    }
    boolean isEmpty = order.isEmpty(range);
    Callbacks.checkUnchanged(tree, version);
    return isEmpty;
  }

  private void checkInterval(Range<C> range) {
    checkArgument(
        !isEmpty(range), "the range %s is empty; store a point p as Range.singleton(p)", range);
    endpointClass = RangeOrder.endpointClass(range);
  }

  private Map.Entry<Pair<Range<C>, Range<C>>, V> item(Range<C> range, V value) {
    checkInterval(range);
    return Pairs.item(range, range, value);
  }

  private RangeQuery<C, V> overlap(Range<C> query) {
    return new RangeQuery<>(tree, order, query, false);
  }

  private Sieve<Range<C>, V> enclosedSieve(Range<C> query) {
    long maxEnd = order.word(UPPER, query);
    return new Sieve<>(
        order.ends,
        tree.root(),
        Pairs.countWhile(tree, range -> order.compare(LOWER, range, LOWER, query) < 0),
        Pairs.countWhile(tree, range -> order.compare(LOWER, range, UPPER, query) < 0),
        (end, range) ->
            end == maxEnd
                ? order.byUpper.compare(requireNonNull(range), query) <= 0
                : end < maxEnd);
  }

  private Entry<C, V> entry(Range<C> range, Range<C> same, V value) {
    return new Entry<>(range, value);
  }

  @JsonValue
  @SuppressWarnings("UnusedMethod") // Jackson calls it.
  private Object refuseJson() {
    throw Json.refusal(getClass());
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    new Proxy<>(this).writeTo(out);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    become(create());
    become(Stored.readTwin(this, in));
  }

  private void become(IntervalIndex<C, V> twin) {
    order = twin.order;
    tree = twin.tree;
    endpointClass = twin.endpointClass;
  }

  /**
   * Stores, in format 2 alone, the comparator; then the number of entries, and the two ends and the
   * value of each, in order. Guava does not promise that its own form of a range stays the same.
   */
  // The name is frozen: it is part of the stored form.
  private static final class Proxy<C extends Comparable<? super C>, V extends @Nullable Object>
      extends Stored<IntervalIndex<C, V>> {
    private static final long serialVersionUID = 1;

    Proxy(IntervalIndex<C, V> index) {
      super(index);
    }

    @Override
    protected int latestFormat() {
      return 2;
    }

    @Override
    protected int formatFor(IntervalIndex<C, V> index) {
      return index.order.given == null ? 1 : 2;
    }

    @Override
    protected void write(IntervalIndex<C, V> index, ObjectOutputStream out) throws IOException {
      if (format() == 2) {
        out.writeObject(index.order.given);
      }
      out.writeInt(index.size());
      for (Entry<C, V> entry : index) {
        LOWER.write(entry.range(), out);
        UPPER.write(entry.range(), out);
        out.writeObject(entry.value());
      }
    }

    @Override
    @SuppressWarnings("unchecked") // Values are of whatever type was written.
    protected IntervalIndex<C, V> read(ObjectInputStream in)
        throws IOException, ClassNotFoundException {
      IntervalIndex<C, V> index =
          format() == 2 ? create((Comparator<C>) in.readObject()) : create();
      List<Supplier<Map.Entry<Pair<Range<C>, Range<C>>, V>>> items = new ArrayList<>();
      for (int left = readCount(in); left > 0; left--) {
        Range<C> from = LOWER.read(in);
        Range<C> to = UPPER.read(in);
        V value = (V) in.readObject();
        items.add(() -> index.item(from.intersection(to), value));
      }
      Runnable load = () -> index.tree.load(items.stream().map(Supplier::get).toList().iterator());
      checkWhenComplete(in, load);
      try {
        load.run();
      } catch (RuntimeException tooEarly) {
        // In a cycle, an endpoint may not have its fields yet. If that is not why, it throws again.
      }
      return index;
    }
  }
}
