package org.abtree.augment.priority;

import java.util.Arrays;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.abtree.core.PairOrder;
import org.jspecify.annotations.Nullable;

/**
 * The heap's state in a branch: for each child a <em>run</em> of points, best first, with their
 * positions in that child. A run has {@link #promoted} slots and then one for the preview. Points
 * are copied from slot to slot, so an update allocates nothing for them.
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

  // The objects of a slot. A tree of longs has only the first.
  private static final int VALUE = 0;
  private static final int X_OBJECT = 1;
  private static final int Y_OBJECT = 2;

  final int promoted;
  private final Priority<X, Y, V> priority;
  private final int objectsPerSlot;
  private int children;
  private long[] digests = {};

  // The slots of all runs.
  private int[] positions = {};
  private long[] scoresAndXs = {};
  private @Nullable Object[] objects = {};

  /** Creates the state of no children, with room for {@code capacity}. */
  Runs(Priority<X, Y, V> priority, int promoted, int capacity) {
    this.promoted = promoted;
    this.priority = priority;
    objectsPerSlot = priority.isPacked ? 1 : 3;
    resize(capacity);
  }

  int children() {
    return children;
  }

  /** Returns a new state with {@code count} runs from {@code from} on. */
  Runs<X, Y, V> slice(int from, int count) {
    Runs<X, Y, V> slice = new Runs<>(priority, promoted, count);
    slice.append(this, from, count);
    return slice;
  }

  void append(Runs<X, Y, V> source, int from, int count) {
    if (DIGEST * (children + count) > digests.length) {
      resize(children + count);
    }
    moveRuns(source, from, children, count);
    children += count;
    resetReaches(children - count);
  }

  /** Adds an empty run. */
  void open(int child) {
    if (DIGEST * children == digests.length) {
      resize(children + children / 4 + 2);
    }
    moveRuns(this, child, child + 1, children++ - child);
    clear(child);
  }

  void close(int child) {
    moveRuns(this, child + 1, child, --children - child);
    Arrays.fill(objects, objectsPerSlot * slot(children, 0), objects.length, null);
    resetReaches(child);
    if (digests.length > DIGEST * (2 * children + 2)) {
      resize(children);
    }
  }

  void clear(int child) {
    for (int depth = 0; depth <= promoted; depth++) {
      empty(slot(child, depth));
    }
    updateFigures(child);
    resetReaches(child);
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
    return (V) objects[objectsPerSlot * slot(child, depth) + VALUE];
  }

  @SuppressWarnings("unchecked") // Stored by insert.
  @Nullable X x(int child, int depth) {
    return priority.isPacked ? null : (X) objects[objectsPerSlot * slot(child, depth) + X_OBJECT];
  }

  @SuppressWarnings("unchecked") // Stored by insert.
  @Nullable Y y(int child, int depth) {
    return priority.isPacked ? null : (Y) objects[objectsPerSlot * slot(child, depth) + Y_OBJECT];
  }

  @Nullable Placed<X, Y, V> get(int child, int depth) {
    return has(child, depth)
        ? new Placed<>(
            packedX(child, depth),
            score(child, depth),
            x(child, depth),
            y(child, depth),
            value(child, depth),
            position(child, depth))
        : null;
  }

  /**
   * Returns whether a slot holds a point that beats the given one, at that position of the child.
   */
  boolean beats(int child, int depth, long score, @Nullable Y y, int position) {
    int byY = priority.compare(score(child, depth), y(child, depth), score, y);
    return byY == 0 ? has(child, depth) && position(child, depth) < position : byY > 0;
  }

  /** Returns the child whose run starts with the best point, or −1 if all are empty. */
  int best() {
    long top = reach(children - 1);
    int best = -1;
    for (int child = 0; child < children; child++) {
      if (topScore(child) == top
          && has(child, 0)
          && (best < 0 || priority.compare(top, y(child, 0), top, y(best, 0)) > 0)) {
        best = child;
      }
    }
    return best;
  }

  /** Puts an item of a leaf into a run; otherwise like {@link #insertCopy}. */
  boolean insertItem(int child, int depth, int position, Node<Pair<X, Y>, V> leaf, int index) {
    if (!makeRoom(child, depth, position)) {
      return false;
    }
    int slot = slot(child, depth);
    scoresAndXs[2 * slot] = priority.score(leaf, index);
    objects[objectsPerSlot * slot + VALUE] = leaf.value(index);
    scoresAndXs[2 * slot + 1] = priority.isPacked ? leaf.packedKey(index) : 0;
    if (!priority.isPacked) {
      objects[objectsPerSlot * slot + X_OBJECT] = PairOrder.first(leaf, index);
      objects[objectsPerSlot * slot + Y_OBJECT] = PairOrder.second(leaf, index);
    }
    updateDigests(child);
    return true;
  }

  /**
   * Puts the point in a slot of another branch into a run, and returns true; the last point of a
   * full run drops out. Only an inconsistent comparator offers a point that is there already. That
   * is refused, as one of the two copies would outlive the item.
   */
  boolean insertCopy(int child, int depth, int position, Runs<X, Y, V> source, int run, int at) {
    if (!makeRoom(child, depth, position)) {
      return false;
    }
    int slot = slot(child, depth);
    int from = source.slot(run, at);
    scoresAndXs[2 * slot] = source.scoresAndXs[2 * from];
    scoresAndXs[2 * slot + 1] = source.scoresAndXs[2 * from + 1];
    for (int i = 0; i < objectsPerSlot; i++) {
      objects[objectsPerSlot * slot + i] = source.objects[objectsPerSlot * from + i];
    }
    updateDigests(child);
    return true;
  }

  private boolean makeRoom(int child, int depth, int position) {
    if (!priority.isExact && depthOf(child, position) >= 0) {
      return false;
    }
    int slot = slot(child, depth);
    moveSlots(this, slot, slot + 1, promoted - depth);
    positions[slot] = position;
    return true;
  }

  void remove(int child, int depth) {
    int slot = slot(child, depth);
    moveSlots(this, slot + 1, slot, promoted - depth);
    empty(slot(child, promoted));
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
    int[] column = positions;
    for (int slot = slot(child, 0), end = slot(child + 1, 0); slot < end; slot++) {
      column[slot] += change & ((from - 1 - column[slot]) >> 31);
    }
  }

  private int slot(int child, int depth) {
    return child * (promoted + 1) + depth;
  }

  private void empty(int slot) {
    positions[slot] = EMPTY;
    scoresAndXs[2 * slot] = Long.MIN_VALUE;
    scoresAndXs[2 * slot + 1] = Long.MAX_VALUE;
    Arrays.fill(objects, objectsPerSlot * slot, objectsPerSlot * (slot + 1), null);
  }

  private void resize(int capacity) {
    int slots = slot(capacity, 0);
    digests = Arrays.copyOf(digests, DIGEST * capacity);
    positions = Arrays.copyOf(positions, slots);
    scoresAndXs = Arrays.copyOf(scoresAndXs, 2 * slots);
    objects = Arrays.copyOf(objects, objectsPerSlot * slots);
  }

  private void moveRuns(Runs<X, Y, V> source, int from, int to, int count) {
    moveSlots(source, slot(from, 0), slot(to, 0), slot(count, 0));
    System.arraycopy(source.digests, DIGEST * from, digests, DIGEST * to, DIGEST * count);
  }

  private void moveSlots(Runs<X, Y, V> source, int from, int to, int count) {
    if (count > 0) {
      int step = objectsPerSlot;
      System.arraycopy(source.positions, from, positions, to, count);
      System.arraycopy(source.scoresAndXs, 2 * from, scoresAndXs, 2 * to, 2 * count);
      System.arraycopy(source.objects, step * from, objects, step * to, step * count);
    }
  }

  private void updateDigests(int changed) {
    updateFigures(changed);
    int child = changed;
    while (child < children && updateReach(child)) {
      child++;
    }
  }

  private void updateFigures(int child) {
    long leftmost = Long.MAX_VALUE;
    for (int depth = 0; priority.isPacked && depth < promoted; depth++) {
      leftmost = Math.min(leftmost, packedX(child, depth));
    }
    digests[DIGEST * child + TOP] = score(child, 0);
    digests[DIGEST * child + LEFTMOST] = priority.isPacked ? leftmost : Long.MIN_VALUE;
    digests[DIGEST * child + PREVIEW] = score(child, promoted);
  }

  private void resetReaches(int from) {
    for (int child = from; child < children; child++) {
      updateReach(child);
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
