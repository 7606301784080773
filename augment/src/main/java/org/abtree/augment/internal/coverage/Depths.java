package org.abtree.augment.internal.coverage;

import static com.google.common.base.Preconditions.checkState;
import static org.abtree.augment.internal.coverage.Profiles.LENGTH_AT_MIN;
import static org.abtree.augment.internal.coverage.Profiles.LONGEST_AT_MIN;
import static org.abtree.augment.internal.coverage.Profiles.MAX;
import static org.abtree.augment.internal.coverage.Profiles.MIN;

import com.google.common.collect.Iterators;
import com.google.common.collect.Maps;
import com.google.common.math.LongMath;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import org.abtree.augment.internal.bulk.RankSet;
import org.abtree.augment.internal.check.Callbacks;
import org.abtree.augment.internal.pairs.LongPairs;
import org.abtree.core.AbTree;
import org.abtree.core.Balance;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/**
 * A depth for every long, as a tree of <em>endpoints</em>: pairs of a point and the change of depth
 * there, its <em>delta</em>. No delta is 0, and callers keep every depth at 0 or more. Intervals
 * and windows are half-open. Methods take O(log n) in the worst case unless they say otherwise.
 */
@SuppressWarnings("NullAway") // Null is the one Void.
public final class Depths {
  public static final Balance BALANCE = Balance.degree(24, 63);

  /** Receives a stretch. */
  public interface StretchVisitor {
    void accept(long start, long end, long depth);
  }

  /** Says whether one of some stretches, known by the figures of their profile, is wanted. */
  private interface Goal {
    boolean isAmong(long min, long max, long longestAtMin);
  }

  private final AbTree<Pair<Long, Long>, @Nullable Void> deltas;

  /** No depth is greater. It spares most updates the search for an overflow. */
  private long ceiling;

  public Depths(Balance balance) {
    deltas = new AbTree<>(LongPairs.ORDER, balance, List.of(Profiles.INSTANCE));
  }

  /** Creates an independent copy, in O(1). */
  public Depths(Depths source) {
    deltas = source.deltas.copy();
    ceiling = source.ceiling;
  }

  /** Returns the number of endpoints, in O(1). */
  public int size() {
    return deltas.size();
  }

  /** Iterates over the endpoints. */
  public Iterator<Pair<Long, Long>> endpoints() {
    return Iterators.transform(deltas.iterator(), item -> item.getKey());
  }

  /** Replaces all endpoints, in O(n). */
  public void load(Iterator<Pair<Long, Long>> ascending) {
    deltas.load(Iterators.transform(ascending, endpoint -> Maps.immutableEntry(endpoint, null)));
    ceiling = Long.MAX_VALUE;
  }

  /** Makes every depth 0, in O(1). */
  public void clear() {
    deltas.clear();
  }

  /** Returns whether some depth in a window would overflow if it rose by {@code amount}. */
  public boolean wouldOverflow(long start, long end, long amount) {
    long allowed = Long.MAX_VALUE - amount;
    if (ceiling > allowed) {
      ceiling = maxDepth(Long.MIN_VALUE, Long.MAX_VALUE);
    }
    return ceiling > allowed && maxDepth(start, end) > allowed;
  }

  /** Changes the depth throughout an interval that is not empty. */
  public void add(long start, long end, long change) {
    // Asked here, as the tree would refuse the second endpoint only after taking the first.
    checkState(size() < Integer.MAX_VALUE - 1, "no room for more than %s endpoints", size());
    if (change != 0) {
      ceiling = LongMath.saturatedAdd(ceiling, Math.max(change, 0));
      if (!addWithinLeaf(start, end, change)) {
        addDelta(start, change);
        addDelta(end, -change);
      }
    }
  }

  /**
   * Changes both endpoints of an interval in one write and returns true, if they lie in one leaf,
   * as they mostly do. The endpoints between them are written back as they are.
   */
  private boolean addWithinLeaf(long start, long end, long change) {
    Node<Pair<Long, Long>, @Nullable Void> node = deltas.root();
    int base = 0;
    while (!node.isLeaf()) {
      int child = Math.max(node.packedRank(start, true) - 1, 0);
      if (child + 1 < node.size() && node.packedKey(child + 1) <= end) {
        return false;
      }
      base += node.offset(child);
      node = node.child(child);
    }
    int from = node.packedRank(start, false);
    int to = node.packedRank(end, true);
    boolean hasStart = from < to && node.packedKey(from) == start;
    boolean hasEnd = from < to && node.packedKey(to - 1) == end;
    long[] words = new long[2 * (to - from + 2)];
    int count = append(words, 0, start, (hasStart ? node.packedSecond(from) : 0) + change);
    for (int i = hasStart ? from + 1 : from; i < (hasEnd ? to - 1 : to); i++) {
      count = append(words, count, node.packedKey(i), node.packedSecond(i));
    }
    count = append(words, count, end, (hasEnd ? node.packedSecond(to - 1) : 0) - change);
    deltas.replaceRange(base + from, base + to, words, Collections.nCopies(count, null));
    return true;
  }

  /** Adds an endpoint to so many others, unless its delta is 0, and returns their new number. */
  private static int append(long[] words, int count, long point, long delta) {
    words[2 * count] = point;
    words[2 * count + 1] = delta;
    return delta == 0 ? count : count + 1;
  }

  private void addDelta(long point, long change) {
    // What a range has for its start and end, an endpoint has for its point and delta.
    var before = LongPairs.floor(deltas, point, true);
    if (before == null || before.start() != point) {
      deltas.insertPacked(point, change, null);
    } else if (before.end() == -change) {
      deltas.removeRange(before.rank(), before.rank() + 1);
    } else {
      deltas.replacePacked(before.rank(), point, before.end() + change, null);
    }
  }

