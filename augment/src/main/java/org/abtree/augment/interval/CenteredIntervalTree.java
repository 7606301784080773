package org.abtree.augment.interval;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.primitives.ImmutableIntArray;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.abtree.augment.internal.flat.CenteredForest;
import org.abtree.augment.internal.flat.Keys;
import org.abtree.augment.internal.flat.RankedIntervals;
import org.abtree.augment.internal.serial.Stored;
import org.abtree.augment.internal.support.Coordinates;
import org.abtree.augment.interval.LongIntervalIndex.Entry;
import org.abtree.augment.interval.LongIntervalIndex.Visitor;
import org.jspecify.annotations.Nullable;

/**
 * An immutable index of intervals with {@code long} ends and a value each, in flat arrays of about
 * 41 bytes an entry. Unlike a {@link LongIntervalIndex}, it counts overlaps without listing them.
 *
 * <pre>{@code
 * long[] starts = {100, 250};
 * long[] ends = {250, 900};
 * var genes = CenteredIntervalTree.halfOpen(starts, ends, List.of("a", "b"));
 * genes.countOverlapping(240, 260); // 2
 * }</pre>
 *
 * <p>An interval is a set of points, and two overlap if they share one. Entries and queries alike
 * are {@link #closed} or {@link #halfOpen}. An empty query matches nothing, and one with {@code
 * start > end} is refused with an {@link IllegalArgumentException}. Every {@code long} is an
 * ordinary coordinate. Duplicates are kept, and values may be null.
 *
 * <p>The <em>order</em> of the entries is by start, then end, then position in the input. Returned
 * lists are in order and unmodifiable. In the costs, t is the number of matches. Any number of
 * threads may query a tree. It is serializable if its values are; read streams from others through
 * an {@link java.io.ObjectInputFilter}.
 *
 * @param <V> the type of the values
 */
