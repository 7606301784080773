package org.abtree.augment.internal.heap;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/**
 * The heap's state in a branch: for each child a <em>run</em> of points, best first, with their
 * positions in that child. A run has {@link #promoted} slots and then one for the preview.
 */
final class Runs<X, Y, V extends @Nullable Object> {
  /** The position in an empty slot, whose score is the lowest there is. */
  private static final int EMPTY = -1;

  // Each run has a digest of four longs, from which most queries can tell what to do with it.
  private static final int TOP = 0;
  private static final int REACH = 1;
  private static final int LEFTMOST = 2;
  private static final int PREVIEW = 3;
  private static final int DIGEST = 4;

  final int promoted;
  private final Priority<X, Y, V> priority;
  private final long[] digests;

  // The slots of all runs.
  private final int[] positions;
  private final long[] scoresAndXs;
  private final @Nullable Object[] values;

  /** Absent in a tree of longs. */
  private final @Nullable Object @Nullable [] keys;

  Runs(Priority<X, Y, V> priority, int children, int promoted) {
    int slots = children * (promoted + 1);
    this.promoted = promoted;
    this.priority = priority;
    digests = new long[DIGEST * children];
    positions = new int[slots];
    scoresAndXs = new long[2 * slots];
    values = new Object[slots];
    keys = priority.isPacked() ? null : new Object[slots];
    Arrays.fill(digests, Long.MIN_VALUE);
    Arrays.fill(positions, EMPTY);
    Arrays.fill(scoresAndXs, Long.MIN_VALUE);
  }

  int children() {
    return digests.length / DIGEST;
  }

  /** Copies {@code count} runs of {@code source} from {@code from} on, and returns this. */
  Runs<X, Y, V> with(Runs<X, Y, V> source, int from, int to, int count) {
    move(source, slot(from, 0), slot(to, 0), slot(count, 0));
    System.arraycopy(source.digests, DIGEST * from, digests, DIGEST * to, DIGEST * count);
    for (int child = to; child < children(); child++) {
      updateReach(child);
    }
    return this;
  }

  long topScore(int child) {
    return digests[DIGEST * child + TOP];
  }

  /** Returns the best score up to a run: a query that this fails need not look further left. */
  long reach(int child) {
    return digests[DIGEST * child + REACH];
  }

  /** Returns a packed x that no promoted point of a run is left of. */
  long leftmost(int child) {
    return digests[DIGEST * child + LEFTMOST];
  }

  long previewScore(int child) {
    return digests[DIGEST * child + PREVIEW];
  }

  boolean has(int child, int depth) {
    return position(child, depth) != EMPTY;
  }

  int position(int child, int depth) {
    return positions[slot(child, depth)];
  }

  long score(int child, int depth) {
    return scoresAndXs[2 * slot(child, depth)];
  }

  long packedX(int child, int depth) {
    return scoresAndXs[2 * slot(child, depth) + 1];
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // Null only if V allows it.
  V value(int child, int depth) {
    return (V) values[slot(child, depth)];
  }

  @SuppressWarnings("unchecked") // Stored by insert.
  Pair<X, Y> key(int child, int depth) {
    return (Pair<X, Y>) requireNonNull(requireNonNull(keys)[slot(child, depth)]);
  }

  Point<X, Y, V> point(int child, int depth) {
    return new Point<>(
        packedX(child, depth),
        priority.score(score(child, depth)),
        keys == null ? null : key(child, depth),
        value(child, depth));
  }

  @Nullable Placed<X, Y, V> get(int child, int depth) {
    return has(child, depth) ? new Placed<>(point(child, depth), position(child, depth)) : null;
  }

  /**
   * Puts a point into a run, and returns true; the last point of a full run drops out. Only an
   * inconsistent comparator offers a point that is there already. That is refused, as one of the
   * two copies would outlive the item.
   */
  boolean insert(int child, int depth, Placed<X, Y, V> placed) {
    if (depthOf(child, placed.position()) >= 0) {
      return false;
    }
    int slot = slot(child, depth);
    move(this, slot, slot + 1, promoted - depth);
    Point<X, Y, V> point = placed.point();
    set(slot, placed.position(), priority.score(point.packedY()), point.key(), point.value());
    scoresAndXs[2 * slot + 1] = point.packedX();
    updateDigests(child);
    return true;
  }

  void remove(int child, int depth) {
    int slot = slot(child, depth);
    move(this, slot + 1, slot, promoted - depth);
    set(slot(child, promoted), EMPTY, Long.MIN_VALUE, null, null);
    updateDigests(child);
  }

  /** Returns the depth of the point at {@code position} in a run, or −1. */
  int depthOf(int child, int position) {
    for (int depth = 0; depth <= promoted; depth++) {
      if (position(child, depth) == position) {
        return depth;
      }
    }
    return -1;
  }

  /** Adds {@code change} to a run's positions from {@code from} on, without branching. */
  void shift(int child, int from, int change) {
    for (int slot = slot(child, 0), end = slot(child + 1, 0); slot < end; slot++) {
      positions[slot] += change & ((from - 1 - positions[slot]) >> 31);
    }
  }

  private int slot(int child, int depth) {
    return child * (promoted + 1) + depth;
  }

  private void set(int slot, int position, long score, @Nullable Object key, @Nullable V value) {
    positions[slot] = position;
    scoresAndXs[2 * slot] = score;
    values[slot] = value;
    if (keys != null) {
      keys[slot] = key;
    }
  }

  private void move(Runs<X, Y, V> source, int from, int to, int count) {
    System.arraycopy(source.positions, from, positions, to, count);
    System.arraycopy(source.scoresAndXs, 2 * from, scoresAndXs, 2 * to, 2 * count);
    System.arraycopy(source.values, from, values, to, count);
    if (keys != null) {
      System.arraycopy(source.keys, from, keys, to, count);
    }
  }

  private void updateDigests(int changed) {
    long leftmost = Long.MAX_VALUE;
    for (int depth = 0; depth < promoted && has(changed, depth); depth++) {
      leftmost = Math.min(leftmost, packedX(changed, depth));
    }
    digests[DIGEST * changed + TOP] = score(changed, 0);
    digests[DIGEST * changed + LEFTMOST] = leftmost;
    digests[DIGEST * changed + PREVIEW] = score(changed, promoted);
    int child = changed;
    while (child < children() && updateReach(child)) {
      child++;
    }
  }

  /** Returns whether the reach has changed, and so that of the next run may. */
  private boolean updateReach(int child) {
    long old = reach(child);
    long before = child == 0 ? Long.MIN_VALUE : reach(child - 1);
    digests[DIGEST * child + REACH] = Math.max(before, topScore(child));
    return reach(child) != old;
  }
}
