package org.abtree.augment.internal.heap;

import static java.util.Objects.requireNonNull;

import com.google.common.math.IntMath;
import org.abtree.core.Annotation;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.abtree.core.Update;
import org.jspecify.annotations.Nullable;

/**
 * The annotation that makes a tree on x a heap on y.
 *
 * <ul>
 *   <li>A branch has a run for each child: the best points under that child that are not held
 *       higher up. All but the last are <em>promoted</em>, which is to say held by the branch.
 *   <li>A full run ends in a <em>preview</em>: a copy of the best point that is held further down.
 *       A query descends only if the preview passes. Below a run that is not full, nothing is held.
 *   <li>A leaf keeps all its items and has no state. Those that do not beat its preview
 *       <em>rest</em> there; the others are promoted.
 * </ul>
 *
 * <p>A push or pull takes O(b) per level. A split or fuse makes a constant number of them, from its
 * own height down, so weight balance leaves an update O(log n) amortized.
 */
final class Heap<X, Y, V extends @Nullable Object>
    implements Annotation<Pair<X, Y>, V, @Nullable Runs<X, Y, V>> {
  final Priority<X, Y, V> priority;

  /** The most points that a run promotes. */
  private final int most;

  Heap(Priority<X, Y, V> priority, int most) {
    this.priority = priority;
    this.most = most;
  }

  Runs<X, Y, V> runs(Node<Pair<X, Y>, V> branch) {
    return requireNonNull(branch.state(this));
  }

  @Override
  @SuppressWarnings("NullAway") // The type of the state is nullable.
  public @Nullable Runs<X, Y, V> build(Node<Pair<X, Y>, V> node) {
    if (node.isLeaf()) {
      return null;
    }
    Runs<X, Y, V> runs = newRuns(node);
    node.setState(this, runs);
    for (int child = 0; child < node.size(); child++) {
      fill(node, child, null);
    }
    return runs;
  }

  @Override
  @SuppressWarnings("NullAway") // The type of the state is nullable.
  public @Nullable Runs<X, Y, V> copy(Node<Pair<X, Y>, V> node) {
    return node.isLeaf() ? null : newRuns(node).with(runs(node), 0, 0, node.size());
  }

  @Override
  public void inserted(Update<Pair<X, Y>, V> update) {
    Node<Pair<X, Y>, V> leaf = update.node(1);
    int index = update.index(1);
    // Most points lose to every preview on their path, and just come to rest.
    Node<Pair<X, Y>, V> top = leaf;
    int topPosition = index;
    for (int height = 2, position = index; height <= update.height(); height++) {
      Node<Pair<X, Y>, V> node = update.node(height);
      int child = update.index(height);
      Runs<X, Y, V> runs = runs(node);
      runs.shift(child, position, 1);
      position += node.offset(child);
      if (top.height() == height - 1
          && !priority.scoresBelow(leaf, index, runs.previewScore(child))) {
        top = node;
        topPosition = position;
      }
    }
    if (!top.isLeaf()) {
      push(top, priority.read(leaf, index).shifted(topPosition - index));
    }
  }

  @Override
  public void removed(Update<Pair<X, Y>, V> update) {
    for (int height = 2, position = update.index(1); height <= update.height(); height++) {
      Node<Pair<X, Y>, V> node = update.node(height);
      int child = update.index(height);
      Runs<X, Y, V> runs = runs(node);
      int depth = runs.depthOf(child, position);
      runs.shift(child, position + 1, -1);
      if (depth >= 0) {
        pull(node, child, depth);
      }
      position += node.offset(child);
    }
  }

  @Override
  public void replaced(Update<Pair<X, Y>, V> update, V oldValue) {
    throw new AssertionError("a PointTree never replaces a value");
  }

  @Override
  public void split(Node<Pair<X, Y>, V> parent, int index) {
    Runs<X, Y, V> old = runs(parent);
    Node<Pair<X, Y>, V> left = parent.child(index);
    Node<Pair<X, Y>, V> right = parent.child(index + 1);
    if (!left.isLeaf()) {
      Runs<X, Y, V> whole = runs(left);
      left.setState(this, newRuns(left).with(whole, 0, 0, left.size()));
      right.setState(this, newRuns(right).with(whole, left.size(), 0, right.size()));
    }
    parent.setState(this, emptied(parent, old, index, 1));
    pushRun(parent, old, index, parent.offset(index));
    Placed<X, Y, V> best = old.get(index, 0);
    if (best != null) {
      fill(parent, index, best);
      fill(parent, index + 1, best.shifted(-left.weight()));
    }
  }

  @Override
  public void fused(Node<Pair<X, Y>, V> parent, int index, Node<Pair<X, Y>, V> absorbed) {
    Runs<X, Y, V> old = runs(parent);
    Node<Pair<X, Y>, V> child = parent.child(index);
    if (!child.isLeaf()) {
      int kept = child.size() - absorbed.size();
      Runs<X, Y, V> joined = newRuns(child).with(runs(child), 0, 0, kept);
      child.setState(this, joined.with(runs(absorbed), 0, kept, absorbed.size()));
    }
    int seam = child.weight() - absorbed.weight();
    parent.setState(this, emptied(parent, old, index, 2));
    pushRun(parent, old, index, parent.offset(index));
    pushRun(parent, old, index + 1, parent.offset(index) + seam);
    Placed<X, Y, V> best = better(old.get(index, 0), old.get(index + 1, 0), seam);
    if (best != null) {
      fill(parent, index, best);
    }
  }

  @Override
  public void dropping(Node<Pair<X, Y>, V> root) {
    pushRun(root, runs(root), 0, 0);
  }

  @Override
  public boolean isValid(Node<Pair<X, Y>, V> node) {
    return node.isLeaf() || new HeapCheck<>(this).holds(node);
  }

  /** Returns the best point that {@code branch} holds, or null if it holds none. */
  @Nullable Placed<X, Y, V> best(Node<Pair<X, Y>, V> branch) {
    Runs<X, Y, V> runs = runs(branch);
    long topScore = Long.MIN_VALUE;
    for (int child = 0; child < branch.size(); child++) {
      topScore = Math.max(topScore, runs.topScore(child));
    }
    Placed<X, Y, V> best = null;
    for (int child = 0; child < branch.size(); child++) {
      if (runs.topScore(child) == topScore) {
        best = better(best, runs.get(child, 0), branch.offset(child));
      }
    }
    return best;
  }

  /** Returns the better of two points, of which the second is first shifted by {@code offset}. */
  @Nullable Placed<X, Y, V> better(
      @Nullable Placed<X, Y, V> first, @Nullable Placed<X, Y, V> second, int offset) {
    return second != null && priority.beats(second.point(), second.position() + offset, first)
        ? second.shifted(offset)
        : first;
  }

  /** Hands a point to a node. Each run that takes a point in passes its last promoted one down. */
  private void push(Node<Pair<X, Y>, V> branch, Placed<X, Y, V> point) {
    int child = branch.indexAt(point.position());
    Placed<X, Y, V> falling = point.shifted(-branch.offset(child));
    Runs<X, Y, V> runs = runs(branch);
    int depth = priority.depthFor(runs, child, falling);
    if (depth <= runs.promoted) {
      runs.insert(child, depth, falling);
      falling = runs.get(child, runs.promoted);
    }
    if (falling != null && branch.height() > 2) {
      push(branch.editChild(child), falling);
    }
  }

  /** Gives the promoted points of a run, which starts at {@code offset}, back to the children. */
  private void pushRun(Node<Pair<X, Y>, V> parent, Runs<X, Y, V> old, int run, int offset) {
    for (int depth = 0;
        parent.height() > 2 && depth < old.promoted && old.has(run, depth);
        depth++) {
      int position = offset + old.position(run, depth);
      int child = parent.indexAt(position);
      push(
          parent.editChild(child),
          new Placed<>(old.point(run, depth), position - parent.offset(child)));
    }
  }

  /** Takes a point out of a run, and closes the gap with the best point from below. */
  private void pull(Node<Pair<X, Y>, V> branch, int child, int depth) {
    Runs<X, Y, V> runs = runs(branch);
    boolean wasFull = runs.has(child, runs.promoted);
    runs.remove(child, depth);
    if (wasFull) {
      if (depth < runs.promoted) {
        promote(branch, child, runs.promoted - 1);
      }
      extend(branch, child, runs.promoted, null);
    }
  }

  /** Takes a point that has just moved into a promoted slot away from the child that held it. */
  private void promote(Node<Pair<X, Y>, V> branch, int child, int depth) {
    if (branch.height() > 2) {
      Node<Pair<X, Y>, V> below = branch.editChild(child);
      pull(below, below.indexAt(runs(branch).position(child, depth)), 0);
    }
  }

  /**
   * Fills an empty run. A leaf cannot tell which of its items are held higher up: they are those
   * that beat {@code best}, or none if that is null.
   */
  private void fill(Node<Pair<X, Y>, V> branch, int child, @Nullable Placed<X, Y, V> best) {
    int promoted = runs(branch).promoted;
    for (int depth = 0; extend(branch, child, depth, best) && depth < promoted; depth++) {
      promote(branch, child, depth);
    }
  }

  /** Copies the best point that a child holds to the end of its run, if it holds one. */
  private boolean extend(
      Node<Pair<X, Y>, V> branch, int child, int depth, @Nullable Placed<X, Y, V> best) {
    Runs<X, Y, V> runs = runs(branch);
    Node<Pair<X, Y>, V> below = branch.child(child);
    // One position on, the run's last point becomes a bound that it beats and the rest do not.
    Placed<X, Y, V> ceiling =
        depth == 0 ? best : requireNonNull(runs.get(child, depth - 1)).shifted(1);
    Placed<X, Y, V> next =
        below.isLeaf() ? priority.bestUpTo(below, 0, below.size(), ceiling) : best(below);
    return next != null && runs.insert(child, depth, next);
  }

  /** Returns the runs of a branch, with empty ones for what were {@code count} at {@code index}. */
  private Runs<X, Y, V> emptied(
      Node<Pair<X, Y>, V> branch, Runs<X, Y, V> old, int index, int count) {
    int after = old.children() - index - count;
    return newRuns(branch)
        .with(old, 0, 0, index)
        .with(old, index + count, branch.size() - after, after);
  }

  /**
   * High branches are few and stay in the cache, so their runs are longer: a query reads a long run
   * much faster than it finds the same points in the branches below.
   */
  private Runs<X, Y, V> newRuns(Node<Pair<X, Y>, V> branch) {
    return new Runs<>(
        priority, branch.size(), Math.min(IntMath.saturatedPow(4, branch.height() - 1), most));
  }
}
