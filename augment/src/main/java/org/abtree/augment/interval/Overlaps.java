package org.abtree.augment.interval;

import static java.util.Objects.requireNonNull;

import org.abtree.augment.internal.check.Callbacks;
import org.abtree.augment.internal.scan.Matches;
import org.abtree.augment.interval.LongIntervalIndex.Visitor;
import org.abtree.core.AbTree;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.abtree.core.PairOrder;
import org.jspecify.annotations.Nullable;

/**
 * The query for the intervals that start up to {@code maxStart} and end from {@code minEnd} on, in
 * O(log n + t). It goes from left to right, so only the matches from one run can be out of order,
 * and it keeps its state in arguments, so it allocates nothing.
 *
 * <p>The two bounds are words. A tree of longs passes no {@link Exact}, and a word that equals a
 * bound is within it.
 */
record Overlaps<E, V extends @Nullable Object>(LatestEnds<E, V> ends) {
  private static final int EIGHTHS = 8;

  /** A query on intervals that are objects: it decides where a word equals a bound. */
  interface Exact<E, V extends @Nullable Object> {
    boolean startsInTime(E interval);

    boolean endsInTime(E interval);

    /** Returns whether the matches are wanted, and not only their number. */
    boolean takesMatches();

    /** The interval is not an E, as the cast would have to read it. */
    void take(long start, Object interval, V value);
  }

  /** Counts the matches, and passes them to the visitor or the exact query if they want them. */
  int run(
      AbTree<Pair<E, E>, V> tree,
      long maxStart,
      long minEnd,
      @Nullable Visitor<? super V> visitor,
      @Nullable Exact<E, V> exact) {
    Node<Pair<E, E>, V> root = tree.root();
    return root.isLeaf()
        ? inLeaf(tree, root, 0, maxStart, minEnd, visitor, exact)
        : inBranch(tree, root, maxStart, minEnd, visitor, exact);
  }

  /** Returns whether there is a match, in O(log n): the first to end in time must start in time. */
  boolean any(Node<Pair<E, E>, V> node, long maxStart, long minEnd, @Nullable Exact<E, V> exact) {
    EndRuns<E, V> runs = node.isLeaf() ? null : ends.runs(node);
    int i = runs == null ? 0 : runs.firstReaching(minEnd);
    for (; i < node.size() && node.packedKey(i) <= maxStart; i++) {
      if (runs == null
          ? endsInTime(node.packedSecond(i), ends.interval(node, i), minEnd, exact)
          : endsInTime(runs.top(i), runs.interval(i, 0), minEnd, exact)) {
        return runs == null
            ? startsInTime(node, i, maxStart, exact)
            : (i + 1 < node.size() && node.packedKey(i + 1) < maxStart)
                || any(node.child(i), maxStart, minEnd, exact);
      }
    }
    return false;
  }

  /** Returns the latest end of the longs that start up to {@code maxStart}, in O(log n). */
  long latestEnd(Node<Pair<E, E>, V> node, long maxStart) {
    int count = node.packedRank(maxStart, true);
    long latest = Long.MIN_VALUE;
    if (node.isLeaf()) {
      for (int i = 0; i < count; i++) {
        latest = Math.max(latest, node.packedSecond(i));
      }
    } else if (count > 0) {
      latest = count == 1 ? latest : ends.runs(node).reach(count - 2);
      latest = Math.max(latest, latestEnd(node.child(count - 1), maxStart));
    }
    return latest;
  }

  private int inBranch(
      AbTree<Pair<E, E>, V> tree,
      Node<Pair<E, E>, V> branch,
      long maxStart,
      long minEnd,
      @Nullable Visitor<? super V> visitor,
      @Nullable Exact<E, V> exact) {
    EndRuns<E, V> runs = ends.runs(branch);
    int count = 0;
    for (int child = runs.firstReaching(minEnd);
        child < branch.size() && branch.packedKey(child) <= maxStart;
        child++) {
      if (runs.top(child) < minEnd) {
        continue;
      }
      if (exact != null) {
        if (!endsInTime(runs.top(child), runs.interval(child, 0), minEnd, exact)) {
          continue;
        }
        if (!startsInTime(branch, child, maxStart, exact)) {
          break;
        }
      }
      if (!endsInTime(runs.ceiling(child), runs.ceilingInterval(child), minEnd, exact)) {
        count += inRun(tree, runs, child, maxStart, minEnd, visitor, exact);
      } else if (visitor == null && countsWhole(branch, child, maxStart, minEnd, exact)) {
        count += branch.offset(child + 1) - branch.offset(child);
      } else if (branch.height() > 2) {
        count += inBranch(tree, branch.child(child), maxStart, minEnd, visitor, exact);
      } else {
        boolean atOnce = exact == null && (visitor == null || Matches.areCold(tree));
        Node<Pair<E, E>, V> leaf = atOnce ? tree.fetchChild(branch, child) : branch.child(child);
        int from = firstCandidate(leaf, runs.longest(child), minEnd);
        count +=
            atOnce
                ? inLeafAtOnce(tree, leaf, from, maxStart, minEnd, visitor)
                : inLeaf(tree, leaf, from, maxStart, minEnd, visitor, exact);
      }
    }
    return count;
  }

  /** Returns whether only a number is wanted, and all intervals under a child match. */
  private boolean countsWhole(
      Node<Pair<E, E>, V> branch,
      int child,
      long maxStart,
      long minEnd,
      @Nullable Exact<E, V> exact) {
    EndRuns<E, V> runs = ends.runs(branch);
    return (exact == null || !exact.takesMatches())
        && child + 1 < branch.size()
        && endsInTime(runs.least(child), runs.leastInterval(child), minEnd, exact)
        && startsInTime(branch, child + 1, maxStart, exact);
  }

