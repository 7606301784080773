package org.abtree.augment.internal.disjoint;

import static com.google.common.base.Preconditions.checkState;
import static org.abtree.augment.internal.pairs.LongPairs.floor;

import com.google.common.collect.Iterators;
import com.google.common.collect.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.BiPredicate;
import org.abtree.augment.internal.bulk.Batches;
import org.abtree.augment.internal.bulk.RankSet;
import org.abtree.augment.internal.check.Callbacks;
import org.abtree.augment.internal.check.Coordinates;
import org.abtree.augment.internal.pairs.LongPairs.Found;
import org.abtree.core.AbTree;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/**
 * The operations on a tree whose keys are the starts and ends of half-open ranges that share no
 * point. Ranges that touch have unequal values. No range that is given here is empty, and an update
 * takes O(log n), however many ranges it swallows.
 */
public final class DisjointRanges {
  /** Receives a range. */
  public interface RangeVisitor<V extends @Nullable Object> {
    void accept(long start, long end, V value);
  }

  /** Receives a gap. */
  public interface GapVisitor {
    void accept(long start, long end);
  }

  private DisjointRanges() {}

  /** Gives all points of [start, end) a value, and returns whether that changed any. */
  public static <V extends @Nullable Object> boolean put(
      AbTree<Pair<Long, Long>, V> tree, long start, long end, V value) {
    Found<V> last = floor(tree, end, true);
    if (last == null || last.end() < start) {
      tree.insertPacked(start, end, value);
      return true;
    }
    Found<V> first = last.start() < start ? last : floor(tree, start, false);
    int version = tree.version();
    boolean joinsFirst =
        first != null && first.end() >= start && Objects.equals(value, first.value());
    boolean joinsLast = last.end() >= end && Objects.equals(value, last.value());
    Callbacks.checkUnchanged(tree, version);
    if (joinsLast && last.start() <= start) {
      return false;
    }
    Batches.checkRoom(tree.size(), 2);
    boolean takesFirst = first != null && (joinsFirst || first.end() > start);
    Pieces<V> pieces = new Pieces<>();
    if (first != null && takesFirst && !joinsFirst) {
      pieces.add(first.start(), start, first.value());
    }
    pieces.add(
        first != null && joinsFirst ? first.start() : start, joinsLast ? last.end() : end, value);
    boolean takesLast = joinsLast || last.start() < end;
    if (takesLast && !joinsLast && last.end() > end) {
      pieces.add(end, last.end(), last.value());
    }
    pieces.replace(tree, rankFrom(first, takesFirst), takesLast ? last.rank() + 1 : last.rank());
    return true;
  }

  /** Takes all points of [start, end) out, and returns whether there were any. */
  public static <V extends @Nullable Object> boolean remove(
      AbTree<Pair<Long, Long>, V> tree, long start, long end) {
    Found<V> last = floor(tree, end, false);
    if (last == null || last.end() <= start) {
      return false;
    }
    Found<V> first = last.start() < start ? last : floor(tree, start, false);
    boolean takesFirst = first != null && first.end() > start;
    Pieces<V> pieces = new Pieces<>();
    if (first != null && takesFirst) {
      pieces.add(first.start(), start, first.value());
    }
    if (last.end() > end) {
      pieces.add(end, last.end(), last.value());
    }
    pieces.replace(tree, rankFrom(first, takesFirst), last.rank() + 1);
    return true;
  }

  /** Returns the first rank that changes, given the last range that starts before the update. */
  private static int rankFrom(@Nullable Found<?> first, boolean takesFirst) {
    return first == null ? 0 : takesFirst ? first.rank() : first.rank() + 1;
  }

  /**
   * What takes the place of the ranges that an update meets: a new one, and what is left of two.
   */
  private static final class Pieces<V extends @Nullable Object> {
    /** More ranges than this are seldom in one leaf. */
    private static final int FEW = 16;

    private final long[] words = new long[6];
    private final List<V> values = new ArrayList<>(3);

    void add(long start, long end, V value) {
      words[2 * values.size()] = start;
      words[2 * values.size() + 1] = end;
      values.add(value);
    }

    void replace(AbTree<Pair<Long, Long>, V> tree, int from, int to) {
      if (to - from == 1 && values.size() == 1) {
        tree.replacePacked(from, words[0], words[1], values.get(0));
      } else if (to - from <= FEW) {
        tree.replaceRange(from, to, words, values);
      } else {
        RankSet.remove(tree, from, to, false);
        tree.replaceRange(from, from, words, values);
      }
    }
  }

