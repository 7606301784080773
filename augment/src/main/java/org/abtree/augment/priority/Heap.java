package org.abtree.augment.priority;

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
 * <p>A split or fuse first pushes the runs of the children concerned down, and then fills new ones.
 * With runs of two, and the ys of the points in each grandchild, a split of the child goes:
 *
 * <pre>
 * before   parent  9 8 |7            child  (7 3 |1) (6 5 |2)      9 is from the right, 8 the left
 * pushed   parent  - -   - -         left   (8 7 |3)   right (9 6 |5)
 * filled   parent  8 7 |3   9 6 |5   left   (3 1 |0)   right (5 2 |0)
 * </pre>
 *
 * <p>A position always counts from the start of the run's own child. A push or pull takes O(b) per
 * level. A split or fuse makes a constant number of them, from its own height down, so weight
 * balance leaves an update O(log n) amortized.
 */
final class Heap<X, Y, V extends @Nullable Object>
    implements Annotation<Pair<X, Y>, V, @Nullable Runs<X, Y, V>> {
  /** The most points that a run promotes. */
  private static final int MOST_PROMOTED = 32;

  final Priority<X, Y, V> priority;

  Heap(Priority<X, Y, V> priority) {
    this.priority = priority;
  }

  Runs<X, Y, V> runs(Node<Pair<X, Y>, V> branch) {
    return requireNonNull(branch.state(this));
  }

  /**
   * High branches are few and stay in the cache, so their runs are longer: a query reads a long run
   * much faster than it finds the same points in the branches below.
   */
  @Override
  @SuppressWarnings("NullAway") // The type of the state is nullable.
  public @Nullable Runs<X, Y, V> build(Node<Pair<X, Y>, V> node) {
    if (node.isLeaf()) {
      return null;
    }
    int promoted = Math.min(IntMath.saturatedPow(4, node.height() - 1), MOST_PROMOTED);
    Runs<X, Y, V> runs = new Runs<>(priority, promoted, node.size());
    node.setState(this, runs);
    for (int child = 0; child < node.size(); child++) {
      runs.open(child);
      fill(node, child, null, 0);
    }
    return runs;
  }

  @Override
  @SuppressWarnings("NullAway") // The type of the state is nullable.
  public @Nullable Runs<X, Y, V> copy(Node<Pair<X, Y>, V> node) {
    return node.isLeaf() ? null : runs(node).slice(0, node.size());
  }

  @Override
  public void inserted(Update<Pair<X, Y>, V> update) {
    Node<Pair<X, Y>, V> leaf = update.node(1);
    int index = update.index(1);
    long score = priority.score(leaf, index);
    Y y = priority.tieBreaker(leaf, index);
    // The point rises while it beats the previews on its path. Most lose to the first, and rest.
    int top = 1;
    int topPosition = index;
    for (int height = 2, position = index; height <= update.height(); height++) {
      Node<Pair<X, Y>, V> node = update.node(height);
      int child = update.index(height);
      Runs<X, Y, V> runs = runs(node);
      runs.shift(child, position, 1);
      if (top == height - 1
          && score >= runs.previewScore(child)
          && !runs.beats(child, runs.promoted, score, y, position)) {
        top = height;
        topPosition = position;
      }
      position += node.offset(child);
    }
    if (top > 1) {
      enter(update.node(top), update.index(top), topPosition, leaf, index);
    }
  }

  /** Puts a new item into the highest run whose preview it beats. */
  private void enter(
      Node<Pair<X, Y>, V> branch, int child, int position, Node<Pair<X, Y>, V> leaf, int index) {
    Runs<X, Y, V> runs = runs(branch);
    long score = priority.score(leaf, index);
    Y y = priority.tieBreaker(leaf, index);
    int low = 0;
    for (int high = runs.promoted; low < high; ) {
      int middle = (low + high) >>> 1;
      if (runs.beats(child, middle, score, y, position)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    runs.insertItem(child, low, position, leaf, index);
    pushPreview(branch, child);
  }

  @Override
  public void removed(Update<Pair<X, Y>, V> update) {
    long score = priority.isExact ? priority.score(update.packedSecond()) : Long.MAX_VALUE;
    for (int height = 2, position = update.index(1); height <= update.height(); height++) {
      Node<Pair<X, Y>, V> node = update.node(height);
      int child = update.index(height);
      Runs<X, Y, V> runs = runs(node);
      int depth = score < runs.previewScore(child) ? -1 : runs.depthOf(child, position);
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
    Runs<X, Y, V> runs = runs(parent);
    Node<Pair<X, Y>, V> left = parent.child(index);
    Node<Pair<X, Y>, V> right = parent.child(index + 1);
    if (!left.isLeaf()) {
      right.setState(this, runs(left).slice(left.size(), right.size()));
      left.setState(this, runs(left).slice(0, left.size()));
    }
    Placed<X, Y, V> best = runs.get(index, 0);
    pushRun(parent, index, parent.offset(index));
    runs.clear(index);
    runs.open(index + 1);
    if (best != null) {
      fill(parent, index, best, 0);
      fill(parent, index + 1, best, -left.weight());
    }
  }

  @Override
  public void fused(Node<Pair<X, Y>, V> parent, int index, Node<Pair<X, Y>, V> absorbed) {
    Runs<X, Y, V> runs = runs(parent);
    Node<Pair<X, Y>, V> child = parent.child(index);
    if (!child.isLeaf()) {
      runs(child).append(runs(absorbed), 0, absorbed.size());
    }
    int seam = child.weight() - absorbed.weight();
    Placed<X, Y, V> best = better(runs.get(index, 0), runs.get(index + 1, 0), seam);
    pushRun(parent, index, parent.offset(index));
    pushRun(parent, index + 1, parent.offset(index) + seam);
    runs.close(index + 1);
    runs.clear(index);
    if (best != null) {
      fill(parent, index, best, 0);
    }
  }

  @Override
  public void dropping(Node<Pair<X, Y>, V> root) {
    releasing(root);
  }

  @Override
  public boolean releasing(Node<Pair<X, Y>, V> branch) {
    for (int child = 0; child < branch.size(); child++) {
      pushRun(branch, child, branch.offset(child));
    }
    return true;
  }

  @Override
  public boolean isValid(Node<Pair<X, Y>, V> node) {
    return node.isLeaf() || new HeapCheck<>(this).holds(node);
  }

  /** Returns the best point that {@code branch} holds, or null if it holds none. */
  @Nullable Placed<X, Y, V> best(Node<Pair<X, Y>, V> branch) {
    int child = runs(branch).best();
    return child < 0 ? null : better(null, runs(branch).get(child, 0), branch.offset(child));
  }

  /** Returns the better of two points, of which the second is first shifted by {@code offset}. */
  @Nullable Placed<X, Y, V> better(
      @Nullable Placed<X, Y, V> first, @Nullable Placed<X, Y, V> second, int offset) {
    Placed<X, Y, V> shifted = second == null ? null : second.shifted(offset);
    return shifted != null && priority.beats(shifted, first) ? shifted : first;
  }

  /** After a run has taken in a point: hands its child the one that is no longer promoted. */
  private void pushPreview(Node<Pair<X, Y>, V> branch, int child) {
    Runs<X, Y, V> runs = runs(branch);
    if (branch.height() > 2 && runs.has(child, runs.promoted)) {
      push(
          branch.editChild(child), runs.position(child, runs.promoted), runs, child, runs.promoted);
    }
  }

  /** Hands a branch a point from its parent, which therefore beats all that the branch holds. */
  private void push(
      Node<Pair<X, Y>, V> branch, int position, Runs<X, Y, V> source, int run, int depth) {
    int child = branch.indexAt(position);
    if (runs(branch).insertCopy(child, 0, position - branch.offset(child), source, run, depth)) {
      pushPreview(branch, child);
    }
  }

  /** Gives back the promoted points of a run whose positions count from {@code offset}. */
  private void pushRun(Node<Pair<X, Y>, V> parent, int run, int offset) {
    Runs<X, Y, V> runs = runs(parent);
    for (int depth = runs.promoted - 1; parent.height() > 2 && depth >= 0; depth--) {
      if (runs.has(run, depth)) {
        int position = offset + runs.position(run, depth);
        int child = parent.indexAt(position);
        push(parent.editChild(child), position - parent.offset(child), runs, run, depth);
      }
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
      extend(branch, child, runs.promoted);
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
   * that beat {@code best}, once that is shifted, or none if it is null.
   */
  private void fill(
      Node<Pair<X, Y>, V> branch, int child, @Nullable Placed<X, Y, V> best, int shift) {
    boolean isExtended =
        best == null
            ? extend(branch, child, 0, Long.MAX_VALUE, null, 0)
            : extend(branch, child, 0, best.score(), best.y(), best.position() + shift);
    for (int depth = 0; isExtended && depth < runs(branch).promoted; depth++) {
      promote(branch, child, depth);
      isExtended = extend(branch, child, depth + 1);
    }
  }

  /** One position on, the run's last point becomes a bound that it beats and the rest do not. */
  private boolean extend(Node<Pair<X, Y>, V> branch, int child, int depth) {
    Runs<X, Y, V> runs = runs(branch);
    int last = depth - 1;
    int position = runs.position(child, last) + 1;
    return extend(branch, child, depth, runs.score(child, last), runs.y(child, last), position);
  }

  /**
   * Copies the best point that a child holds to the end of its run, if it holds one. Of a leaf,
   * that is the best item that does not beat the given point.
   */
  private boolean extend(
      Node<Pair<X, Y>, V> branch, int child, int depth, long score, @Nullable Y y, int position) {
    Runs<X, Y, V> runs = runs(branch);
    Node<Pair<X, Y>, V> below = branch.child(child);
    if (below.isLeaf()) {
      int index = priority.bestUpTo(below, 0, below.size(), score, y, position);
      return index >= 0 && runs.insertItem(child, depth, index, below, index);
    }
    Runs<X, Y, V> own = runs(below);
    int best = own.best();
    return best >= 0
        && runs.insertCopy(child, depth, below.offset(best) + own.position(best, 0), own, best, 0);
  }
}