  /** Makes the depth 0 before a point. */
  public void removeBefore(long point) {
    int before = deltas.packedRank(point, false);
    if (before > 0) {
      long depth = depthAt(point - 1);
      RankSet.remove(deltas, 0, before, false);
      if (depth != 0) {
        addDelta(point, depth);
      }
    }
  }

  public long depthAt(long point) {
    return point == Long.MAX_VALUE ? 0 : maxDepth(point, point + 1);
  }

  /** Returns the greatest depth in a window, or 0 if that is empty. */
  public long maxDepth(long start, long end) {
    var walk =
        new DepthWalk(start, end) {
          long max;

          @Override
          boolean stretch(long to) {
            max = Math.max(max, depth);
            return true;
          }

          @Override
          boolean skip(long[] profiles, int index) {
            max = Math.max(max, depth + profiles[index + MAX]);
            return true;
          }
        };
    walk.run(deltas.root());
    return walk.max;
  }

  /** Returns the least depth in a window, or 0 if that is empty. */
  public long minDepth(long start, long end) {
    var walk =
        new DepthWalk(start, end) {
          long min = Long.MAX_VALUE;

          @Override
          boolean stretch(long to) {
            min = Math.min(min, depth);
            return true;
          }

          @Override
          boolean skip(long[] profiles, int index) {
            min = Math.min(min, depth + profiles[index + MIN]);
            return true;
          }
        };
    walk.run(deltas.root());
    return start == end ? 0 : walk.min;
  }

  /** Returns the unsigned length at a depth above 0 in a window. */
  public long coveredLength(long start, long end) {
    var walk =
        new DepthWalk(start, end) {
          long bare;

          @Override
          boolean stretch(long to) {
            bare += depth == 0 ? to - at : 0;
            return true;
          }

          @Override
          boolean skip(long[] profiles, int index) {
            bare += depth + profiles[index + MIN] == 0 ? profiles[index + LENGTH_AT_MIN] : 0;
            return true;
          }
        };
    walk.run(deltas.root());
    return end - start - walk.bare;
  }

  /** Returns the leftmost of the deepest points in a window that is not empty. */
  public long deepestPoint(long start, long end) {
    long deepest = maxDepth(start, end);
    return find(start, end, (min, max, longest) -> max == deepest).orElseThrow();
  }

  /** Returns the leftmost point in a window whose depth is less than {@code depth}. */
  public OptionalLong firstBelow(long start, long end, long depth) {
    return find(start, end, (min, max, longest) -> min < depth);
  }

  /** Returns the leftmost place from {@code start} on where that length has depth 0. */
  public OptionalLong firstGap(long start, long length) {
    return find(
        start,
        Long.MAX_VALUE,
        (min, max, longest) -> min == 0 && Long.compareUnsigned(longest, length) >= 0);
  }

  /** Only one part is entered for holding the goal on each level, since the walk ends in it. */
  private OptionalLong find(long start, long end, Goal goal) {
    DepthWalk walk = walk(start, end, goal, (from, to, depth) -> false);
    return walk.run(deltas.root()) ? OptionalLong.empty() : OptionalLong.of(walk.at);
  }

  /**
   * Returns the leftmost place from {@code start} on where that length is nowhere deeper than
   * {@code limit}, in O(log n) for each place before it that is shallow enough but too short.
   */
  public OptionalLong firstFit(long start, long length, long limit) {
    FirstFit walk = new FirstFit(start, length, limit);
    return walk.run(deltas.root()) ? OptionalLong.empty() : OptionalLong.of(walk.since);
  }

  /** Passes on the t stretches of depth 0 in a window, in order, in O((t + 1) log n). */
  public void forEachGap(long start, long end, StretchVisitor visitor) {
    forEach(start, end, (min, max, longest) -> min == 0, visitor);
  }

  /** Passes on the t stretches of a depth above 0 in a window, in order, in O(log n + t). */
  public void forEachCovered(long start, long end, StretchVisitor visitor) {
    forEach(start, end, (min, max, longest) -> max > 0, visitor);
  }

  private void forEach(long start, long end, Goal goal, StretchVisitor visitor) {
    int version = deltas.version();
    Finding visiting =
        (from, to, depth) -> {
          visitor.accept(from, to, depth);
          Callbacks.checkUnchanged(deltas, version);
          return true;
        };
    walk(start, end, goal, visiting).run(deltas.root());
  }

  /** Receives a stretch that is wanted, and returns whether to go on. */
  private interface Finding {
    boolean take(long start, long end, long depth);
  }

  /** Returns a walk that skips all but the stretches that are wanted. */
  private static DepthWalk walk(long start, long end, Goal goal, Finding finding) {
    return new DepthWalk(start, end) {
      @Override
      boolean stretch(long to) {
        return !goal.isAmong(depth, depth, to - at) || finding.take(at, to, depth);
      }

      @Override
      boolean skip(long[] profiles, int index) {
        return !goal.isAmong(
            depth + profiles[index + MIN],
            depth + profiles[index + MAX],
            profiles[index + LONGEST_AT_MIN]);
      }
    };
  }

  /** Checks the tree and that no delta is 0, in O(n). */
  public void checkInvariants() {
    deltas.checkInvariants();
    endpoints()
        .forEachRemaining(each -> checkState(each.second() != 0, "the needless endpoint %s", each));
  }
}
