package org.abtree.augment.internal.plane;

import java.util.List;
import java.util.Map;
import org.abtree.core.AbTree;
import org.abtree.core.Balance;
import org.jspecify.annotations.Nullable;

/**
 * The segments that a sweep line meets, from bottom to top. Collinear ones are in the order of
 * their numbers.
 *
 * <p>The tree's keys are slots, which keep their order for life. Two segments that cross exchange
 * slots, so a crossing costs no search. The tree is searched only at an endpoint, for the segment
 * that it belongs to: every comparison then asks on which side of a segment that point is.
 */
public final class SweepLine {
  /** Stands for the neighbor of a segment that has none. */
  public static final int NONE = -1;

  private static final Balance BALANCE = Balance.degree(16, 64);

  private final Segments segments;
  private final AbTree<Slot, @Nullable Void> tree;
  private final Slot[] slots;

  /** Closes the slots into a ring: it is above the highest and below the lowest. */
  private final Slot edge = new Slot(NONE);

  // The search under way: for this segment, just after it starts or just before it ends.
  private int sought;
  private double x;
  private double y;
  private boolean starting;

  /** Creates a line to the left of all {@code segments}. */
  public SweepLine(Segments segments) {
    this.segments = segments;
    this.slots = new Slot[segments.size()];
    this.tree = new AbTree<>(this::compare, BALANCE, List.of());
  }

  /**
   * Adds a segment that is not a point, in O(log n). The line must have passed all crossings up to
   * its start, that point included, and dropped the segments that end there.
   */
  @SuppressWarnings("NullAway") // Null is the one Void.
  public void insert(int segment) {
    Slot slot = new Slot(segment);
    slot.below = slotBelow(slot);
    slot.above = slot.below.above;
    slot.below.above = slot;
    slot.above.below = slot;
    slots[segment] = slot;
    tree.insert(slot, null);
  }

  /**
   * Returns the highest segment that passes through or below a segment of length zero, in O(log n).
   * The line must be as for {@link #insert}.
   */
  public int atOrBelow(int point) {
    return slotBelow(new Slot(point)).segment;
  }

  private Slot slotBelow(Slot slot) {
    seek(slot.segment, true);
    Map.Entry<Slot, @Nullable Void> below = tree.predecessor(slot);
    return below == null ? edge : below.getKey();
  }

  /**
   * Drops a segment, in O(log n). The line must have passed all crossings before its end, and none
   * at that point.
   */
  public void remove(int segment) {
    Slot slot = slots[segment];
    seek(segment, false);
    tree.remove(slot);
    slot.below.above = slot.above;
    slot.above.below = slot.below;
  }

  /** Exchanges a segment with the one above it, in O(1). */
  public void swapWithAbove(int lower) {
    Slot slot = slots[lower];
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

  private void seek(int segment, boolean atStart) {
    sought = segment;
    starting = atStart;
    x = atStart ? segments.startX(segment) : segments.endX(segment);
    y = atStart ? segments.startY(segment) : segments.endY(segment);
  }

  /** A tree compares only the key that it is given with others, so one of the two is sought. */
  private int compare(Slot left, Slot right) {
    return left.segment == sought ? compareTo(right.segment) : -compareTo(left.segment);
  }

  private int compareTo(int other) {
    if (other == sought) {
      return 0;
    }
    int side = segments.side(other, x, y);
    if (side != 0) {
      return side;
    }
    if (segments.isPoint(sought)) {
      return 1;
    }
    // Of two segments through one point, the steeper is lower before it and higher after it.
    int slope = segments.compareSlopes(sought, other);
    return slope == 0 ? Integer.compare(sought, other) : starting ? slope : -slope;
  }

  private static final class Slot {
    int segment;
    Slot below = this;
    Slot above = this;

    Slot(int segment) {
      this.segment = segment;
    }
  }
}
