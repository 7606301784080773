package org.abtree.augment.internal.disjoint;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.abtree.augment.internal.pairs.Pairs;
import org.abtree.core.AbTree;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/** Combines two sets of ranges in one sweep over their ends, in O(n + m). */
public final class RangeMerge {
  /** Says whether a point belongs to the result. One that is in neither set does not. */
  public interface Rule {
    boolean keeps(boolean isInOne, boolean isInOther);
  }

  private RangeMerge() {}

  /** Replaces the ranges of {@code one} with the result, and returns whether that changed them. */
  @SuppressWarnings("NullAway") // Null is the one Void.
  public static boolean into(
      AbTree<Pair<Long, Long>, @Nullable Void> one,
      AbTree<Pair<Long, Long>, @Nullable Void> other,
      Rule rule) {
    long[] own = ends(one);
    long[] others = ends(other);
    List<Map.Entry<Pair<Long, Long>, @Nullable Void>> result = new ArrayList<>();
    boolean hasChanged = false;
    boolean isOpen = false;
    long start = 0;
    // After an odd number of its ends, the sweep is within a set.
    for (int i = 0, j = 0; i < own.length || j < others.length; ) {
      long point =
          j == others.length || (i < own.length && own[i] < others[j]) ? own[i] : others[j];
      i += i < own.length && own[i] == point ? 1 : 0;
      j += j < others.length && others[j] == point ? 1 : 0;
      boolean keeps = rule.keeps(i % 2 == 1, j % 2 == 1);
      hasChanged |= keeps != (i % 2 == 1);
      if (isOpen && !keeps) {
        result.add(Pairs.item(start, point, null));
      }
      start = isOpen ? start : point;
      isOpen = keeps;
    }
    if (hasChanged) {
      one.load(result.iterator());
    }
    return hasChanged;
  }

  private static long[] ends(AbTree<Pair<Long, Long>, @Nullable Void> tree) {
    LongStream.Builder ends = LongStream.builder();
    DisjointRanges.forEach(
        tree, Long.MIN_VALUE, Long.MAX_VALUE, (start, end, none) -> ends.add(start).add(end));
    return ends.build().toArray();
  }
}
