package org.abtree.augment.priority;

import org.abtree.core.AbTree;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/**
 * The three-sided query: a walk over the points with ranks in [from, to) that pass a bound. It
 * enters a child only on the two edges of the range, or after reporting a whole run, so it takes
 * O(log n + t). A subclass takes the points, and may narrow the range as it goes.
 */
abstract class HeapWalk<X, Y, V extends @Nullable Object> {
  /** The worst y that passes, as {@link Priority} describes a y. */
  record Threshold<Y>(long score, @Nullable Y y) {}

  private final AbTree<Pair<X, Y>, V> tree;
  private final Heap<X, Y, V> heap;
  private final Threshold<Y> bound;
  private final boolean backward;
  int from;
  int to;

  HeapWalk(
      AbTree<Pair<X, Y>, V> tree,
      Heap<X, Y, V> heap,
      int from,
      int to,
      Threshold<Y> bound,
      boolean backward) {
    this.tree = tree;
    this.heap = heap;
    this.from = from;
    this.to = to;
    this.bound = bound;
    this.backward = backward;
  }

  abstract void promoted(Runs<X, Y, V> runs, int child, int depth, int rank);

  abstract void resting(Node<Pair<X, Y>, V> leaf, int index, int rank);

  /** Visits a node whose first item has rank {@code base}. */
  final void visit(Node<Pair<X, Y>, V> node, int base, @Nullable Placed<X, Y, V> preview) {
    if (Math.max(from, base) >= Math.min(to, base + node.weight())) {
      return;
    }
    int first = node.indexAt(Math.max(from - base, 0));
    int last = node.indexAt(Math.min(to - base, node.weight()) - 1);
    for (int step = 0; step <= last - first; step++) {
      int index = backward ? last - step : first + step;
      if (base + node.offset(index) >= to || base + node.offset(index + 1) <= from) {
        return;
      }
      if (!node.isLeaf()) {
        visitRun(node, index, base + node.offset(index));
      } else if (passes(heap.priority.score(node, index), heap.priority.tieBreaker(node, index))
          && (preview == null
              || !heap.priority.beats(
                  node, index, preview.score(), preview.y(), preview.position()))) {
        resting(node, index, base + index);
      }
    }
  }

  private void visitRun(Node<Pair<X, Y>, V> branch, int child, int base) {
    Runs<X, Y, V> runs = heap.runs(branch);
    if (!passes(runs, child, 0)) {
      return;
    }
    // A run is sorted, so a preview that passes answers for all of it.
    boolean whole = passes(runs, child, runs.promoted);
    int depth = 0;
    do {
      int rank = base + runs.position(child, depth);
      if (inRange(rank)) {
        promoted(runs, child, depth, rank);
      }
    } while (++depth < runs.promoted && (whole || passes(runs, child, depth)));
    if (whole) {
      visit(tree.fetchChild(branch, child), base, runs.get(child, runs.promoted));
    }
  }

  private boolean passes(Runs<X, Y, V> runs, int child, int depth) {
    return runs.has(child, depth) && passes(runs.score(child, depth), runs.y(child, depth));
  }

  private boolean passes(long score, @Nullable Y y) {
    return heap.priority.compare(score, y, bound.score, bound.y) >= 0;
  }

  private boolean inRange(int rank) {
    return from <= rank && rank < to;
  }
}
