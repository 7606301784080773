package org.abtree.augment.internal.heap;

import java.util.Comparator;
import org.abtree.core.Node;
import org.abtree.core.PackedOrder;
import org.abtree.core.Pair;
import org.abtree.core.PairOrder;
import org.jspecify.annotations.Nullable;

/**
 * The order of a heap. One point <em>beats</em> another if its y is better or, among equal ones, if
 * it comes first in the tree. No two points tie, so the bare order tells which are promoted.
 */
final class Priority<X, Y, V extends @Nullable Object> {
  private final Comparator<? super Y> order;
  private final boolean packedX;
  private final boolean packedY;

  /** All ones if a lower y is better, else zero. */
  private final long flip;

  Priority(PairOrder<X, Y> keys, boolean highestFirst) {
    this.order = keys.secondOrder();
    this.packedX = keys.firstOrder() instanceof PackedOrder;
    this.packedY = keys.secondOrder() instanceof PackedOrder;
    this.flip = highestFirst ? 0 : -1;
  }

  /** Returns the packed form of {@code y}, or 0 if there is none. */
  @SuppressWarnings("unchecked") // It is an order of Ys.
  long pack(Y y) {
    return packedY ? ((PackedOrder<Y>) order).pack(y) : 0;
  }

  /** Whether no user code runs in a comparison. */
  boolean isPacked() {
    return packedX && packedY;
  }

  /** Returns a number that is greater for a better y, if y is packed. It undoes itself. */
  long score(long packed) {
    return packed ^ flip;
  }

  Placed<X, Y, V> read(Node<Pair<X, Y>, V> leaf, int index) {
    long x = packedX ? leaf.packedKey(index) : 0;
    long y = packedY ? leaf.packedSecond(index) : 0;
    return new Placed<>(
        new Point<>(x, y, isPacked() ? null : leaf.key(index), leaf.value(index)), index);
  }

  /** Returns whether {@code point} beats {@code rival}. Every point beats null. */
  boolean beats(Placed<X, Y, V> point, @Nullable Placed<X, Y, V> rival) {
    return beats(point.point(), point.position(), rival);
  }

  boolean beats(Point<X, Y, V> point, int position, @Nullable Placed<X, Y, V> rival) {
    if (rival == null) {
      return true;
    }
    int byY =
        packedY
            ? Long.compare(point.packedY(), rival.point().packedY())
            : order.compare(point.y(), rival.point().y());
    return wins(byY, position < rival.position());
  }

  /** Like {@link #beats(Placed, Placed)}, for an item of a leaf. */
  boolean beats(Node<Pair<X, Y>, V> leaf, int index, @Nullable Placed<X, Y, V> rival) {
    if (rival == null) {
      return true;
    }
    int byY =
        packedY
            ? Long.compare(leaf.packedSecond(index), rival.point().packedY())
            : order.compare(PairOrder.second(leaf, index), rival.point().y());
    return wins(byY, index < rival.position());
  }

  /** Like {@link #beats(Placed, Placed)}, for a slot of a run. An empty one beats nothing. */
  boolean beats(Runs<X, Y, V> runs, int child, int depth, @Nullable Placed<X, Y, V> rival) {
    if (!runs.has(child, depth) || rival == null) {
      return runs.has(child, depth);
    }
    int byY =
        packedY
            ? Long.compare(score(runs.score(child, depth)), rival.point().packedY())
            : order.compare(runs.key(child, depth).second(), rival.point().y());
    return wins(byY, runs.position(child, depth) < rival.position());
  }

  /** Returns the number of slots in a run that beat {@code point}. */
  int depthFor(Runs<X, Y, V> runs, int child, Placed<X, Y, V> point) {
    int low = 0;
    for (int high = runs.promoted + 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (beats(runs, child, middle, point)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns true only if an item is sure to lose against a score, which takes no point to tell. */
  boolean scoresBelow(Node<Pair<X, Y>, V> leaf, int index, long score) {
    return packedY && score(leaf.packedSecond(index)) < score;
  }

  /** Returns the best of a leaf's items in [from, to) that do not beat {@code ceiling}, if any. */
  @Nullable Placed<X, Y, V> bestUpTo(
      Node<Pair<X, Y>, V> leaf, int from, int to, @Nullable Placed<X, Y, V> ceiling) {
    int best = packedY ? bestPacked(leaf, from, to, ceiling) : bestObject(leaf, from, to, ceiling);
    return best < 0 ? null : read(leaf, best);
  }

  private int bestPacked(
      Node<Pair<X, Y>, V> leaf, int from, int to, @Nullable Placed<X, Y, V> ceiling) {
    long limit = ceiling == null ? Long.MAX_VALUE : score(ceiling.point().packedY());
    int firstAtLimit = ceiling == null ? 0 : ceiling.position();
    int best = -1;
    long bestScore = Long.MIN_VALUE;
    // From the right, so that the first among equals wins.
    for (int i = to - 1; i >= from; i--) {
      long score = score(leaf.packedSecond(i));
      if (score >= bestScore && (score < limit || (score == limit && i >= firstAtLimit))) {
        best = i;
        bestScore = score;
      }
    }
    return best;
  }

  private int bestObject(
      Node<Pair<X, Y>, V> leaf, int from, int to, @Nullable Placed<X, Y, V> ceiling) {
    int best = -1;
    for (int i = from; i < to; i++) {
      boolean improves =
          best < 0
              || wins(
                  order.compare(PairOrder.second(leaf, i), PairOrder.second(leaf, best)), false);
      if (improves && (ceiling == null || !beats(leaf, i, ceiling))) {
        best = i;
      }
    }
    return best;
  }

  private boolean wins(int byY, boolean comesFirst) {
    return byY == 0 ? comesFirst : (byY > 0) == (flip == 0);
  }
}
