package org.abtree.augment.internal.heap;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The heap's state in a branch: for each child a <em>run</em> of up to {@code width} points, best
 * first, with their positions in that child. Scores and positions lie in arrays of their own, so
 * that a query loads a point only to report it.
 */
final class Runs<X, Y, V extends @Nullable Object> {
  /** The position in an empty slot, whose score is the lowest there is. */
  static final int EMPTY = -1;

  private final int width;
  private final long[] scores;
  private final int[] positions;
  private final @Nullable Point<X, Y, V>[] points;

  /** Each run's first score once more, side by side, as most runs fail a query at once. */
  private final long[] topScores;

  @SuppressWarnings("unchecked") // The array is private, and holds points of one tree.
  Runs(int children, int width) {
    this.width = width;
    scores = new long[children * width];
    positions = new int[children * width];
    points = (Point<X, Y, V>[]) new Point<?, ?, ?>[children * width];
    topScores = new long[children];
    Arrays.fill(scores, Long.MIN_VALUE);
    Arrays.fill(positions, EMPTY);
    Arrays.fill(topScores, Long.MIN_VALUE);
  }

  int children() {
    return topScores.length;
  }

  /** Copies {@code count} runs of {@code source} from {@code from} on, and returns this. */
  Runs<X, Y, V> with(Runs<X, Y, V> source, int from, int to, int count) {
    move(source, from * width, to * width, count * width);
    System.arraycopy(source.topScores, from, topScores, to, count);
    return this;
  }

  long topScore(int child) {
    return topScores[child];
  }

  long score(int child, int depth) {
    return scores[child * width + depth];
  }

  int position(int child, int depth) {
    return positions[child * width + depth];
  }

  boolean has(int child, int depth) {
    return position(child, depth) != EMPTY;
  }

  Point<X, Y, V> point(int child, int depth) {
    return requireNonNull(points[child * width + depth]);
  }

  @Nullable Placed<X, Y, V> get(int child, int depth) {
    return has(child, depth) ? new Placed<>(point(child, depth), position(child, depth)) : null;
  }

  /**
   * Puts a point into a run, and returns true; the last point of a full run drops out. Only an
   * inconsistent comparator offers a point that is there already. That is refused, as one of the
   * two copies would outlive the item.
   */
  boolean insert(int child, int depth, Placed<X, Y, V> placed, long score) {
    if (depthOf(child, placed.position()) >= 0) {
      return false;
    }
    int slot = child * width + depth;
    move(this, slot, slot + 1, width - 1 - depth);
    set(child, slot, placed.point(), placed.position(), score);
    return true;
  }

  void remove(int child, int depth) {
    int slot = child * width + depth;
    move(this, slot + 1, slot, width - 1 - depth);
    set(child, child * width + width - 1, null, EMPTY, Long.MIN_VALUE);
  }

  /** Returns the depth of the point at {@code position} in a run, or −1. */
  int depthOf(int child, int position) {
    for (int depth = 0; depth < width; depth++) {
      if (position(child, depth) == position) {
        return depth;
      }
    }
    return -1;
  }

  /** Adds {@code change} to a run's positions from {@code from} on. */
  void shift(int child, int from, int change) {
    for (int slot = child * width; slot < child * width + width; slot++) {
      positions[slot] += change & ((from - 1 - positions[slot]) >> 31);
    }
  }

  private void set(int child, int slot, @Nullable Point<X, Y, V> point, int position, long score) {
    points[slot] = point;
    positions[slot] = position;
    scores[slot] = score;
    topScores[child] = scores[child * width];
  }

  private void move(Runs<X, Y, V> source, int from, int to, int count) {
    System.arraycopy(source.scores, from, scores, to, count);
    System.arraycopy(source.positions, from, positions, to, count);
    System.arraycopy(source.points, from, points, to, count);
  }
}
