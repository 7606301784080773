package org.abtree.augment.internal.heap;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import org.abtree.augment.internal.serial.Stored;
import org.abtree.augment.internal.support.Callbacks;
import org.abtree.core.AbTree;
import org.abtree.core.Balance;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.abtree.core.PairOrder;
import org.jspecify.annotations.Nullable;

/** Points with values in (x, y) order, under a heap on y and perhaps an opposite one too. */
public final class PointTree<X, Y, V extends @Nullable Object> {
  /** The shape that measured best. */
  public static final Balance BALANCE = Balance.weight(4, 64);

  /** The most points that a run promotes. The opposite heap is seldom asked, and has one. */
  private static final int PROMOTED = 32;

  /** A batch that is this many times smaller than the tree is cheaper to insert than to merge. */
  private static final int SMALL_BATCH = 4;

  /** Which ys are best. */
  public enum Best {
    HIGHEST,
    LOWEST,
    /** The highest, and under {@link #oppositeQuery} the lowest. */
    BOTH
  }

  /** Makes a public entry of a point. */
  public interface EntryMaker<X, Y, V extends @Nullable Object, E> {
    E make(X x, Y y, V value);
  }

  /** Reads and checks one stored entry. */
  public interface EntryReader<X, Y, V extends @Nullable Object> {
    Map.Entry<Pair<X, Y>, V> read() throws IOException, ClassNotFoundException;
  }

  final AbTree<Pair<X, Y>, V> tree;
  final Heap<X, Y, V> heap;
  private final @Nullable Heap<X, Y, V> opposite;
  private final PairOrder<X, Y> order;

  public PointTree(
      Comparator<? super X> xOrder, Comparator<? super Y> yOrder, Best best, Balance balance) {
    order = new PairOrder<>(xOrder, yOrder);
    heap = new Heap<>(new Priority<>(order, best != Best.LOWEST), PROMOTED);
    opposite = best == Best.BOTH ? new Heap<>(new Priority<>(order, false), 1) : null;
    tree = new AbTree<>(order, balance, opposite == null ? List.of(heap) : List.of(heap, opposite));
  }

  private PointTree(PointTree<X, Y, V> source) {
    order = source.order;
    heap = source.heap;
    opposite = source.opposite;
    tree = source.tree.copy();
  }

  public static <X, Y, V extends @Nullable Object> Map.Entry<Pair<X, Y>, V> item(
      X x, Y y, V value) {
    return Maps.immutableEntry(new Pair<>(x, y), value);
  }

  public PointTree<X, Y, V> copy() {
    return new PointTree<>(this);
  }

  /** Returns a copy of an empty tree for any types that its orders take, and shares its layout. */
  @SuppressWarnings("unchecked") // It holds nothing of the old types.
  public <A, B, W extends @Nullable Object> PointTree<A, B, W> emptyCopy() {
    return (PointTree<A, B, W>) copy();
  }

  public Comparator<? super Y> yOrder() {
    return order.secondOrder();
  }

  public int size() {
    return tree.size();
  }

  public void clear() {
    tree.clear();
  }

  public void add(X x, Y y, V value) {
    tree.insert(new Pair<>(x, y), value);
  }

  /** Adds all of a batch in (x, y) order, or none of it. */
  void addSorted(List<Map.Entry<Pair<X, Y>, V>> batch) {
    if (batch.size() < size() / SMALL_BATCH) {
      atomically(() -> batch.forEach(item -> tree.insert(item.getKey(), item.getValue())));
    } else if (tree.isEmpty()) {
      tree.load(batch.iterator());
    } else {
      // The merge is stable, so the new points follow their equals.
      tree.load(
          Iterators.mergeSorted(
              List.of(tree.iterator(), batch.iterator()), Map.Entry.comparingByKey(order)));
    }
  }

  /** Sorts a batch, and adds all of it or none. */
  public void addAll(List<Map.Entry<Pair<X, Y>, V>> batch) {
    int version = tree.version();
    batch.sort(Map.Entry.comparingByKey(order));
    Callbacks.checkUnchanged(tree, version);
    addSorted(batch);
  }

  public boolean contains(X x, Y y, @Nullable Object value) {
    return tree.contains(new Pair<>(x, y), value);
  }

  public boolean remove(X x, Y y, @Nullable Object value) {
    return tree.remove(new Pair<>(x, y), value);
  }

  /** Removes all matches of a query or none, and returns their number. */
  public int removeAll(ThreeSided<X, Y, V> query) {
    List<Placed<X, Y, V>> matches = query.matches();
    if (!matches.isEmpty()) {
      atomically(() -> Lists.reverse(matches).forEach(match -> tree.removeAt(match.position())));
    }
    return matches.size();
  }

  private void atomically(Runnable updates) {
    if (heap.priority.isPacked()) {
      updates.run();
    } else {
      tree.atomically(updates);
    }
  }

  /** Returns the number of points with a packed x less than {@code x}, or at most that. */
  public int packedRank(long x, boolean inclusive) {
    return tree.packedRank(x, inclusive);
  }

  /** Returns the packed x of the point at {@code rank}. */
  public long packedSelect(int rank) {
    return tree.packedSelect(rank);
  }

  /** Returns the number of points with an x before {@code x} or, if inclusive, not after it. */
  public int rank(X x, boolean inclusive) {
    return Callbacks.unchanged(tree, tree.version(), () -> rank(tree.root(), x, inclusive));
  }

  private int rank(Node<Pair<X, Y>, V> node, X x, boolean inclusive) {
    int low = node.isLeaf() ? 0 : 1;
    for (int high = node.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      int side = order.firstOrder().compare(PairOrder.first(node, middle), x);
      if (side < 0 || (inclusive && side == 0)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return node.isLeaf() ? low : node.offset(low - 1) + rank(node.child(low - 1), x, inclusive);
  }

  /** Starts a query on the ranks [from, to). */
  public ThreeSided<X, Y, V> query(int from, int to) {
    return new ThreeSided<>(tree, heap, from, to);
  }

  /** Starts a query in which the lowest y is best, on a tree that has {@link Best#BOTH}. */
  public ThreeSided<X, Y, V> oppositeQuery(int from, int to) {
    return new ThreeSided<>(tree, requireNonNull(opposite), from, to);
  }

  /** Adds the entries of a stream, which must be in order, to a new tree. */
  public void read(ObjectInputStream in, EntryReader<X, Y, V> reader)
      throws IOException, ClassNotFoundException {
    List<Map.Entry<Pair<X, Y>, V>> items = new ArrayList<>();
    for (int left = Stored.readCount(in); left > 0; left--) {
      items.add(reader.read());
    }
    if (heap.priority.isPacked()) {
      tree.load(items.iterator());
    } else {
      tree.loadStored(items.iterator(), in);
    }
  }

  public <E> Iterator<E> iterator(EntryMaker<X, Y, V, E> maker) {
    return Iterators.transform(
        tree.iterator(),
        item -> maker.make(item.getKey().first(), item.getKey().second(), item.getValue()));
  }

  public <E> Spliterator<E> spliterator(EntryMaker<X, Y, V, E> maker) {
    return Spliterators.spliterator(
        iterator(maker), size(), Spliterator.ORDERED | Spliterator.NONNULL);
  }

  public void checkInvariants() {
    tree.checkInvariants();
    checkState(
        new HeapCheck<>(heap).holdsAtRoot(tree.root())
            && (opposite == null || new HeapCheck<>(opposite).holdsAtRoot(tree.root())),
        "the root does not hold the best point");
  }
}