  /**
   * Passes over the eighths of a leaf that start too early for even the longest interval to reach
   * the query. The seven loads wait neither for each other nor for a branch.
   */
  static int firstCandidate(Node<?, ?> leaf, long longest, long minEnd) {
    long earliest = minEnd - longest;
    int eighth = leaf.size() / EIGHTHS;
    if (longest < 0 || earliest > minEnd || eighth == 0) {
      return 0;
    }
    long passed = 0;
    for (int i = 1; i < EIGHTHS; i++) {
      // Halves can be subtracted without overflow, and a tie between them passes over nothing.
      passed += ((leaf.packedKey(i * eighth - 1) >> 1) - (earliest >> 1)) >>> 63;
    }
    return (int) passed * eighth;
  }

  /** Is {@link #inLeaf} by {@link Matches}, which is faster for counts and for cold values. */
  private int inLeafAtOnce(
      AbTree<Pair<E, E>, V> tree,
      Node<Pair<E, E>, V> leaf,
      int from,
      long maxStart,
      long minEnd,
      @Nullable Visitor<? super V> visitor) {
    int count = 0;
    int size = leaf.size();
    for (int first = from; ; first += Long.SIZE) {
      while (first < size && leaf.packedSecond(first) < minEnd) {
        first++;
      }
      long matches = 0;
      int i = first;
      for (int to = Math.min(size, first + Long.SIZE);
          i < to && leaf.packedKey(i) <= maxStart;
          i++) {
        matches |= Matches.atLeast(leaf.packedSecond(i), minEnd) << (i - first);
      }
      count += Long.bitCount(matches);
      if (visitor != null) {
        Matches.fetchValues(leaf, first, matches);
      }
      for (; visitor != null && matches != 0; matches &= matches - 1) {
        int match = first + Long.numberOfTrailingZeros(matches);
        visit(tree, visitor, leaf.packedKey(match), leaf.packedSecond(match), leaf.value(match));
      }
      if (i - first < Long.SIZE) {
        return count;
      }
    }
  }

  private int inLeaf(
      AbTree<Pair<E, E>, V> tree,
      Node<Pair<E, E>, V> leaf,
      int from,
      long maxStart,
      long minEnd,
      @Nullable Visitor<? super V> visitor,
      @Nullable Exact<E, V> exact) {
    int count = 0;
    for (int i = from, size = leaf.size(); i < size; i++) {
      // A loop of its own calls nothing, so the compiler can keep the leaf's columns at hand.
      while (leaf.packedSecond(i) < minEnd) {
        if (++i == size) {
          return count;
        }
      }
      long end = leaf.packedSecond(i);
      long start = leaf.packedKey(i);
      if (start > maxStart) {
        break;
      }
      if (exact == null) {
        count++;
        visit(tree, visitor, start, end, leaf.value(i));
        continue;
      }
      E interval = PairOrder.second(leaf, i);
      if (endsInTime(end, interval, minEnd, exact)) {
        if (start == maxStart && !exact.startsInTime(interval)) {
          break;
        }
        count++;
        exact.take(start, interval, leaf.value(i));
      }
    }
    return count;
  }

  /** The last interval of the run is known to end too early. */
  private int inRun(
      AbTree<Pair<E, E>, V> tree,
      EndRuns<E, V> runs,
      int child,
      long maxStart,
      long minEnd,
      @Nullable Visitor<? super V> visitor,
      @Nullable Exact<E, V> exact) {
    if (visitor != null && Matches.areCold(tree)) {
      for (int depth = 0; runs.end(child, depth) >= minEnd; depth++) {
        Matches.fetch(runs.value(child, depth));
      }
    }
    int count = 0;
    for (int depth = 0; depth < runs.size(child) - 1; depth++) {
      long end = runs.end(child, depth);
      E interval = runs.interval(child, depth);
      if (!endsInTime(end, interval, minEnd, exact)) {
        break;
      }
      long start = runs.start(child, depth);
      if (startsInTime(start, interval, maxStart, exact)) {
        count++;
        if (exact == null) {
          visit(tree, visitor, start, end, runs.value(child, depth));
        } else {
          exact.take(start, requireNonNull(interval), runs.value(child, depth));
        }
      }
    }
    return count;
  }

  private void visit(
      AbTree<?, ?> tree, @Nullable Visitor<? super V> visitor, long start, long end, V value) {
    if (visitor != null) {
      int version = tree.version();
      visitor.accept(start, end, value);
      Callbacks.checkUnchanged(tree, version);
    }
  }

  private boolean endsInTime(
      long end, @Nullable E interval, long minEnd, @Nullable Exact<E, V> exact) {
    return (exact == null || end != minEnd)
        ? end >= minEnd
        : exact.endsInTime(requireNonNull(interval));
  }

  private boolean startsInTime(
      Node<Pair<E, E>, V> node, int index, long maxStart, @Nullable Exact<E, V> exact) {
    return startsInTime(node.packedKey(index), ends.interval(node, index), maxStart, exact);
  }

  private boolean startsInTime(
      long start, @Nullable E interval, long maxStart, @Nullable Exact<E, V> exact) {
    return (exact == null || start != maxStart)
        ? start <= maxStart
        : exact.startsInTime(requireNonNull(interval));
  }
}