  /** Visits in order the t ranges that share a point with a window, whole, in O(log n + t). */
  public static <V extends @Nullable Object> void forEach(
      AbTree<Pair<Long, Long>, V> tree, long start, long end, RangeVisitor<V> visitor) {
    if (start < end) {
      forEach(tree, tree.root(), start, end, visitor);
    }
  }

  private static <V extends @Nullable Object> void forEach(
      AbTree<?, ?> tree,
      Node<Pair<Long, Long>, V> node,
      long start,
      long end,
      RangeVisitor<V> visitor) {
    int version = tree.version();
    for (int i = Math.max(node.packedRank(start, true) - 1, 0);
        i < node.size() && node.packedKey(i) < end;
        i++) {
      if (!node.isLeaf()) {
        forEach(tree, node.child(i), start, end, visitor);
      } else if (node.packedSecond(i) > start) {
        visitor.accept(node.packedKey(i), node.packedSecond(i), node.value(i));
        Callbacks.checkUnchanged(tree, version);
      }
    }
  }

  /** Visits in order the longest stretches of a window that no range meets. */
  public static <V extends @Nullable Object> void forEachGap(
      AbTree<Pair<Long, Long>, V> tree, long start, long end, GapVisitor visitor) {
    int version = tree.version();
    long[] reached = {start};
    forEach(
        tree,
        start,
        end,
        (from, to, value) -> {
          if (reached[0] < from) {
            visitor.accept(reached[0], from);
          }
          reached[0] = to;
        });
    if (reached[0] < end) {
      visitor.accept(reached[0], end);
      Callbacks.checkUnchanged(tree, version);
    }
  }

  /** Returns the number of ranges that end at a point or before it. */
  public static int rank(AbTree<Pair<Long, Long>, ?> tree, long point) {
    Found<?> range = floor(tree, point, true);
    return range == null ? 0 : range.end() <= point ? range.rank() + 1 : range.rank();
  }

  /** Returns the least point from {@code point} on that lies in a range. */
  public static OptionalLong ceiling(AbTree<Pair<Long, Long>, ?> tree, long point) {
    boolean hasNext = false;
    long next = 0;
    for (Node<?, ?> node = tree.root(); ; ) {
      int started = node.packedRank(point, true);
      if (started < node.size()) {
        hasNext = true;
        next = node.packedKey(started);
      }
      if (started > 0 && node.isLeaf() && point < node.packedSecond(started - 1)) {
        return OptionalLong.of(point);
      }
      if (started == 0 || node.isLeaf()) {
        return hasNext ? OptionalLong.of(next) : OptionalLong.empty();
      }
      node = node.child(started - 1);
    }
  }

  /** Returns the closed-open range from the first start to the last end. */
  public static Range<Long> span(AbTree<Pair<Long, Long>, ?> tree) {
    Coordinates.checkSpan(tree.size());
    return Range.closedOpen(tree.root().packedKey(0), tree.cursor(tree.size() - 1).packedSecond());
  }

  /** Returns whether two trees have the same ranges with equal values, in O(n). */
  public static boolean areEqual(
      AbTree<Pair<Long, Long>, ?> one, AbTree<Pair<Long, Long>, ?> other) {
    return one.size() == other.size() && Iterators.elementsEqual(one.iterator(), other.iterator());
  }

  /** Returns a hash that depends on the ranges and values alone, in O(n). */
  public static <V extends @Nullable Object> int hashCode(AbTree<Pair<Long, Long>, V> tree) {
    int hash = 1;
    for (var range : tree) {
      hash =
          31 * hash
              + Objects.hash(range.getKey().first(), range.getKey().second(), range.getValue());
    }
    return hash;
  }

  /** Refuses a tree whose ranges are empty or overlap, or touch and have equal values. */
  public static <V extends @Nullable Object> void check(
      AbTree<Pair<Long, Long>, V> tree, BiPredicate<V, V> areEqual) {
    Map.Entry<Pair<Long, Long>, V> before = null;
    for (Map.Entry<Pair<Long, Long>, V> range : tree) {
      long start = range.getKey().first();
      checkState(start < range.getKey().second(), "the range %s is empty", range);
      checkState(
          before == null
              || before.getKey().second() < start
              || (before.getKey().second() == start
                  && !areEqual.test(before.getValue(), range.getValue())),
          "the range %s is not apart from %s",
          range,
          before);
      before = range;
    }
  }
}
