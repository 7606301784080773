package org.abtree.augment.interval;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import org.abtree.core.Annotation;
import org.abtree.core.Balance;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.abtree.core.PairOrder;
import org.abtree.core.Update;
import org.jspecify.annotations.Nullable;

/**
 * The annotation of a tree of intervals in the order of their starts. A leaf has no state. For each
 * child, a branch has:
 *
 * <ul>
 *   <li>A <em>run</em>: copies of some intervals under the child, of which none ends before any
 *       that is left out. The last end of the run is its <em>ceiling</em>. Equal intervals above
 *       the ceiling are in the order of the tree.
 *   <li>The least end under the child and, for a leaf, a bound on the length of its intervals.
 * </ul>
 *
 * <p>A query that the ceiling fails has its whole answer in the run. Otherwise it enters the child,
 * where it is sure of as many results as the run has. A run is refilled when it is less than half
 * full, and runs are longer in higher branches, so the results pay for the nodes entered. Only the
 * last child of a branch makes do with one interval, which keeps input in time order cheap.
 *
 * @param <E> the type of both parts of a key: {@code Long}, or an interval that is its start as the
 *     first part and its end as the second, each with a word
 */
final class LatestEnds<E, V extends @Nullable Object>
    implements Annotation<Pair<E, E>, V, @Nullable EndRuns<E, V>> {
  static final Balance BALANCE = Balance.degree(24, 192);

  // The lengths of the runs over leaves, and of those over branches.
  private static final int SHORT_RUN = 8;
  private static final int LONG_RUN = 32;

  /** Compares the ends of intervals whose words tie; absent if the words are the ends. */
  private final @Nullable Comparator<? super E> order;

  LatestEnds(@Nullable Comparator<? super E> order) {
    this.order = order;
  }

  EndRuns<E, V> runs(Node<Pair<E, E>, V> branch) {
    return requireNonNull(branch.state(this));
  }

  /** Returns the interval of an entry, or null if its words say all. */
  @Nullable E interval(Node<Pair<E, E>, V> node, int index) {
    return order == null ? null : PairOrder.second(node, index);
  }

  /** Returns the size to which a run is filled. */
  static int limit(Node<?, ?> branch, EndRuns<?, ?> runs, int child) {
    return child == branch.size() - 1 ? 1 : runs.length;
  }

  @Override
  @SuppressWarnings("NullAway") // The type of the state is nullable.
  public @Nullable EndRuns<E, V> build(Node<Pair<E, E>, V> node) {
    if (node.isLeaf()) {
      return null;
    }
    int length = node.height() == 2 ? SHORT_RUN : LONG_RUN;
    EndRuns<E, V> runs = new EndRuns<>(order, length, node.size());
    for (int child = 0; child < node.size(); child++) {
      runs.open(child);
      describe(node, runs, child);
    }
    runs.resetReaches(0);
    return runs;
  }

  @Override
  @SuppressWarnings("NullAway") // The type of the state is nullable.
  public @Nullable EndRuns<E, V> copy(Node<Pair<E, E>, V> node) {
    return node.isLeaf() ? null : runs(node).slice(0, node.size());
  }

  @Override
  public void inserted(Update<Pair<E, E>, V> update) {
    long start = update.packedKey();
    long end = update.packedSecond();
    E interval = interval(update.node(1), update.index(1));
    for (int height = 2; height <= update.height(); height++) {
      Node<Pair<E, E>, V> branch = update.node(height);
      int child = update.index(height);
      EndRuns<E, V> runs = runs(branch);
      if (height == 2 && Long.compareUnsigned(end - start, runs.longest(child)) > 0) {
        runs.setLongest(child, end - start);
      }
      if (runs.compare(end, interval, runs.least(child), runs.leastInterval(child)) < 0) {
        runs.setLeast(child, end, interval);
      }
      int limit = limit(branch, runs, child);
      if (2 * runs.size(child) < limit) {
        refill(branch, runs, child); // Only a very narrow tree has children too light to fill half.
        runs.updateReaches(child);
      } else if (runs.admits(child, end, interval, limit, false)) {
        runs.insert(child, limit, true, start, end, interval, update.value());
        runs.updateReaches(child);
      }
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A state holds the objects that the leaf did.
  public void removed(Update<Pair<E, E>, V> update) {
    long start = update.packedKey();
    long end = update.packedSecond();
    E interval = order == null ? null : update.key().second();
    for (int height = 2; height <= update.height(); height++) {
      Node<Pair<E, E>, V> branch = update.node(height);
      int child = update.index(height);
      EndRuns<E, V> runs = runs(branch);
      if (end == runs.least(child) && interval == runs.leastInterval(child)) {
        findLeast(branch.child(child), runs, child);
      }
      int depth =
          end < runs.ceiling(child)
              ? -1
              : runs.depthOf(child, start, end, interval, update.value());
      if (depth >= 0) {
        runs.remove(child, depth);
        // Of two entries with the very same objects, the wrong one may have gone.
        if (2 * runs.size(child) < limit(branch, runs, child)
            || ((order != null || end > runs.ceiling(child))
                && runs.depthOf(child, start, end, interval, update.value()) >= 0)) {
          refill(branch, runs, child);
        }
        runs.updateReaches(child);
      }
    }
  }

  @Override
  public void split(Node<Pair<E, E>, V> parent, int index) {
    Node<Pair<E, E>, V> left = parent.child(index);
    Node<Pair<E, E>, V> right = parent.child(index + 1);
    if (!left.isLeaf()) {
      right.setState(this, runs(left).slice(left.size(), right.size()));
      left.setState(this, runs(left).slice(0, left.size()));
    }
    EndRuns<E, V> runs = runs(parent);
    runs.open(index + 1);
    describe(parent, runs, index);
    describe(parent, runs, index + 1);
    runs.resetReaches(index);
  }

  @Override
  public void fused(Node<Pair<E, E>, V> parent, int index, Node<Pair<E, E>, V> absorbed) {
    Node<Pair<E, E>, V> child = parent.child(index);
    if (!child.isLeaf()) {
      runs(child).append(runs(absorbed), 0, absorbed.size());
      refill(child, runs(child), child.size() - absorbed.size() - 1); // It is no longer the last.
    }
    EndRuns<E, V> runs = runs(parent);
    runs.close(index + 1);
    describe(parent, runs, index);
    runs.resetReaches(index);
  }

  @Override
  public boolean isValid(Node<Pair<E, E>, V> node) {
    return node.isLeaf() || new EndsCheck<>(this, node).holds();
  }

  /** Works out all that a branch keeps about one child, except the reach. */
  private void describe(Node<Pair<E, E>, V> branch, EndRuns<E, V> runs, int child) {
    Node<Pair<E, E>, V> below = branch.child(child);
    // Adding the sign bit makes a signed comparison an unsigned one.
    long longest = Long.MIN_VALUE;
    for (int i = 0, items = below.isLeaf() ? below.size() : 0; i < items; i++) {
      longest = Math.max(longest, below.packedSecond(i) - below.packedKey(i) + Long.MIN_VALUE);
    }
    runs.setLongest(child, longest - Long.MIN_VALUE);
    refill(branch, runs, child);
    findLeast(below, runs, child);
  }

  /**
   * An interval that starts after some end cannot have the least, so this is seldom a long scan.
   */
  private void findLeast(Node<Pair<E, E>, V> node, EndRuns<E, V> runs, int child) {
    for (int i = 0; i == 0 || (i < node.size() && node.packedKey(i) <= runs.least(child)); i++) {
      long end = node.isLeaf() ? node.packedSecond(i) : runs(node).least(i);
      E interval = node.isLeaf() ? interval(node, i) : runs(node).leastInterval(i);
      if (i == 0 || runs.compare(end, interval, runs.least(child), runs.leastInterval(child)) < 0) {
        runs.setLeast(child, end, interval);
      }
    }
  }

  /**
   * Fills a run from the child. The first pass mostly merges the child's own runs, and is cut off
   * at the highest of their ceilings. If that leaves too few, the next looks behind that ceiling.
   */
  private void refill(Node<Pair<E, E>, V> branch, EndRuns<E, V> runs, int child) {
    int limit = limit(branch, runs, child);
    Node<Pair<E, E>, V> below = branch.child(child);
    if (below.isLeaf()) {
      runs.truncate(child, 0);
      gatherLeaf(below, runs.longest(child), runs, child, limit, true);
      return;
    }
    long floor = Long.MAX_VALUE;
    E floorInterval = null;
    for (int pass = 0; pass < limit; pass++) {
      runs.truncate(child, 0);
      boolean hasAll = gather(below, floor, floorInterval, runs, child, limit, true);
      if (hasAll || 4 * runs.size(child) >= 3 * limit) {
        return;
      }
      floor = runs.ceiling(child);
      floorInterval = runs.ceilingInterval(child);
    }
  }

  /**
   * Offers what is under a branch to a run, and enters the children whose ceilings are not below
   * the floor. It goes from right to left, as the latest ends are mostly on the right.
   *
   * @param hadAll whether the run has not been cut off at a ceiling yet; the same is returned
   */
  private boolean gather(
      Node<Pair<E, E>, V> node,
      long floor,
      @Nullable E floorInterval,
      EndRuns<E, V> runs,
      int child,
      int limit,
      boolean hadAll) {
    boolean hasAll = hadAll;
    EndRuns<E, V> own = runs(node);
    for (int i = node.size() - 1; i >= 0; i--) {
      if (!runs.admits(child, own.top(i), own.interval(i, 0), limit, hasAll)) {
        continue;
      }
      boolean reachesFloor =
          (floorInterval != null || order == null)
              && runs.compare(own.ceiling(i), own.ceilingInterval(i), floor, floorInterval) >= 0;
      if (limit == 1 || !(reachesFloor || own.size(i) == 1)) {
        gatherRun(own, i, runs, child, limit, hasAll);
        hasAll = false;
      } else if (node.height() == 2) {
        gatherLeaf(node.child(i), own.longest(i), runs, child, limit, hasAll);
      } else {
        hasAll = gather(node.child(i), floor, floorInterval, runs, child, limit, hasAll);
      }
    }
    return hasAll;
  }

  private void gatherLeaf(
      Node<Pair<E, E>, V> leaf,
      long longest,
      EndRuns<E, V> runs,
      int child,
      int limit,
      boolean hasAll) {
    for (int i = leaf.size() - 1; i >= 0; i--) {
      long end = leaf.packedSecond(i);
      if (end < runs.ceiling(child) && runs.size(child) >= limit) {
        if (Long.compareUnsigned(runs.ceiling(child) - leaf.packedKey(i), longest) > 0) {
          return; // Not even the longest would reach the ceiling from here.
        }
        continue;
      }
      E interval = interval(leaf, i);
      if (runs.admits(child, end, interval, limit, hasAll)) {
        runs.insert(child, limit, false, leaf.packedKey(i), end, interval, leaf.value(i));
      }
    }
  }

  /** Nothing is known of what lies below the source's ceiling, so the run is cut off there. */
  private void gatherRun(
      EndRuns<E, V> source, int from, EndRuns<E, V> runs, int child, int limit, boolean hasAll) {
    for (int last = source.size(from) - 1, i = last; i >= 0; i--) {
      long end = source.end(from, i);
      E interval = source.interval(from, i);
      if (runs.admits(child, end, interval, limit, hasAll && i == last)) {
        int depth =
            runs.insert(
                child,
                limit,
                i == last,
                source.start(from, i),
                end,
                interval,
                source.value(from, i));
        if (i == last) {
          runs.truncate(child, depth + 1);
        }
      }
    }
  }
}
