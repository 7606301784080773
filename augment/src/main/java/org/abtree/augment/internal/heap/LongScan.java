package org.abtree.augment.internal.heap;

import org.abtree.augment.internal.support.Callbacks;
import org.abtree.core.AbTree;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Walk} of a tree of longs, with its state in arguments so that it allocates nothing.
 * One instance serves all queries of a tree that pass their matches to one type of target.
 */
public final class LongScan<V extends @Nullable Object, T> {
  /** Passes a match to the caller's visitor. */
  public interface Relay<V extends @Nullable Object, T> {
    void accept(T target, long x, long y, V value);
  }

  private final AbTree<Pair<Long, Long>, V> tree;
  private final Heap<Long, Long, V> heap;
  private final Relay<V, T> relay;

  public LongScan(PointTree<Long, Long, V> points, Relay<V, T> relay) {
    this.tree = points.tree;
    this.heap = points.heap;
    this.relay = relay;
  }

  /**
   * Counts the points with ranks in [from, to) whose y is at least as good as {@code y}, and passes
   * them to the target if there is one.
   */
  public int run(int from, int to, long y, @Nullable T target) {
    if (from >= to) {
      return 0;
    }
    Node<Pair<Long, Long>, V> root = tree.root();
    long bound = heap.priority.score(y);
    return root.isLeaf()
        ? scanLeaf(root, from, to, bound, Long.MAX_VALUE, 0, target)
        : scanBranch(root, from, to, bound, target);
  }

  private int scanBranch(
      Node<Pair<Long, Long>, V> branch, int from, int to, long bound, @Nullable T target) {
    Runs<Long, Long, V> runs = heap.runs(branch);
    int first = from <= 0 ? 0 : branch.indexAt(from);
    int last = to >= branch.weight() ? branch.size() - 1 : branch.indexAt(to - 1);
    int count = 0;
    for (int child = first; child <= last; child++) {
      if (runs.topScore(child) >= bound) {
        int offset = branch.offset(child);
        count += scanRun(branch, runs, child, from - offset, to - offset, bound, target);
      }
    }
    return count;
  }

  private int scanRun(
      Node<Pair<Long, Long>, V> branch,
      Runs<Long, Long, V> runs,
      int child,
      int from,
      int to,
      long bound,
      @Nullable T target) {
    int count = 0;
    for (int depth = 0; runs.score(child, depth) >= bound && runs.has(child, depth); depth++) {
      int position = runs.position(child, depth);
      if (depth == heap.promoted) {
        Node<Pair<Long, Long>, V> below = branch.child(child);
        return count
            + (below.isLeaf()
                ? scanLeaf(below, from, to, bound, runs.score(child, depth), position, target)
                : scanBranch(below, from, to, bound, target));
      }
      if (from <= position && position < to) {
        count++;
        if (target != null) {
          Point<Long, Long, V> point = runs.point(child, depth);
          emit(target, point.packedX(), point.packedY(), point.value());
        }
      }
    }
    return count;
  }

  private int scanLeaf(
      Node<Pair<Long, Long>, V> leaf,
      int from,
      int to,
      long bound,
      long previewScore,
      int previewPosition,
      @Nullable T target) {
    int count = 0;
    for (int i = Math.max(from, 0), end = Math.min(to, leaf.size()); i < end; i++) {
      long y = leaf.packedSecond(i);
      long score = heap.priority.score(y);
      if (score >= bound
          && (score < previewScore || (score == previewScore && i >= previewPosition))) {
        count++;
        if (target != null) {
          emit(target, leaf.packedKey(i), y, leaf.value(i));
        }
      }
    }
    return count;
  }

  private void emit(T target, long x, long y, V value) {
    int version = tree.version();
    relay.accept(target, x, y, value);
    Callbacks.checkUnchanged(tree, version);
  }
}
