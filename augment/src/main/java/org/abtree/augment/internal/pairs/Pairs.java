package org.abtree.augment.internal.pairs;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import com.google.common.collect.Maps;
import com.google.common.collect.PeekingIterator;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.function.Function;
import java.util.function.Predicate;
import org.abtree.augment.internal.bulk.Batches;
import org.abtree.augment.internal.check.Callbacks;
import org.abtree.augment.internal.serial.Stored;
import org.abtree.augment.internal.view.Span;
import org.abtree.augment.internal.view.Splitter;
import org.abtree.augment.internal.view.Walk;
import org.abtree.core.AbTree;
import org.abtree.core.Cursor;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.abtree.core.PairOrder;
import org.jspecify.annotations.Nullable;

/** Operations on any tree whose keys are pairs. */
public final class Pairs {
  /** Makes a public entry of an item. */
  public interface EntryMaker<X, Y, V extends @Nullable Object, E> {
    E make(X x, Y y, V value);
  }

  /** Reads and checks one stored entry. */
  public interface EntryReader<X, Y, V extends @Nullable Object> {
    Map.Entry<Pair<X, Y>, V> read() throws IOException, ClassNotFoundException;
  }

  private Pairs() {}

  public static <X, Y, V extends @Nullable Object> Map.Entry<Pair<X, Y>, V> item(
      X x, Y y, V value) {
    return Maps.immutableEntry(new Pair<>(x, y), value);
  }

  /** Returns a copy of an empty tree for any types that its orders take. They share a layout. */
  @SuppressWarnings("unchecked") // It holds nothing of the old types.
  public static <X, Y, V extends @Nullable Object> AbTree<Pair<X, Y>, V> emptyLike(
      AbTree<?, ?> prototype) {
    return (AbTree<Pair<X, Y>, V>) prototype.copy();
  }

  /** Sorts a batch, and adds all of it or none. */
  public static <X, Y, V extends @Nullable Object> void addAll(
      AbTree<Pair<X, Y>, V> tree, List<Map.Entry<Pair<X, Y>, V>> batch) {
    int version = tree.version();
    batch.sort(Map.Entry.comparingByKey(tree.comparator()));
    Callbacks.checkUnchanged(tree, version);
    addSorted(tree, batch, true);
  }

  /**
   * Adds all of a sorted batch, or none of it.
   *
   * @param mayFail whether an insert calls user code
   */
  public static <K, V extends @Nullable Object> void addSorted(
      AbTree<K, V> tree, List<Map.Entry<K, V>> batch, boolean mayFail) {
    Batches.checkRoom(tree.size(), batch.size());
    if (Batches.isSmall(batch.size(), tree.size())) {
      Batches.atomically(
          tree,
          batch.size(),
          mayFail,
          () -> batch.forEach(item -> tree.insert(item.getKey(), item.getValue())));
    } else if (tree.isEmpty()) {
      tree.load(batch.iterator());
    } else {
      tree.load(
          merge(tree.iterator(), batch.iterator(), Map.Entry.comparingByKey(tree.comparator())));
    }
  }

  /** Merges so that new items follow their equals, which older versions of Guava's merge do not. */
  private static <T> Iterator<T> merge(Iterator<T> older, Iterator<T> newer, Comparator<T> order) {
    PeekingIterator<T> left = Iterators.peekingIterator(older);
    PeekingIterator<T> right = Iterators.peekingIterator(newer);
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return left.hasNext() || right.hasNext();
      }

      @Override
      public T next() {
        boolean leftFirst =
            !right.hasNext() || (left.hasNext() && order.compare(left.peek(), right.peek()) <= 0);
        return requireNonNull(leftFirst ? left.next() : right.next());
      }
    };
  }

  /** Returns the number of items whose first parts pass a test that holds for a prefix of them. */
  public static <X, Y, V extends @Nullable Object> int countWhile(
      AbTree<Pair<X, Y>, V> tree, Predicate<? super X> test) {
    return Callbacks.unchanged(tree, tree.version(), () -> countWhile(tree.root(), test));
  }

  private static <X, Y, V extends @Nullable Object> int countWhile(
      Node<Pair<X, Y>, V> node, Predicate<? super X> test) {
    int low = node.isLeaf() ? 0 : 1;
    for (int high = node.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (test.test(PairOrder.first(node, middle))) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return node.isLeaf() ? low : node.offset(low - 1) + countWhile(node.child(low - 1), test);
  }

  /** Fills a new tree from a stream whose entries must be in order. */
  public static <X, Y, V extends @Nullable Object> void read(
      AbTree<Pair<X, Y>, V> tree, ObjectInputStream in, EntryReader<X, Y, V> reader)
      throws IOException, ClassNotFoundException {
    tree.loadStored(readItems(in, reader), in);
  }

  public static <X, Y, V extends @Nullable Object> Iterator<Map.Entry<Pair<X, Y>, V>> readItems(
      ObjectInputStream in, EntryReader<X, Y, V> reader)
      throws IOException, ClassNotFoundException {
    List<Map.Entry<Pair<X, Y>, V>> items = new ArrayList<>();
    for (int left = Stored.readCount(in); left > 0; left--) {
      items.add(reader.read());
    }
    return items.iterator();
  }

  public static <X, Y, V extends @Nullable Object, E> Iterator<E> iterator(
      AbTree<Pair<X, Y>, V> tree, EntryMaker<X, Y, V, E> maker) {
    return Iterators.unmodifiableIterator(walk(tree, maker));
  }

  public static <X, Y, V extends @Nullable Object, E> Spliterator<E> spliterator(
      AbTree<Pair<X, Y>, V> tree, EntryMaker<X, Y, V, E> maker) {
    return new Splitter<>(() -> walk(tree, maker), Spliterator.NONNULL, null);
  }

  private static <X, Y, V extends @Nullable Object, E> Walk<Pair<X, Y>, V, E> walk(
      AbTree<Pair<X, Y>, V> tree, EntryMaker<X, Y, V, E> maker) {
    return new Walk<>(tree, new Span(0, tree.size(), false), reader(maker));
  }

  private static <X, Y, V extends @Nullable Object, E> Function<Cursor<Pair<X, Y>, V>, E> reader(
      EntryMaker<X, Y, V, E> maker) {
    return cursor -> {
      Pair<X, Y> key = cursor.key();
      return maker.make(key.first(), key.second(), cursor.value());
    };
  }
}
