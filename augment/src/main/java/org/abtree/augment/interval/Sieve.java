package org.abtree.augment.interval;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.abtree.augment.internal.removal.RankSet;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/**
 * Finds the intervals among the ranks [from, to) whose ends lie on one side of a bound, in order
 * and with their ranks. The least and the latest end under a child tell whether none, some or all
 * of it is wanted, so this takes O(log n) for each stretch of neighbouring matches.
 */
record Sieve<E, V extends @Nullable Object>(
    LatestEnds<E, V> ends, Node<Pair<E, E>, V> root, int from, int to, EndTest<E> test) {

  /** A test of an end, as {@link EndRuns} describes one. */
  interface EndTest<E> {
    boolean passes(long end, @Nullable E interval);
  }

  /** Makes a public entry of an item of a leaf. */
  interface LeafReader<E, V extends @Nullable Object, T> {
    T read(Node<Pair<E, E>, V> leaf, int index);
  }

  /** Takes an entry of a node in which all items match, and returns whether to go on. */
  private interface Receiver<E, V extends @Nullable Object> {
    boolean take(Node<Pair<E, E>, V> node, int index, int rank);
  }

  RankSet ranks() {
    RankSet ranks = new RankSet();
    sift(
        root,
        0,
        (node, index, rank) -> {
          ranks.add(rank, rank + node.offset(index + 1) - node.offset(index));
          return true;
        });
    return ranks;
  }

  /** Returns the first {@code limit} matches, or all if there are fewer. */
  <T> List<T> list(int limit, LeafReader<E, V, T> reader) {
    List<T> found = new ArrayList<>();
    sift(root, 0, (node, index, rank) -> addAll(node, index, limit, reader, found));
    return Collections.unmodifiableList(found);
  }

  private <T> boolean addAll(
      Node<Pair<E, E>, V> node, int index, int limit, LeafReader<E, V, T> reader, List<T> found) {
    if (node.isLeaf()) {
      return found.size() < limit && found.add(reader.read(node, index));
    }
    for (int i = 0; i < node.child(index).size(); i++) {
      if (!addAll(node.child(index), i, limit, reader, found)) {
        return false;
      }
    }
    return true;
  }

  private boolean sift(Node<Pair<E, E>, V> node, int base, Receiver<E, V> sink) {
    if (from >= to) {
      return false;
    }
    for (int i = node.indexAt(Math.max(from - base, 0)); i < node.size(); i++) {
      int rank = base + node.offset(i);
      if (rank >= to || !sift(node, i, rank, sink)) {
        return false;
      }
    }
    return true;
  }

  private boolean sift(Node<Pair<E, E>, V> node, int index, int rank, Receiver<E, V> sink) {
    if (node.isLeaf()) {
      return !test.passes(node.packedSecond(index), ends.interval(node, index))
          || sink.take(node, index, rank);
    }
    EndRuns<E, V> runs = ends.runs(node);
    boolean top = test.passes(runs.top(index), runs.interval(index, 0));
    boolean least = test.passes(runs.least(index), runs.leastInterval(index));
    int weight = node.offset(index + 1) - node.offset(index);
    if (top && least && from <= rank && rank + weight <= to) {
      return sink.take(node, index, rank);
    }
    return !(top || least) || sift(node.child(index), rank, sink);
  }
}
