package org.abtree.augment.marker;

import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.LongPredicate;
import org.abtree.augment.internal.pairs.LongPairs;
import org.abtree.augment.marker.MarkerIndex.Marker;
import org.abtree.core.AbTree;
import org.abtree.core.Balance;
import org.abtree.core.Cursor;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/**
 * Leads from a handle to its item. Each marker has a <em>label</em>, a long that orders it among
 * the others and is its key in the tree. So nodes need no pointers to their parents.
 *
 * <p>A handle holds its label. When that has to change, the index that made the handle just writes
 * the new one into it. Once a copy shares the handle, it must stay as it is, and the new label goes
 * into a tree of its own, under the handle's identity hash.
 */
@SuppressWarnings("NullAway") // Null is the one Void.
final class Labels {
  static final int BITS = 62;

  /** Stands for no label. All labels lie between it and {@link #END}. */
  static final long NONE = -1;

  static final long END = 1L << BITS;

  private static final AbTree<Pair<Long, Long>, @Nullable Void> NOTHING_MOVED =
      new AbTree<>(LongPairs.ORDER, Balance.degree(32, 128), List.of());

  /** Pairs of a hash and a label, for the markers whose handles have another. */
  private final AbTree<Pair<Long, Long>, @Nullable Void> moved;

  /** Marks the handles that no copy shares. It is null from a copy until the next add. */
  private @Nullable Object owner;

  /** The label that was given out last. */
  private long latest = NONE;

  Labels() {
    moved = NOTHING_MOVED.copy();
  }

  /** Creates an independent copy, in O(1). Threads that copy at once all write the same null. */
  Labels(Labels source) {
    moved = source.moved.copy();
    latest = source.latest;
    if (source.owner != null) {
      source.owner = null;
    }
  }

  /**
   * Returns a new label between two that are not adjacent. Markers often come in a row, and then
   * taking the middle would use up a gap within 62 steps. A step of the gap's square root leaves
   * room for about as many more.
   */
  long between(long low, long high) {
    long root = Math.max((long) Math.sqrt((double) (high - low - 1)), 1);
    boolean isRising = low != NONE && (low == latest || high == END);
    boolean isFalling = high != END && (high == latest || low == NONE);
    latest = isRising ? low + root : isFalling ? high - root : low + (high - low) / 2;
    return latest;
  }

  /**
   * Returns the labels for so many markers in a block. More are likely to follow the new one among
   * them, so it gets a quarter of the block on each side, and all share the rest evenly.
   */
  IntToLongFunction spread(long first, long width, int count, int newOne) {
    long step = width / 2 / (count + 1);
    IntToLongFunction label =
        i -> first + (i + 1) * step + (Integer.signum(i - newOne) + 1) * (width / 4);
    latest = label.applyAsLong(newOne);
    return label;
  }

  /** Makes a new handle ours. */
  void adopt(Marker<?> marker) {
    owner = owner != null ? owner : new Object();
    marker.owner = owner;
  }

  /** Records that a marker's label has changed. Either may be {@link #NONE}. */
  void change(Marker<?> marker, long old, long label) {
    if (old == label) {
      return;
    }
    // A handle that was read from a stream has no label until its first index gives it one.
    if (marker.label == NONE || (owner != null && marker.owner == owner)) {
      marker.label = label;
      return;
    }
    if (old != NONE && old != marker.label) {
      moved.removePacked(System.identityHashCode(marker), old, null);
    }
    if (label != NONE && label != marker.label) {
      moved.insertPacked(System.identityHashCode(marker), label, null);
    }
  }

  /** Returns the label that a handle has been moved to and that passes a test, or {@link #NONE}. */
  long findMoved(Marker<?> marker, LongPredicate isRight) {
    if (moved.isEmpty()) {
      return NONE;
    }
    int hash = System.identityHashCode(marker);
    for (Cursor<?, ?> same = moved.cursor(moved.packedRank(hash, false));
        same.hasItem() && same.packedKey() == hash;
        same.next()) {
      if (isRight.test(same.packedSecond())) {
        return same.packedSecond();
      }
    }
    return NONE;
  }

  void clear() {
    moved.clear();
  }
}
