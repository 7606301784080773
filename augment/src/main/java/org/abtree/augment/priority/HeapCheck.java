package org.abtree.augment.priority;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/** Recomputes the runs of a branch from the items under it, by sorting them. */
record HeapCheck<X, Y, V extends @Nullable Object>(Heap<X, Y, V> heap) {

  /** What beats the branch's best point is held higher up, for which the parent answers. */
  boolean holds(Node<Pair<X, Y>, V> branch) {
    Runs<X, Y, V> runs = heap.runs(branch);
    Placed<X, Y, V> best = heap.best(branch);
    long reach = Long.MIN_VALUE;
    for (int child = 0; child < branch.size(); child++) {
      Node<Pair<X, Y>, V> below = branch.child(child);
      List<Placed<X, Y, V>> left =
          best == null ? List.of() : bestFirst(below, best.shifted(-branch.offset(child)));
      List<Placed<X, Y, V>> run = left.subList(0, Math.min(left.size(), runs.promoted + 1));
      reach = Math.max(reach, score(run, 0));
      if (!isRun(runs, child, run)
          || runs.reach(child) != reach
          || (!below.isLeaf()
              && !Objects.equals(runs.get(child, runs.promoted), heap.best(below)))) {
        return false;
      }
    }
    return runs.children() == branch.size();
  }

  private boolean isRun(Runs<X, Y, V> runs, int child, List<Placed<X, Y, V>> run) {
    return IntStream.rangeClosed(0, runs.promoted)
            .allMatch(
                depth -> Objects.equals(runs.get(child, depth), Iterables.get(run, depth, null)))
        && runs.topScore(child) == score(run, 0)
        && runs.previewScore(child) == score(run, runs.promoted)
        && run.stream().limit(runs.promoted).allMatch(p -> runs.leftmost(child) <= p.packedX());
  }

  private long score(List<Placed<X, Y, V>> run, int depth) {
    return depth < run.size() ? run.get(depth).score() : Long.MIN_VALUE;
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
