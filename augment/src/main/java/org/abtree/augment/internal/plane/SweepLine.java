package org.abtree.augment.internal.plane;

import java.util.Comparator;
import java.util.List;
import org.abtree.core.AbTree;
import org.abtree.core.Balance;
import org.abtree.core.Node;
import org.jspecify.annotations.Nullable;

/**
 * The segments that a sweep line meets, from bottom to top. Collinear ones are in the order of
 * their numbers.
 *
 * <p>The tree's keys are {@link SweepSlot}s, which keep their order for life, so the tree knows no
 * geometry. Two segments that cross exchange slots, which costs no search. Only the start of a
 * segment is searched for, by asking on which side of other segments it lies.
 */
public final class SweepLine {
  /** Stands for the neighbor of a segment that has none. */
  public static final int NONE = -1;

  private static final Balance BALANCE = Balance.degree(16, 64);

  private final Segments segments;
  private final AbTree<SweepSlot, @Nullable Void> tree;
  private final SweepSlot[] slots;

  /** Closes the slots into a ring: it is above the highest and below the lowest. */
  private final SweepSlot edge = new SweepSlot(NONE);

  /** Creates a line to the left of all {@code segments}. */
  public SweepLine(Segments segments) {
    this.segments = segments;
    this.slots = new SweepSlot[segments.size()];
    this.tree = new AbTree<>(Comparator.comparingLong(edge::distanceTo), BALANCE, List.of());
  }

  /**
   * Adds a segment that is not a point, in O(log n) amortized. The line must have passed all
   * crossings up to its start, that point included, and dropped the segments that end there.
   */
  @SuppressWarnings("NullAway") // Null is the one Void.
  public void insert(int segment) {
    slots[segment] = slotBelow(segment).addAbove(segment);
    tree.insert(slots[segment], null);
  }

  /**
   * Returns the highest segment that passes through or below a segment of length zero, in O(log n).
   * The line must be as for {@link #insert}.
   */
  public int atOrBelow(int point) {
    return slotBelow(point).segment;
  }

  /** Returns the highest slot that a segment starts above, or the edge. */
  private SweepSlot slotBelow(int segment) {
    Node<SweepSlot, @Nullable Void> node = tree.root();
    int passed = keysBelow(node, segment);
    while (passed > 0 && !node.isLeaf()) {
      node = node.child(passed - 1);
      passed = keysBelow(node, segment);
    }
    return passed == 0 ? edge : node.key(passed - 1);
  }

  private int keysBelow(Node<SweepSlot, @Nullable Void> node, int segment) {
    int low = 0;
    int high = node.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (startsAbove(segment, node.key(middle).segment)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private boolean startsAbove(int segment, int other) {
    int side = segments.side(other, segments.startX(segment), segments.startY(segment));
    if (side != 0 || segments.isPoint(segment)) {
      return side >= 0;
    }
    // Of two segments through one point, the steeper is higher after it.
    int slope = segments.compareSlopes(segment, other);
    return slope == 0 ? segment > other : slope > 0;
  }

  /** Drops a segment, in O(log n). */
  public void remove(int segment) {
    tree.remove(slots[segment]);
    slots[segment].unlink();
  }

  /** Exchanges a segment with the one above it, in O(1). */
  public void swapWithAbove(int lower) {
    SweepSlot slot = slots[lower];
    int upper = slot.above.segment;
    slot.segment = upper;
    slot.above.segment = lower;
    slots[upper] = slot;
    slots[lower] = slot.above;
  }

  /** Returns the next segment up, or {@link #NONE}, in O(1). */
  public int above(int segment) {
    return slots[segment].above.segment;
  }

  /** Returns the next segment down, or {@link #NONE}, in O(1). */
  public int below(int segment) {
    return slots[segment].below.segment;
  }
}
