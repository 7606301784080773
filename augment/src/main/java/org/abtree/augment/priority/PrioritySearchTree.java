package org.abtree.augment.priority;

import static com.google.common.collect.BoundType.CLOSED;
import static com.google.common.collect.BoundType.OPEN;
import static java.util.Objects.requireNonNull;
import static org.abtree.augment.internal.support.Coordinates.checkPoint;

import com.google.common.collect.Iterables;
import com.google.common.collect.Range;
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
import java.util.Optional;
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
import org.abtree.core.PackedOrder;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/**
 * Points with a value each, searched by a {@link Range} of x and a bound on y. This is {@link
 * LongPrioritySearchTree} for any comparable types.
 *
 * <pre>{@code
 * PrioritySearchTree<LocalDate, BigDecimal, String> orders = PrioritySearchTree.create();
 * orders.add(day, total, customer);
 * orders.best(Range.closedOpen(march, april), 3); // the three largest in March
 * }</pre>
 *
 * <p>A greater y is better, and a point <em>passes</em> a bound if its y is at least the bound. A
 * null coordinate is refused with a {@link NullPointerException}, and a NaN with an {@link
 * IllegalArgumentException}. Coordinates are equal if they compare as equal. Duplicates are kept,
 * and values may be null. If a comparison throws, the entries are as before the call.
 *
 * <p>The <em>order</em> of the entries is by x, then y, then insertion. Returned lists are
 * unmodifiable. In the costs, t is the number of matches. Any number of threads may read or copy a
 * tree that nobody changes. Read serialized trees from others through an {@link
 * java.io.ObjectInputFilter}.
 *
 * @param <X> the type of the coordinate that is searched by range
 * @param <Y> the type of the priorities
 * @param <V> the type of the values
 */