public final class CenteredIntervalTree<V extends @Nullable Object>
    implements Iterable<Entry<V>>, Serializable {
  private static final long serialVersionUID = 1;

  /** How far an end lies past its last point. No interval is empty, so subtracting it is safe. */
  private transient int overhang;

  // The entries, numbered in order.
  private transient long[] starts;
  private transient long[] lasts;
  private transient List<V> values;

  private transient RankedIntervals ranks;
  private transient CenteredForest tree;

  private CenteredIntervalTree(
      boolean closed, long[] starts, long[] ends, List<? extends V> values) {
    List<V> given = new ArrayList<>(values);
    int size = given.size();
    Coordinates.checkColumns(starts.length, ends.length, size);
    int[] order = Keys.order(starts, ends);
    this.overhang = closed ? 0 : 1;
    this.starts = Keys.at(starts, order);
    this.lasts = Keys.at(ends, order);
    this.values = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      Coordinates.checkInterval(this.starts[i], lasts[i], closed);
      lasts[i] -= overhang;
      this.values.add(given.get(order[i]));
    }
    ranks = new RankedIntervals(this.starts, lasts);
    int[] all = IntStream.range(0, size).toArray();
    tree = new CenteredForest(ranks, ranks.endRanks(), all, new int[] {0, size});
  }

  /**
   * Indexes the intervals [starts[i], ends[i]], which include their end, with {@code
   * values.get(i)}. Copies all three, and takes O(n log n).
   *
   * @throws IllegalArgumentException if the three differ in length, or an interval is reversed
   */
  public static <V extends @Nullable Object> CenteredIntervalTree<V> closed(
      long[] starts, long[] ends, List<? extends V> values) {
    return new CenteredIntervalTree<>(true, starts, ends, values);
  }

  /**
   * Indexes the intervals [starts[i], ends[i]), which stop before their end, with {@code
   * values.get(i)}. Copies all three, and takes O(n log n).
   *
   * @throws IllegalArgumentException if the three differ in length, or an interval is empty or
   *     reversed
   */
  public static <V extends @Nullable Object> CenteredIntervalTree<V> halfOpen(
      long[] starts, long[] ends, List<? extends V> values) {
    return new CenteredIntervalTree<>(false, starts, ends, values);
  }

  /** Returns the number of entries, in O(1). */
  public int size() {
    return starts.length;
  }

  /** Returns whether there are no entries, in O(1). */
  public boolean isEmpty() {
    return size() == 0;
  }

  /** Returns the entries that contain {@code point}, in O(log n + t log t). */
  public List<Entry<V>> containing(long point) {
    return list(point, point);
  }

  /** Returns the entries that share a point with the query, in O(log n + t log t). */
  public List<Entry<V>> overlapping(long start, long end) {
    return hasPoints(start, end) ? list(start, end - overhang) : List.of();
  }

  /**
   * Visits what {@link #overlapping} returns, in any order, in O(log n + t) and with no allocation
   * per entry. The visitor may query this tree.
   */
  public void forEachOverlapping(long start, long end, Visitor<? super V> visitor) {
    requireNonNull(visitor, "visitor");
    if (hasPoints(start, end)) {
      search(start, end - overhang, i -> visitor.accept(starts[i], end(i), values.get(i)));
    }
  }

  /** Counts what {@link #overlapping} returns, in O(log n) however many they are. */
  public int countOverlapping(long start, long end) {
    // All that end before the query also start before its last point.
    return hasPoints(start, end) ? ranks.limit(end - overhang) - ranks.floor(start) : 0;
  }

  /** Iterates over all entries in order, in O(1) each. The iterator cannot remove. */
  @Override
  public Iterator<Entry<V>> iterator() {
    return stream().iterator();
  }

  /** Returns an ordered and sized spliterator over the entries. */
  @Override
  public Spliterator<Entry<V>> spliterator() {
    return stream().spliterator();
  }

  /** Returns all entries in order. */
  public Stream<Entry<V>> stream() {
    return IntStream.range(0, size()).mapToObj(this::entry);
  }

  /** Lists the entries in order, in O(n). */
  @Override
  public String toString() {
    return Iterables.toString(this);
  }

  private boolean hasPoints(long start, long end) {
    Coordinates.checkBounds(start, end);
    return overhang == 0 || start != end;
  }

  private void search(long first, long last, IntConsumer action) {
    tree.forEachOverlapping(0, size(), ranks.floor(first), ranks.limit(last), action);
  }

  private List<Entry<V>> list(long first, long last) {
    ImmutableIntArray.Builder matches = ImmutableIntArray.builder();
    search(first, last, matches::add);
    int[] numbers = matches.build().toArray();
    Arrays.sort(numbers);
    List<Entry<V>> entries = new ArrayList<>(numbers.length);
    for (int number : numbers) {
      entries.add(entry(number));
    }
    return Collections.unmodifiableList(entries);
  }

  private long end(int number) {
    return lasts[number] + overhang;
  }

  private Entry<V> entry(int number) {
    return new Entry<>(starts[number], end(number), values.get(number));
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    new Proxy(this).writeTo(out);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    CenteredIntervalTree<V> twin = Stored.readTwin(this, in);
    overhang = twin.overhang;
    starts = twin.starts;
    lasts = twin.lasts;
    values = twin.values;
    ranks = twin.ranks;
    tree = twin.tree;
  }

  /** Stores whether the intervals are closed, their number, then each entry in order. */
  private static final class Proxy extends Stored<CenteredIntervalTree<?>> {
    private static final long serialVersionUID = 1;

    Proxy(CenteredIntervalTree<?> tree) {
      super(tree);
    }

    @Override
    protected void write(CenteredIntervalTree<?> tree, ObjectOutputStream out) throws IOException {
      out.writeBoolean(tree.overhang == 0);
      out.writeInt(tree.size());
      for (Entry<?> entry : tree) {
        out.writeLong(entry.start());
        out.writeLong(entry.end());
        out.writeObject(entry.value());
      }
    }

    @Override
    protected CenteredIntervalTree<?> read(ObjectInputStream in)
        throws IOException, ClassNotFoundException {
      boolean closed = in.readBoolean();
      LongStream.Builder starts = LongStream.builder();
      LongStream.Builder ends = LongStream.builder();
      List<@Nullable Object> values = new ArrayList<>();
      long[] previous = {Long.MIN_VALUE, Long.MIN_VALUE};
      for (int left = readCount(in); left > 0; left--) {
        long[] interval = {in.readLong(), in.readLong()};
        checkArgument(
            Arrays.compare(previous, interval) <= 0, "entry %s is out of order", values.size());
        starts.add(interval[0]);
        ends.add(interval[1]);
        values.add(in.readObject());
        previous = interval;
      }
      return new CenteredIntervalTree<>(
          closed, starts.build().toArray(), ends.build().toArray(), values);
    }
  }
}
