package org.abtree.augment.priority;

import org.abtree.augment.internal.check.Callbacks;
import org.abtree.augment.internal.scan.Matches;
import org.abtree.augment.priority.LongPrioritySearchTree.Visitor;
import org.abtree.core.AbTree;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/**
 * The {@link HeapWalk} of a tree of longs, with its state in arguments so that it allocates
 * nothing. It compares packed xs as it goes, which saves the two descents that would turn them into
 * ranks.
 */
final class LongScan<V extends @Nullable Object> {
  private final AbTree<Pair<Long, Long>, V> tree;
  private final Heap<Long, Long, V> heap;

  LongScan(PointTree<Long, Long, V> points) {
    this.tree = points.tree;
    this.heap = points.heap;
  }

  /**
   * Counts the points with x in [minX, maxX] whose y is at least as good as {@code y}, and passes
   * them to the target if there is one. Equal points come in the order of the tree: the scan goes
   * from left to right and from the top down, and of two equals the first is held no lower.
   */
  int run(long minX, long maxX, long y, @Nullable Visitor<? super V> target) {
    Node<Pair<Long, Long>, V> root = tree.root();
    long bound = heap.priority.score(y);
    return root.isLeaf()
        ? scanLeaf(root, minX, maxX, bound, Long.MAX_VALUE, 0, target)
        : scanBranch(root, minX, maxX, bound, target);
  }

  private int scanBranch(
      Node<Pair<Long, Long>, V> branch,
      long minX,
      long maxX,
      long bound,
      @Nullable Visitor<? super V> target) {
    Runs<Long, Long, V> runs = heap.runs(branch);
    int first = minX <= branch.packedKey(0) ? 0 : branch.packedRank(minX, false) - 1;
    int end = branch.packedRank(maxX, true);
    int child = end;
    while (child > first && runs.reach(child - 1) >= bound) {
      child--;
    }
    int count = 0;
    for (; child < end; child++) {
      if (runs.topScore(child) >= bound && runs.leftmost(child) <= maxX) {
        count += scanRun(runs, child, minX, maxX, bound, target);
      }
      long preview = runs.previewScore(child);
      if (preview >= bound && (preview > Long.MIN_VALUE || runs.has(child, runs.promoted))) {
        int position = branch.height() == 2 ? runs.position(child, runs.promoted) : 0;
        Node<Pair<Long, Long>, V> below = tree.fetchChild(branch, child);
        count +=
            below.isLeaf()
                ? scanLeaf(below, minX, maxX, bound, preview, position, target)
                : scanBranch(below, minX, maxX, bound, target);
      }
    }
    return count;
  }

  private int scanRun(
      Runs<Long, Long, V> runs,
      int child,
      long minX,
      long maxX,
      long bound,
      @Nullable Visitor<? super V> target) {
    int count = 0;
    for (int depth = 0; depth < runs.promoted; depth++) {
      long score = runs.score(child, depth);
      if (score < bound || (score == Long.MIN_VALUE && !runs.has(child, depth))) {
        break;
      }
      long x = runs.packedX(child, depth);
      if (minX <= x && x <= maxX) {
        count++;
        if (target != null) {
          emit(target, x, heap.priority.score(score), runs.value(child, depth));
        }
      }
    }
    return count;
  }

  private int scanLeaf(
      Node<Pair<Long, Long>, V> leaf,
      long minX,
      long maxX,
      long bound,
      long preview,
      int previewPosition,
      @Nullable Visitor<? super V> target) {
    int start = minX == Long.MIN_VALUE ? 0 : leaf.packedRank(minX, false);
    int size = leaf.size();
    int count = 0;
    for (; ; start += Long.SIZE) {
      while (start < size && heap.priority.score(leaf.packedSecond(start)) < bound) {
        start++;
      }
      long matches = 0;
      int i = start;
      for (int end = Math.min(size, start + Long.SIZE); i < end && leaf.packedKey(i) <= maxX; i++) {
        long score = heap.priority.score(leaf.packedSecond(i));
        // The test that is hard to predict is done without a branch.
        if (score < preview || (score == preview && i >= previewPosition)) {
          matches |= Matches.atLeast(score, bound) << (i - start);
        }
      }
      count += Long.bitCount(matches);
      if (target != null) {
        emitAll(target, leaf, start, matches);
      }
      if (i - start < Long.SIZE) {
        return count;
      }
    }
  }

  private void emitAll(
      Visitor<? super V> target, Node<Pair<Long, Long>, V> leaf, int start, long matches) {
    if (Matches.areCold(tree)) {
      Matches.fetchValues(leaf, start, matches);
    }
    for (long left = matches; left != 0; left &= left - 1) {
      int i = start + Long.numberOfTrailingZeros(left);
      emit(target, leaf.packedKey(i), leaf.packedSecond(i), leaf.value(i));
    }
  }

  private void emit(Visitor<? super V> target, long x, long y, V value) {
    int version = tree.version();
    target.accept(x, y, value);
    Callbacks.checkUnchanged(tree, version);
  }
}
