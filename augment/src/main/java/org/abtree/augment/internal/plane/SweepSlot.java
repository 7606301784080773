package org.abtree.augment.internal.plane;

/**
 * A place on a {@link SweepLine}, in a ring with the others. Labels grow round the ring, modulo
 * 2⁶², so any two slots compare in O(1). A label may change, but the order of two slots never does.
 */
final class SweepSlot {
  /** More than the square of the number of slots, as {@link #makeRoomAbove} needs. */
  private static final long LABELS = 1L << 62;

  int segment;
  SweepSlot below = this;
  SweepSlot above = this;
  private long label;

  /** Creates a ring of one slot. */
  SweepSlot(int segment) {
    this.segment = segment;
  }

  /** Returns how far up the ring {@code other} is; this slot itself is a whole turn away. */
  long distanceTo(SweepSlot other) {
    return other == this ? LABELS : (other.label - label) & (LABELS - 1);
  }

  /** Returns a new slot just above this one, in O(log n) amortized. */
  SweepSlot addAbove(int newSegment) {
    makeRoomAbove();
    SweepSlot slot = new SweepSlot(newSegment);
    slot.label = label + distanceTo(above) / 2;
    slot.below = this;
    slot.above = above;
    above.below = slot;
    above = slot;
    return slot;
  }

  /** Dietz and Sleator's rule: spreads out the first k gaps that are together wider than k². */
  private void makeRoomAbove() {
    long gaps = 1;
    SweepSlot end = above;
    for (; distanceTo(end) <= gaps * gaps; gaps++) {
      end = end.above;
    }
    long gap = distanceTo(end) / gaps;
    for (SweepSlot slot = above; slot != end; slot = slot.above) {
      slot.label = slot.below.label + gap;
    }
  }

  void unlink() {
    below.above = above;
    above.below = below;
  }
}
