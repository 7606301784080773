package org.abtree.augment.priority;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/** Finds the best points among the ranks [from, to), which are not none. */
record BestSearch<X, Y, V extends @Nullable Object>(Heap<X, Y, V> heap, int from, int to) {

  /**
   * Returns the best point that is held in or under a node whose first item has rank {@code base}.
   * Only a run on an edge of the range can miss it, so this takes O(log n).
   */
  @Nullable Placed<X, Y, V> best(
      Node<Pair<X, Y>, V> node, int base, @Nullable Placed<X, Y, V> preview) {
    int first = firstIndex(node, base);
    int last = lastIndex(node, base);
    if (node.isLeaf()) {
      int index =
          preview == null
              ? heap.priority.bestUpTo(node, first, last + 1, Long.MAX_VALUE, null, 0)
              : heap.priority.bestUpTo(
                  node, first, last + 1, preview.score(), preview.y(), preview.position());
      return index < 0 ? null : heap.priority.read(node, index).shifted(base);
    }
    Runs<X, Y, V> runs = heap.runs(node);
    Placed<X, Y, V> best = null;
    for (int child = first; child <= last; child++) {
      int start = base + node.offset(child);
      int depth = firstInRange(runs, child, 0, start);
      Placed<X, Y, V> point = runs.get(child, depth);
      if (point == null || inRange(start + point.position())) {
        best = heap.better(best, point, start);
      } else {
        best = heap.better(best, best(node.child(child), start, point), 0);
      }
    }
    return best;
  }

  /** Returns the k best points, best first, in O((log n + k) log(log n + k)). */
  List<Placed<X, Y, V>> best(Node<Pair<X, Y>, V> root, int k) {
    PriorityQueue<Candidate<X, Y, V>> leads =
        new PriorityQueue<>((left, right) -> heap.priority.beats(left.point, right.point) ? -1 : 1);
    open(root, 0, null, leads);
    List<Placed<X, Y, V>> found = new ArrayList<>();
    while (found.size() < k && !leads.isEmpty()) {
      Candidate<X, Y, V> lead = leads.remove();
      Placed<X, Y, V> local = lead.point.shifted(-lead.base);
      if (lead.node.isLeaf()) {
        found.add(lead.point);
        open(lead.node, lead.base, local.shifted(1), leads);
      } else if (lead.depth < heap.runs(lead.node).promoted) {
        found.add(lead.point);
        follow(lead.node, lead.child, lead.depth + 1, lead.base, leads);
      } else {
        open(lead.node.child(lead.child), lead.base, local, leads);
      }
    }
    return found;
  }

  /** The best point left in a leaf or a run, whose first item has rank {@code base}. */
  private record Candidate<X, Y, V extends @Nullable Object>(
      Placed<X, Y, V> point, Node<Pair<X, Y>, V> node, int child, int depth, int base) {}

  private void open(
      Node<Pair<X, Y>, V> node,
      int base,
      @Nullable Placed<X, Y, V> ceiling,
      PriorityQueue<Candidate<X, Y, V>> leads) {
    if (node.isLeaf()) {
      Placed<X, Y, V> point = best(node, base, ceiling);
      if (point != null) {
        leads.add(new Candidate<>(point, node, 0, 0, base));
      }
      return;
    }
    for (int child = firstIndex(node, base), last = lastIndex(node, base); child <= last; child++) {
      follow(node, child, 0, base + node.offset(child), leads);
    }
  }

  private void follow(
      Node<Pair<X, Y>, V> branch,
      int child,
      int fromDepth,
      int base,
      PriorityQueue<Candidate<X, Y, V>> leads) {
    Runs<X, Y, V> runs = heap.runs(branch);
    int depth = firstInRange(runs, child, fromDepth, base);
    Placed<X, Y, V> point = runs.get(child, depth);
    if (point != null) {
      leads.add(new Candidate<>(point.shifted(base), branch, child, depth, base));
    }
  }

  /** Skips the promoted points that are out of range, up to an empty slot or the preview. */
  private int firstInRange(Runs<X, Y, V> runs, int child, int fromDepth, int base) {
    int depth = fromDepth;
    while (depth < runs.promoted
        && runs.has(child, depth)
        && !inRange(base + runs.position(child, depth))) {
      depth++;
    }
    return depth;
  }

  private int firstIndex(Node<?, ?> node, int base) {
    return node.indexAt(Math.max(from - base, 0));
  }

  private int lastIndex(Node<?, ?> node, int base) {
    return node.indexAt(Math.min(to - base, node.weight()) - 1);
  }

  private boolean inRange(int rank) {
    return from <= rank && rank < to;
  }
}
