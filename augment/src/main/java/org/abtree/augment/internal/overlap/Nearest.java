package org.abtree.augment.internal.overlap;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import org.abtree.augment.internal.pairs.Pairs;
import org.abtree.core.AbTree;
import org.abtree.core.Cursor;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/**
 * The intervals of longs on either side of a query, nearest first. Those on the right come in the
 * order of the tree. Those on the left come by their ends, latest first, from a heap of leads.
 */
public final class Nearest<V extends @Nullable Object> {
  /**
   * Stands for a node's entries [from, to) by the one at {@code index}, which has the latest end.
   *
   * @param rank the rank of that entry's first item
   */
  private record Lead<V extends @Nullable Object>(
      long end, int rank, Node<Pair<Long, Long>, V> node, int from, int index, int to)
      implements Comparable<Lead<V>> {
    @Override
    public int compareTo(Lead<V> other) {
      return end != other.end ? Long.compare(other.end, end) : Integer.compare(rank, other.rank);
    }
  }

  private final LatestEnds<Long, V> ends;
  private final long maxStart;
  private final long minEnd;
  private final PriorityQueue<Lead<V>> left = new PriorityQueue<>();
  private final Cursor<Pair<Long, Long>, V> right;

  /** Leaves out the intervals that start up to {@code maxStart} and end from {@code minEnd} on. */
  public Nearest(
      LatestEnds<Long, V> ends, AbTree<Pair<Long, Long>, V> tree, long maxStart, long minEnd) {
    this.ends = ends;
    this.maxStart = maxStart;
    this.minEnd = minEnd;
    right = tree.cursor(tree.packedRank(maxStart, true));
    open(tree.root(), 0);
  }

  /** Returns the given entries and then the nearest, up to {@code size} in all. */
  public <T> List<T> fill(List<T> first, int size, Pairs.EntryMaker<Long, Long, V, T> maker) {
    List<T> found = new ArrayList<>(first);
    while (found.size() < size && hasNext()) {
      found.add(next(maker));
    }
    return Collections.unmodifiableList(found);
  }

  /** Opens leads until the best is an item on the left. */
  private boolean hasNext() {
    while (!left.isEmpty() && (!left.element().node.isLeaf() || left.element().end >= minEnd)) {
      Lead<V> lead = take();
      if (!lead.node.isLeaf()) {
        open(lead.node.child(lead.index), lead.rank);
      }
    }
    return !left.isEmpty() || right.hasItem();
  }

  private void open(Node<Pair<Long, Long>, V> node, int base) {
    offer(node, base, 0, node.packedRank(maxStart, true));
  }

  /** Takes the best lead, and leaves one for the entries on each side of it. */
  private Lead<V> take() {
    Lead<V> lead = left.remove();
    int base = lead.rank - lead.node.offset(lead.index);
    offer(lead.node, base, lead.from, lead.index);
    offer(lead.node, base, lead.index + 1, lead.to);
    return lead;
  }

  private void offer(Node<Pair<Long, Long>, V> node, int base, int from, int to) {
    if (from == to) {
      return;
    }
    int best = from;
    long latest = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      long end = node.isLeaf() ? node.packedSecond(i) : ends.of(node).latest.top(i);
      if (end > latest) {
        best = i;
        latest = end;
      }
    }
    left.add(new Lead<>(latest, base + node.offset(best), node, from, best, to));
  }

  /** Both distances are positive, and may need all 64 bits. */
  private boolean isLeftNext() {
    return !right.hasItem()
        || (!left.isEmpty()
            && Long.compareUnsigned(minEnd - left.element().end, right.packedKey() - maxStart)
                <= 0);
  }

  private <T> T next(Pairs.EntryMaker<Long, Long, V, T> maker) {
    if (isLeftNext()) {
      Lead<V> lead = take();
      return maker.make(lead.node.packedKey(lead.index), lead.end, lead.node.value(lead.index));
    }
    T entry = maker.make(right.packedKey(), right.packedSecond(), right.value());
    right.next();
    return entry;
  }
}
