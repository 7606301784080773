package org.abtree.augment.interval;

import org.abtree.augment.internal.check.Callbacks;
import org.abtree.augment.internal.overlap.ChildEnds;
import org.abtree.augment.internal.overlap.LatestEnds;
import org.abtree.augment.internal.runs.Runs;
import org.abtree.augment.interval.LongIntervalIndex.Visitor;
import org.abtree.core.AbTree;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/**
 * The queries for the intervals of longs that start up to {@code maxStart} and end from {@code
 * minEnd} on. They keep their state in arguments, so they allocate nothing.
 */
final class LongOverlaps {
  private static final LatestEnds<Long, ?> ENDS = new LatestEnds<>(null);

  private LongOverlaps() {}

  @SuppressWarnings("unchecked") // It only passes values on.
  static <V extends @Nullable Object> LatestEnds<Long, V> ends() {
    return (LatestEnds<Long, V>) ENDS;
  }

  /** Visits the matches under a node in O(log n + t). Only those of one run can be out of order. */
  static <V extends @Nullable Object> void forEach(
      AbTree<Pair<Long, Long>, V> tree,
      Node<Pair<Long, Long>, V> node,
      long maxStart,
      long minEnd,
      Visitor<? super V> visitor) {
    if (node.isLeaf()) {
      int from = LongOverlaps.<V>ends().firstCandidate(node, minEnd);
      forEachInLeaf(tree, node, from, maxStart, minEnd, visitor);
      return;
    }
    ChildEnds ends = LongOverlaps.<V>ends().of(node);
    Runs runs = ends.latest;
    for (int child = ends.firstReaching(minEnd);
        child < node.size() && node.packedKey(child) <= maxStart;
        child++) {
      if (runs.top(child) < minEnd) {
        continue;
      }
      if (node.height() == 2 && ends.earliest.top(child) >= minEnd) {
        forEachInLeaf(tree, node.child(child), 0, maxStart, minEnd, visitor);
      } else if (runs.last(child) >= minEnd || isOnEdge(node, child, maxStart)) {
        forEach(tree, tree.fetchChild(node, child), maxStart, minEnd, visitor);
      } else {
        for (int depth = 0; runs.score(child, depth) >= minEnd; depth++) {
          long start = runs.word(child, depth);
          if (start <= maxStart) {
            visit(tree, visitor, start, runs.score(child, depth), runs.<V>value(child, depth));
          }
        }
      }
    }
  }

  /** Returns whether a child is entered whatever its ceiling; see {@link LatestEnds}. */
  private static boolean isOnEdge(Node<?, ?> branch, int child, long maxStart) {
    return branch.height() > 2
        && (child + 1 == branch.size() || branch.packedKey(child + 1) > maxStart);
  }

  private static <V extends @Nullable Object> void forEachInLeaf(
      AbTree<Pair<Long, Long>, V> tree,
      Node<Pair<Long, Long>, V> leaf,
      int from,
      long maxStart,
      long minEnd,
      Visitor<? super V> visitor) {
    if (visitor instanceof EntryList<? super V> list) {
      list.addMatches(leaf, from, maxStart, minEnd);
      return;
    }
    for (int i = from; i < leaf.size() && leaf.packedKey(i) <= maxStart; i++) {
      if (leaf.packedSecond(i) >= minEnd) {
        visit(tree, visitor, leaf.packedKey(i), leaf.packedSecond(i), leaf.value(i));
      }
    }
  }

  private static <V extends @Nullable Object> void visit(
      AbTree<?, ?> tree, Visitor<? super V> visitor, long start, long end, V value) {
    int version = tree.version();
    visitor.accept(start, end, value);
    Callbacks.checkUnchanged(tree, version);
  }

  /** Counts the matches under a node, and takes a child in which all match by its weight. */
  static <V extends @Nullable Object> int count(
      Node<Pair<Long, Long>, V> node, long maxStart, long minEnd) {
    int count = 0;
    int end = node.packedRank(maxStart, true);
    if (node.isLeaf()) {
      for (int i = LongOverlaps.<V>ends().firstCandidate(node, minEnd); i < end; i++) {
        count += node.packedSecond(i) >= minEnd ? 1 : 0;
      }
      return count;
    }
    ChildEnds ends = LongOverlaps.<V>ends().of(node);
    Runs runs = ends.latest;
    for (int child = ends.firstReaching(minEnd); child < end; child++) {
      if (runs.top(child) < minEnd) {
        continue;
      }
      if (runs.last(child) >= minEnd || isOnEdge(node, child, maxStart)) {
        boolean allMatch = child + 1 < end && ends.earliest.top(child) >= minEnd;
        count += allMatch ? node.child(child).weight() : count(node.child(child), maxStart, minEnd);
      } else {
        for (int depth = 0; runs.score(child, depth) >= minEnd; depth++) {
          count += runs.word(child, depth) <= maxStart ? 1 : 0;
        }
      }
    }
    return count;
  }

  /** Returns whether there is a match, in O(log n): the first to end in time must start in time. */
  static <V extends @Nullable Object> boolean any(
      Node<Pair<Long, Long>, V> root, long maxStart, long minEnd) {
    Node<Pair<Long, Long>, V> node = root;
    while (!node.isLeaf()) {
      int child = LongOverlaps.<V>ends().of(node).firstReaching(minEnd);
      if (child == node.size() || node.packedKey(child) > maxStart) {
        return false;
      }
      if (child + 1 < node.size() && node.packedKey(child + 1) <= maxStart) {
        return true;
      }
      node = node.child(child);
    }
    int index = LongOverlaps.<V>ends().firstCandidate(node, minEnd);
    while (index < node.size() && node.packedSecond(index) < minEnd) {
      index++;
    }
    return index < node.size() && node.packedKey(index) <= maxStart;
  }

  /**
   * Returns the latest end up to {@code maxEnd} under a node, or the least long if there is none.
   * This takes O(log n) for each interval that spans {@code maxEnd}, and once more.
   */
  static <V extends @Nullable Object> long latestEnd(Node<Pair<Long, Long>, V> node, long maxEnd) {
    long latest = Long.MIN_VALUE;
    for (int i = node.packedRank(maxEnd, true) - 1; i >= 0; i--) {
      if (node.isLeaf()) {
        latest = node.packedSecond(i) <= maxEnd ? Math.max(latest, node.packedSecond(i)) : latest;
      } else {
        ChildEnds ends = LongOverlaps.<V>ends().of(node);
        if (ends.latest.top(i) <= maxEnd) {
          latest = Math.max(latest, ends.latest.top(i));
        } else if (ends.earliest.top(i) <= maxEnd) {
          latest = Math.max(latest, latestEnd(node.child(i), maxEnd));
        }
      }
    }
    return latest;
  }
}
