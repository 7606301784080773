package org.abtree.augment.interval;

import static com.google.common.base.Preconditions.checkState;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.abtree.augment.internal.fold.FoldWalk;
import org.abtree.augment.internal.fold.Folds;
import org.abtree.core.AbTree;
import org.abtree.core.Balance;
import org.abtree.core.Cursor;
import org.abtree.core.Node;
import org.abtree.core.PackedOrder;
import org.abtree.core.Slot;

/**
 * A depth for every long, as a tree from each endpoint to the change of depth there. No delta is 0,
 * and callers keep every depth at 0 or more. Intervals and windows are half-open. Methods take
 * O(log n) in the worst case unless they say otherwise.
 */
final class Depths {
  static final Folds<Long, Long, Profile> PROFILES = new Folds<>(Profile.FOLDER);

  /** Receives an interval. */
  interface IntervalVisitor {
    void accept(long start, long end);
  }

  /** Says whether one of some stretches, known by their {@link Profile} figures, is wanted. */
  private interface Goal {
    boolean isAmong(long min, long max, long longestAtMin);
  }

  private final AbTree<Long, Long> deltas;

  Depths(Balance balance) {
    deltas = new AbTree<>(PackedOrder.longs(), balance, List.of(PROFILES));
  }

  private Depths(Depths source) {
    deltas = source.deltas.copy();
  }

  /** Returns an independent copy, in O(1). */
  Depths copy() {
    return new Depths(this);
  }

  /** Returns the number of endpoints, in O(1). */
  int endpoints() {
    return deltas.size();
  }

  /** Returns a cursor before the first endpoint; its values are the deltas. */
  Cursor<Long, Long> cursor() {
    return deltas.cursor(-1);
  }

  /** Replaces all endpoints and deltas, in O(n). */
  void load(Iterator<Map.Entry<Long, Long>> ascending) {
    deltas.load(ascending);
  }

  /** Makes every depth 0, in O(1). */
  void clear() {
    deltas.clear();
  }

  /** Changes the depth throughout an interval that is not empty. */
  void add(long start, long end, long change) {
    // Asked here, as the tree would refuse the second endpoint only after taking the first.
    checkState(
        endpoints() < Integer.MAX_VALUE - 1, "no room for more than %s endpoints", endpoints());
    if (change != 0) {
      addDelta(start, change);
      addDelta(end, -change);
    }
  }

  private void addDelta(long endpoint, long change) {
    Slot<Long, Long> slot = deltas.slot(endpoint);
    long delta = slot.hasItem() ? slot.value() + change : change;
    if (delta == 0) {
      slot.remove();
    } else {
      slot.set(delta);
    }
  }

  long depthAt(long point) {
    var sum =
        new FoldWalk<>(PROFILES, 0, deltas.packedRank(point, true), false) {
          long depth;

          @Override
          protected boolean takesWhole(Profile part) {
            depth += part.sum;
            return true;
          }

          @Override
          protected boolean takesItem(Node<Long, Long> leaf, int index, int rank) {
            depth += leaf.value(index);
            return true;
          }
        };
    sum.run(deltas.root());
    return sum.depth;
  }

  /** Returns the greatest depth anywhere, in O(1). */
  long maxDepth() {
    return PROFILES.total(deltas.root()).maxDepth();
  }

  /** Returns the profile of a window, with absolute depths. */
  Profile profile(long start, long end) {
    Profile window = new Profile().startAt(start);
    new DepthWalk(deltas, start, end) {
      @Override
      boolean stretch(long to) {
        window.sum = depth;
        window.extend(to);
        return true;
      }

      @Override
      boolean skip(Profile part) {
        window.sum = depth;
        window.append(part);
        return true;
      }
    }.run();
    return window;
  }

  /** Returns the leftmost of the deepest points in a window that is not empty. */
  long deepestPoint(long start, long end) {
    long deepest = profile(start, end).max;
    return find(start, end, (min, max, longest) -> max == deepest).orElseThrow();
  }

  /** Returns the leftmost point in a window whose depth is less than {@code depth}. */
  OptionalLong firstBelow(long start, long end, long depth) {
    return find(start, end, (min, max, longest) -> min < depth);
  }

  /** Returns the leftmost place from {@code start} on where that length has depth 0. */
  OptionalLong firstGap(long start, long length) {
    return find(
        start,
        Long.MAX_VALUE,
        (min, max, longest) -> min == 0 && Long.compareUnsigned(longest, length) >= 0);
  }

  /** Only one part is entered for holding the goal on each level, since the walk ends in it. */
  private OptionalLong find(long start, long end, Goal goal) {
    DepthWalk walk =
        new DepthWalk(deltas, start, end) {
          @Override
          boolean stretch(long to) {
            return !goal.isAmong(depth, depth, to - at);
          }

          @Override
          boolean skip(Profile part) {
            return !goal.isAmong(depth + part.min, depth + part.max, part.longestAtMin);
          }
        };
    return walk.run() ? OptionalLong.empty() : OptionalLong.of(walk.at);
  }

  /**
   * Returns the leftmost place from {@code start} on where that length is nowhere deeper than
   * {@code limit}, in O(log n) for each place before it that is shallow enough but too short.
   */
  OptionalLong firstFit(long start, long length, long limit) {
    var walk =
        new DepthWalk(deltas, start, Long.MAX_VALUE) {
          /** The point from which all that has been passed is shallow enough. */
          long since = start;

          @Override
          boolean stretch(long to) {
            since = depth > limit ? to : since;
            return Long.compareUnsigned(to - since, length) < 0;
          }

          @Override
          boolean skip(Profile part) {
            if (depth + part.min > limit) {
              since = part.last;
              return true;
            }
            return depth + part.max <= limit && Long.compareUnsigned(part.last - since, length) < 0;
          }
        };
    return walk.run() ? OptionalLong.empty() : OptionalLong.of(walk.since);
  }

  /** Passes on the t stretches of depth 0 in a window, in order, in O((t + 1) log n). */
  void forEachGap(long start, long end, IntervalVisitor visitor) {
    new DepthWalk(deltas, start, end) {
      @Override
      boolean stretch(long to) {
        if (depth == 0) {
          visitor.accept(at, to);
        }
        return true;
      }

      @Override
      boolean skip(Profile part) {
        return depth + part.min > 0;
      }
    }.run();
  }

  /** Checks the tree and that no delta is 0, in O(n). */
  void checkInvariants() {
    deltas.checkInvariants();
    deltas.forEach(entry -> checkState(entry.getValue() != 0, "the needless endpoint %s", entry));
  }
}
