package org.abtree.augment.internal.depth;

import static com.google.common.base.Preconditions.checkState;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.abtree.core.AbTree;
import org.abtree.core.Balance;
import org.abtree.core.Cursor;
import org.abtree.core.Node;
import org.abtree.core.PackedOrder;

/**
 * A depth for every packed coordinate, as a tree from each endpoint to the change of depth there.
 * No delta is 0, and callers keep every depth at 0 or more. Intervals and windows are half-open.
 * Methods take O(log n) in the worst case unless they say otherwise.
 */
public final class Depths {
  /** An update rebuilds the profiles of its path, entry by entry, so nodes are narrow. */
  public static final Balance BALANCE = Balance.degree(6, 16);

  /** Receives an interval. */
  public interface IntervalVisitor {
    void accept(long start, long end);
  }

  /** Says whether one of some stretches, known by their {@link Profile} figures, is wanted. */
  private interface Goal {
    boolean isAmong(long min, long max, long longestAtMin);
  }

  private final Profile.OfNodes profiles;
  private final AbTree<Long, Long> deltas;

  public Depths(Measure measure, Balance balance) {
    profiles = new Profile.OfNodes(measure);
    deltas = new AbTree<>(PackedOrder.longs(), balance, List.of(profiles));
  }

  private Depths(Depths source) {
    profiles = source.profiles;
    deltas = source.deltas.copy();
  }

  /** Returns an independent copy, in O(1). */
  public Depths copy() {
    return new Depths(this);
  }

  /** Returns the number of endpoints, in O(1). */
  public int endpoints() {
    return deltas.size();
  }

  /** Returns a cursor before the first endpoint; its values are the deltas. */
  public Cursor<Long, Long> cursor() {
    return deltas.cursor(-1);
  }

  /** Replaces all endpoints and deltas, in O(n). */
  public void load(Iterator<Map.Entry<Long, Long>> ascending) {
    deltas.load(ascending);
  }

  /** Makes every depth 0, in O(1). */
  public void clear() {
    deltas.clear();
  }

  /** Changes the depth throughout an interval that is not empty. */
  public void add(long start, long end, long change) {
    // Asked here, as the tree would refuse the second endpoint only after taking the first.
    checkState(
        endpoints() < Integer.MAX_VALUE - 1, "no room for more than %s endpoints", endpoints());
    addDelta(start, change);
    addDelta(end, -change);
  }

  private void addDelta(long endpoint, long change) {
    Map.Entry<Long, Long> old = deltas.find(endpoint);
    long delta = old == null ? change : old.getValue() + change;
    if (delta == 0) {
      deltas.remove(endpoint);
    } else {
      deltas.put(endpoint, delta);
    }
  }

  public long depthAt(long point) {
    long depth = 0;
    Node<Long, Long> node = deltas.root();
    while (!node.isLeaf()) {
      int index = Math.max(node.packedRank(point, true) - 1, 0);
      for (int i = 0; i < index; i++) {
        depth += node.child(i).state(profiles).sum;
      }
      node = node.child(index);
    }
    for (int i = node.packedRank(point, true) - 1; i >= 0; i--) {
      depth += node.value(i);
    }
    return depth;
  }

  /** Returns the profile from the first endpoint to the last, in O(1). */
  public Profile profile() {
    return deltas.root().state(profiles);
  }

  /** Returns the profile of a window, with absolute depths. */
  public Profile profile(long start, long end) {
    Profile window = new Profile(profiles.measure, start);
    new Walk(profiles, start, end) {
      @Override
      boolean stretch(long to) {
        window.sum = depth;
        window.extend(to);
        return true;
      }

      @Override
      boolean skip(Profile node) {
        window.sum = depth;
        window.append(node);
        return true;
      }
    }.run(deltas.root());
    return window;
  }

  /** Returns the leftmost of the deepest points in a window that is not empty. */
  public long deepestPoint(long start, long end) {
    long deepest = profile(start, end).max();
    return find(start, end, (min, max, longest) -> max == deepest).orElseThrow();
  }

  /** Returns the leftmost place in a window where that length has depth 0. */
  public OptionalLong firstGap(long start, long end, long length) {
    return find(
        start, end, (min, max, longest) -> min == 0 && Long.compareUnsigned(longest, length) >= 0);
  }

  /** Only one node is entered for holding the goal on each level, since the walk ends in it. */
  private OptionalLong find(long start, long end, Goal goal) {
    Walk walk =
        new Walk(profiles, start, end) {
          @Override
          boolean stretch(long to) {
            return !goal.isAmong(depth, depth, profiles.measure.between(at, to));
          }

          @Override
          boolean skip(Profile node) {
            return !goal.isAmong(depth + node.min, depth + node.max, node.longestAtMin);
          }
        };
    return walk.run(deltas.root()) ? OptionalLong.empty() : OptionalLong.of(walk.at);
  }

  /** Passes on the t stretches of depth 0 in a window, in order, in O((t + 1) log n). */
  public void forEachGap(long start, long end, IntervalVisitor visitor) {
    new Walk(profiles, start, end) {
      @Override
      boolean stretch(long to) {
        if (depth == 0) {
          visitor.accept(at, to);
        }
        return true;
      }

      @Override
      boolean skip(Profile node) {
        return depth + node.min > 0;
      }
    }.run(deltas.root());
  }

  /** Checks the tree and that no delta is 0, in O(n). */
  public void checkInvariants() {
    deltas.checkInvariants();
    deltas.forEach(entry -> checkState(entry.getValue() != 0, "the needless endpoint %s", entry));
  }
}
