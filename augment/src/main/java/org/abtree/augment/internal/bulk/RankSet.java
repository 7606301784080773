package org.abtree.augment.internal.bulk;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import java.util.Iterator;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.abtree.augment.internal.check.Callbacks;
import org.abtree.core.AbTree;
import org.abtree.core.Cursor;
import org.jspecify.annotations.Nullable;

/** Some ranks of a tree, as ranges in ascending order, and the cheapest way to remove them. */
public final class RankSet {
  /** Cutting out a range costs about as much as this many single removals. */
  private static final int CUT = 256;

  /** The first rank of each range, and the one after its last. */
  private int[] bounds = {};

  private int used;
  private int size;

  /** Returns the ranks of a tree's entries that pass a test, which must not change the tree. */
  public static <E extends @Nullable Object> RankSet where(
      AbTree<?, ?> tree, Iterator<E> entries, Predicate<? super E> test) {
    RankSet ranks = new RankSet();
    int version = tree.version();
    for (int rank = 0; entries.hasNext(); rank++) {
      if (test.test(entries.next())) {
        ranks.add(rank, rank + 1);
      }
      Callbacks.checkUnchanged(tree, version);
    }
    return ranks;
  }

  /** Adds the ranks [from, to), which come after all so far. */
  public void add(int from, int to) {
    if (from >= to) {
      return;
    }
    if (used == 0 || bounds[used - 1] != from) {
      bounds = Ints.ensureCapacity(bounds, used + 2, used);
      bounds[used] = from;
      used += 2;
    }
    bounds[used - 1] = to;
    size += to - from;
  }

  public int size() {
    return size;
  }

  public boolean isOneRange() {
    return used == 2;
  }

  /** Returns the least rank, of which there must be one. */
  public int first() {
    return bounds[0];
  }

  public void forEach(IntConsumer action) {
    for (int i = 0; i < used; i += 2) {
      for (int rank = bounds[i]; rank < bounds[i + 1]; rank++) {
        action.accept(rank);
      }
    }
  }

  /**
   * Removes all these items or none, in the less of O(n) and O(log n) for each range.
   *
   * @param mayFail whether a removal calls user code
   * @return their number
   */
  public <K extends @Nullable Object, V extends @Nullable Object> int removeFrom(
      AbTree<K, V> tree, boolean mayFail) {
    long cost = 0;
    for (int i = 0; i < used; i += 2) {
      cost += Math.min(bounds[i + 1] - bounds[i], CUT);
    }
    if (used > 2 && !Batches.isSmall(cost, tree.size() - size)) {
      tree.load(others(tree));
    } else {
      Batches.atomically(tree, size, mayFail, () -> removeRanges(tree));
    }
    return size;
  }

  private void removeRanges(AbTree<?, ?> tree) {
    for (int i = used - 2; i >= 0; i -= 2) {
      remove(tree, bounds[i], bounds[i + 1], false);
    }
  }

  /**
   * Removes the ranks [from, to), or none, in O(log n).
   *
   * @param mayFail whether a removal calls user code
   */
  public static void remove(AbTree<?, ?> tree, int from, int to, boolean mayFail) {
    if (mayFail || to - from >= CUT) {
      tree.removeRange(from, to);
    } else {
      for (int rank = to; rank > from; rank--) {
        tree.removeRange(rank - 1, rank);
      }
    }
  }

  private <K extends @Nullable Object, V extends @Nullable Object> Iterator<Map.Entry<K, V>> others(
      AbTree<K, V> tree) {
    return new AbstractIterator<>() {
      private Cursor<K, V> cursor = tree.cursor(-1);
      private int range;

      @Override
      protected Map.@Nullable Entry<K, V> computeNext() {
        cursor.next();
        if (range < used && cursor.rank() == bounds[range]) {
          skipTo(bounds[range + 1]);
          range += 2;
        }
        return cursor.hasItem() ? Maps.immutableEntry(cursor.key(), cursor.value()) : endOfData();
      }

      private void skipTo(int rank) {
        if (rank - cursor.rank() >= CUT) {
          cursor = tree.cursor(rank);
        }
        while (cursor.rank() < rank) {
          cursor.next();
        }
      }
    };
  }
}