public final class PrioritySearchTree<
        X extends Comparable<? super X>, Y, V extends @Nullable Object>
    implements Iterable<PrioritySearchTree.Entry<X, Y, V>>, Serializable {
  private static final long serialVersionUID = 1;

  private static final PrioritySearchTree<?, ?, ?> NATURAL =
      new PrioritySearchTree<String, String, Object>(Comparator.naturalOrder(), PointTree.BALANCE);

  /**
   * A point and its value.
   *
   * @param x the coordinate that is searched by range
   * @param y the priority
   * @param value the value
   * @param <X> the type of x
   * @param <Y> the type of y
   * @param <V> the type of the value
   */
  public record Entry<X, Y, V extends @Nullable Object>(X x, Y y, V value) {}

  /**
   * Receives the matches of a query.
   *
   * @param <X> the type of x
   * @param <Y> the type of y
   * @param <V> the type of the values
   */
  @FunctionalInterface
  public interface Visitor<X, Y, V extends @Nullable Object> {
    /** Receives one match. It may query the tree, but not change it. */
    void accept(X x, Y y, V value);
  }

  private transient PointTree<X, Y, V> points;

  PrioritySearchTree(Comparator<? super Y> yOrder, Balance balance) {
    this(new PointTree<>(Comparator.<X>naturalOrder(), yOrder, Best.HIGHEST, balance));
  }

  private PrioritySearchTree(PointTree<X, Y, V> points) {
    this.points = points;
  }

  /** Returns an empty tree in which the y that is greater in its natural order is better. */
  public static <
          X extends Comparable<? super X>,
          Y extends Comparable<? super Y>,
          V extends @Nullable Object>
      PrioritySearchTree<X, Y, V> create() {
    return new PrioritySearchTree<>(NATURAL.points.<X, Y, V>emptyCopy());
  }

  /**
   * Returns an empty tree in which the y that is greater by {@code comparator} is better. A {@link
   * PackedOrder} stores y unboxed.
   */
  public static <X extends Comparable<? super X>, Y, V extends @Nullable Object>
      PrioritySearchTree<X, Y, V> create(Comparator<? super Y> comparator) {
    return new PrioritySearchTree<>(requireNonNull(comparator, "comparator"), PointTree.BALANCE);
  }

  /** Returns an independent tree with the same entries, in O(1). Values are not cloned. */
  public PrioritySearchTree<X, Y, V> copy() {
    return new PrioritySearchTree<>(points.copy());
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
   * @throws IllegalStateException if there are {@link Integer#MAX_VALUE} entries already
   */
  public void add(X x, Y y, V value) {
    checkPoint(x, y);
    points.add(x, y, value);
  }

  /**
   * Adds the m entries that the three lists hold in step, or none. They are sorted once, and then
   * merged in O(n + m) or, if they are few, added one by one.
   *
   * @throws IllegalArgumentException if the lists differ in length
   */
  public void addAll(List<? extends X> xs, List<? extends Y> ys, List<? extends V> values) {
    Coordinates.checkColumns(xs.size(), ys.size(), values.size());
    List<Map.Entry<Pair<X, Y>, V>> batch = new ArrayList<>(xs.size());
    Iterator<? extends Y> y = ys.iterator();
    Iterator<? extends V> value = values.iterator();
    for (X x : xs) {
      batch.add(item(x, y.next(), value.next()));
    }
    points.addAll(batch);
  }

  /**
   * Removes the first entry at (x, y) with an {@code equals} value, and returns whether there was
   * one. Takes O(log n) amortized, plus one {@code equals} for each earlier entry at that point.
   */
  public boolean remove(X x, Y y, V value) {
    checkPoint(x, y);
    return points.remove(x, y, value);
  }

  /** Returns whether {@link #remove} would find an entry, at the same cost. */
  public boolean contains(X x, Y y, V value) {
    checkPoint(x, y);
    return points.contains(x, y, value);
  }

  /** Removes all entries, in O(1). */
  public void clear() {
    points.clear();
  }

  /** Returns the entries in the range that pass the bound, in order, in O(log n + t log t). */
  public List<Entry<X, Y, V>> threeSided(Range<X> xs, Y yBound) {
    return query(xs, yBound).list(this::entry);
  }

  /**
   * Visits what {@link #threeSided} returns, in any order, in O(log n + t).
   *
   * @throws ConcurrentModificationException if the visitor changes this tree
   */
  public void forEachThreeSided(
      Range<X> xs, Y yBound, Visitor<? super X, ? super Y, ? super V> visitor) {
    requireNonNull(visitor, "visitor");
    query(xs, yBound).forEach(visitor::accept);
  }

  /** Counts what {@link #threeSided} returns, in O(log n + t). */
  public int countThreeSided(Range<X> xs, Y yBound) {
    return query(xs, yBound).count();
  }

  /** Returns the entry in the range with the best y, the first among equals, in O(log n). */
  public Optional<Entry<X, Y, V>> best(Range<X> xs) {
    return query(xs).best().map(this::entry);
  }

  /**
   * Returns the {@code k} best entries in the range, or all if there are fewer: best first, and in
   * order among equal ys. Takes O(log n + k) steps on a binary heap of that size.
   *
   * @throws IllegalArgumentException if {@code k} is negative
   */
  public List<Entry<X, Y, V>> best(Range<X> xs, int k) {
    return query(xs).best(k, this::entry);
  }

  /** Returns the first entry that {@link #threeSided} would, in O(log n). */
  public Optional<Entry<X, Y, V>> leftmost(Range<X> xs, Y yBound) {
    return query(xs, yBound).leftmost().map(this::entry);
  }

  /** Returns the last entry that {@link #threeSided} would, in O(log n). */
  public Optional<Entry<X, Y, V>> rightmost(Range<X> xs, Y yBound) {
    return query(xs, yBound).rightmost().map(this::entry);
  }

  /** Iterates over all entries in order, in O(n). The iterator fails fast and cannot remove. */
  @Override
  public Iterator<Entry<X, Y, V>> iterator() {
    return points.iterator(Entry::new);
  }

  /** Returns an ordered and sized spliterator over the entries. */
  @Override
  public Spliterator<Entry<X, Y, V>> spliterator() {
    return points.spliterator(Entry::new);
  }

  /** Returns all entries in order. */
  public Stream<Entry<X, Y, V>> stream() {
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

  private Map.Entry<Pair<X, Y>, V> item(X x, Y y, V value) {
    checkPoint(x, y);
    return PointTree.item(x, y, value);
  }

  private ThreeSided<X, Y, V> query(Range<X> xs, Y yBound) {
    Coordinates.checkBound(yBound);
    return query(xs).beyond(yBound, true);
  }

  private ThreeSided<X, Y, V> query(Range<X> xs) {
    Coordinates.checkRange(xs);
    return points.query(
        xs.hasLowerBound() ? points.rank(xs.lowerEndpoint(), xs.lowerBoundType() == OPEN) : 0,
        xs.hasUpperBound()
            ? points.rank(xs.upperEndpoint(), xs.upperBoundType() == CLOSED)
            : size());
  }

  private Entry<X, Y, V> entry(Point<X, Y, V> point) {
    return new Entry<>(point.x(), point.y(), point.value());
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    new Proxy<>(this).writeTo(out);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    points = Stored.readTwin(this, in).points;
  }

  /** Stores the order of y and the number of entries, then the x, y and value of each, in order. */
  private static final class Proxy<X extends Comparable<? super X>, Y, V extends @Nullable Object>
      extends Stored<PrioritySearchTree<X, Y, V>> {
    private static final long serialVersionUID = 1;

    Proxy(PrioritySearchTree<X, Y, V> tree) {
      super(tree);
    }

    @Override
    protected void write(PrioritySearchTree<X, Y, V> tree, ObjectOutputStream out)
        throws IOException {
      out.writeObject(tree.points.yOrder());
      out.writeInt(tree.size());
      for (Entry<X, Y, V> entry : tree) {
        out.writeObject(entry.x());
        out.writeObject(entry.y());
        out.writeObject(entry.value());
      }
    }

    @Override
    @SuppressWarnings("unchecked") // The orders refuse coordinates of other types.
    protected PrioritySearchTree<X, Y, V> read(ObjectInputStream in)
        throws IOException, ClassNotFoundException {
      PrioritySearchTree<X, Y, V> tree = create((Comparator<Y>) in.readObject());
      tree.points.read(
          in, () -> tree.item((X) in.readObject(), (Y) in.readObject(), (V) in.readObject()));
      return tree;
    }
  }
}
