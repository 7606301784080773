package org.abtree.augment.internal.view;

import com.google.common.collect.Ordering;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.SortedSet;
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

  private static Comparator<?> plain(@Nullable Comparator<?> order) {
    return order == null || order.equals(Ordering.natural()) ? Comparator.naturalOrder() : order;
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
   * Adds the items of {@code source} in O(log n) and returns true, if it has the same comparator
   * and all its keys come after those of the view's tree, or all before.
   */
  public static <K extends @Nullable Object, V extends @Nullable Object> boolean tryJoin(
      View<K, V> view, View<?, ?> source) {
    AbTree<K, V> tree = view.tree();
    if (!tree.comparator().equals(source.tree().comparator()) || source.size() < FEW) {
      return false;
    }
    @SuppressWarnings("unchecked") // The caller has its keys and values as Ks and Vs.
    AbTree<K, V> part = (AbTree<K, V>) source.tree().copy();
    Span span = source.span();
    K first = part.select(span.start()).getKey();
    K last = part.select(span.end() - 1).getKey();
    boolean isAfter = view.tree().ceiling(first) == null;
    if (!isAfter && view.tree().floor(last) != null) {
      return false;
    }
    view.checkCovers(first);
    view.checkCovers(last);
    part.removeRange(span.end(), part.size());
    part.removeRange(0, span.start());
    if (isAfter) {
      tree.append(part);
    } else {
      part.append(tree);
      tree.atomically(
          () -> {
            tree.clear();
            tree.append(part);
          });
    }
    return true;
  }
}
