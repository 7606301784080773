package org.abtree.augment.internal.view;

import com.google.common.collect.Ordering;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.SortedSet;
import java.util.function.BinaryOperator;
import org.abtree.augment.internal.bulk.Batches;
import org.abtree.augment.internal.bulk.RankSet;
import org.abtree.augment.internal.check.Callbacks;
import org.abtree.core.AbTree;
import org.abtree.core.Cursor;
import org.jspecify.annotations.Nullable;

/**
 * Bulk calls whose argument has the order of the view. A cursor then goes from one of its m keys to
 * the next, in O(m log(2 + n / m)) comparisons, and a tree that fits at an end is joined on whole.
 */
public final class SameOrder {
  /** A set with this many times more keys than a view is asked, and not read to its end. */
  private static final int LOPSIDED = 8;

  /** So few items are added faster one by one than by joining their tree on. */
  private static final int FEW = 32;

  private SameOrder() {}

  /** Returns whether {@code keys} is a sorted set in the order of an ascending view. */
  static boolean holds(View<?, ?> view, Collection<?> keys) {
    return !view.descending()
        && keys instanceof SortedSet<?> sorted
        && plain(sorted.comparator()).equals(plain(view.comparator()));
  }

  /** Returns one spelling of the natural order, and one of its reverse. */
  private static Comparator<?> plain(@Nullable Comparator<?> order) {
    if (order == null || order.equals(Ordering.natural())) {
      return Comparator.naturalOrder();
    }
    return order.equals(Ordering.natural().reverse()) ? Comparator.reverseOrder() : order;
  }

  static <K extends @Nullable Object> boolean containsAll(View<K, ?> view, Iterable<K> sorted) {
    Span span = view.span();
    Cursor<K, ?> own = view.tree().cursor(span.start());
    for (K key : sorted) {
      if (!own.seek(key)
          || own.rank() < span.start()
          || own.rank() >= span.end()
          || view.compare(key, own.key()) != 0) {
        return false;
      }
    }
    return true;
  }

  static <K extends @Nullable Object> boolean retainAll(View<K, ?> view, Collection<K> sorted) {
    AbTree<K, ?> tree = view.tree();
    int version = tree.version();
    Span span = view.span();
    RankSet unwanted = new RankSet();
    Cursor<K, ?> own = tree.cursor(span.start());
    Iterator<K> keys = sorted.iterator();
    int next = span.start();
    for (long left = (long) LOPSIDED * span.size();
        left > 0 && next < span.end() && keys.hasNext();
        left--) {
      K key = keys.next();
      own.seek(key);
      if (own.rank() >= next) {
        unwanted.add(next, Math.min(own.rank(), span.end()));
        next = own.rank() + (own.hasItem() && view.compare(key, own.key()) == 0 ? 1 : 0);
      }
    }
    for (; next < span.end() && keys.hasNext(); next++) {
      if (!sorted.contains(tree.select(next).getKey())) {
        unwanted.add(next, next + 1);
      }
    }
    unwanted.add(next, span.end());
    Callbacks.checkUnchanged(tree, version);
    return unwanted.removeFrom(tree, true) > 0;
  }

  /**
   * Adds the items of {@code source} by taking over its nodes, and returns true, if it has the same
   * order and annotations and that is the cheaper way. If all its keys come after those of the
   * view's tree, or all before, this takes O(log n). If the tree is far smaller, it takes O(log n)
   * for each item of the tree.
   *
   * @param merge makes the value of a key that both have, from the tree's and then the source's
   */
  public static <K extends @Nullable Object, V extends @Nullable Object> boolean tryAddAll(
      View<K, V> view, View<?, ?> source, BinaryOperator<V> merge) {
    AbTree<K, V> tree = view.tree();
    int version = tree.version();
    if (!plain(tree.comparator()).equals(plain(source.tree().comparator()))
        || !tree.annotations().equals(source.tree().annotations())
        || source.size() < FEW) {
      return false;
    }
    @SuppressWarnings("unchecked") // The caller has its keys and values as Ks and Vs.
    AbTree<K, V> whole = (AbTree<K, V>) source.tree();
    Span span = source.span();
    K first = whole.select(span.start()).getKey();
    K last = whole.select(span.end() - 1).getKey();
    boolean isAfter = tree.ceiling(first) == null;
    boolean isBefore = !isAfter && tree.floor(last) == null;
    if (!isAfter && !isBefore && !isFarSmaller(tree.size(), span.size())) {
      return false;
    }
    view.checkCovers(first);
    view.checkCovers(last);
    AbTree<K, V> part = span.cutFrom(whole);
    if (isBefore) {
      part.append(tree);
    } else if (!isAfter) {
      tree.forEach(own -> mergeInto(part, own, merge));
    }
    Callbacks.checkUnchanged(tree, version);
    if (isAfter) {
      tree.append(part);
    } else {
      tree.atomically(
          () -> {
            tree.clear();
            tree.append(part);
          });
    }
    return true;
  }

  private static boolean isFarSmaller(int size, int otherSize) {
    return size < otherSize && Batches.isSmall(size, otherSize);
  }

  /** Of two equal keys, the one that the view's tree had stays. */
  private static <K extends @Nullable Object, V extends @Nullable Object> void mergeInto(
      AbTree<K, V> part, Map.Entry<K, V> own, BinaryOperator<V> merge) {
    Map.Entry<K, V> other = part.remove(own.getKey());
    part.insert(
        own.getKey(),
        other == null ? own.getValue() : merge.apply(own.getValue(), other.getValue()));
  }
}
