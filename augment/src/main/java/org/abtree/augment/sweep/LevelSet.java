package org.abtree.augment.sweep;

/**
 * The line of an {@link OrthogonalSweep}: a set of the ints from 0 up to n. Prefix sums rank them,
 * and a linked list steps through them. Methods take O(log n) unless they say otherwise.
 */
final class LevelSet {
  private final PrefixSums members;

  /** The first member, and at m + 1 the one after the member m. After the last comes n. */
  private final int[] links;

  LevelSet(int n) {
    members = new PrefixSums(n);
    links = new int[n + 1];
    links[0] = n;
  }

  /** Adds a level that is not a member. */
  void add(int level) {
    int link = linkTo(level);
    links[level + 1] = links[link];
    links[link] = level;
    members.add(level, 1);
  }

  /** Removes a member. */
  void remove(int level) {
    links[linkTo(level)] = next(level);
    members.add(level, -1);
  }

  /** Returns the number of members below {@code level}. */
  long rank(int level) {
    return members.before(level);
  }

  /** Returns the first member at or above {@code level}, or n. */
  int ceiling(int level) {
    return links[linkTo(level)];
  }

  /** Returns the member after a member, or n, in O(1). */
  int next(int level) {
    return links[level + 1];
  }

  private int linkTo(int level) {
    return members.endReaching(rank(level));
  }
}
