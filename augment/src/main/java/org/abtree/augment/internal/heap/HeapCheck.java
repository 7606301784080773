package org.abtree.augment.internal.heap;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/** Recomputes the runs of a branch from the items under it, by sorting them. */
record HeapCheck<X, Y, V extends @Nullable Object>(Heap<X, Y, V> heap) {

  /** What beats the branch's best point is held higher up, for which the parent answers. */
  boolean holds(Node<Pair<X, Y>, V> branch) {
    Runs<X, Y, V> runs = heap.runs(branch);
    Placed<X, Y, V> best = heap.best(branch);
    for (int child = 0; child < branch.size(); child++) {
      Node<Pair<X, Y>, V> below = branch.child(child);
      List<Placed<X, Y, V>> left =
          best == null ? List.of() : bestFirst(below, best.shifted(-branch.offset(child)));
      for (int depth = 0; depth <= heap.promoted; depth++) {
        Placed<X, Y, V> expected = depth < left.size() ? left.get(depth) : null;
        long score =
            expected == null ? Long.MIN_VALUE : heap.priority.score(expected.point().packedY());
        if (!Objects.equals(runs.get(child, depth), expected)
            || runs.score(child, depth) != score
            || (depth == 0 && runs.topScore(child) != score)) {
          return false;
        }
      }
      if (!below.isLeaf() && !Objects.equals(runs.get(child, heap.promoted), heap.best(below))) {
        return false;
      }
    }
    return runs.children() == branch.size();
  }

  /** Nothing is held above the root. */
  boolean holdsAtRoot(Node<Pair<X, Y>, V> root) {
    return root.isLeaf() || bestFirst(root, null).get(0).equals(heap.best(root));
  }

  private List<Placed<X, Y, V>> bestFirst(
      Node<Pair<X, Y>, V> node, @Nullable Placed<X, Y, V> ceiling) {
    List<Placed<X, Y, V>> points = new ArrayList<>();
    collect(node, 0, points);
    points.removeIf(point -> ceiling != null && heap.priority.beats(point, ceiling));
    points.sort((left, right) -> heap.priority.beats(left, right) ? -1 : 1);
    return points;
  }

  private void collect(Node<Pair<X, Y>, V> node, int offset, List<Placed<X, Y, V>> points) {
    for (int i = 0; i < node.size(); i++) {
      if (node.isLeaf()) {
        points.add(heap.priority.read(node, i).shifted(offset));
      } else {
        collect(node.child(i), offset + node.offset(i), points);
      }
    }
  }
}
