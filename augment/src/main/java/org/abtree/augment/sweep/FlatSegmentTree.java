package org.abtree.augment.sweep;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.IntMath;

/**
 * Counts ranges of numbered cells that are known beforehand. A range is counted at the O(log n)
 * nodes that make it up, and nothing is ever pushed down. The root is node 1, and the children of
 * node i are 2i and 2i + 1. A subclass keeps a summary of each node in an array of its own.
 */
abstract class FlatSegmentTree {
  static final int ROOT = 1;

  /** One more would double the leaves, and take 2³¹ nodes. */
  private static final int MAX_CELLS = 1 << 29;

  /** The node of cell 0, which is also the number of leaves. */
  final int firstLeaf;

  /** The number of ranges that are counted at each node. */
  final int[] counts;

  FlatSegmentTree(int cells) {
    checkArgument(
        cells <= MAX_CELLS, "%s distinct heights exceed the limit of %s", cells, MAX_CELLS);
    firstLeaf = IntMath.ceilingPowerOfTwo(Math.max(cells, 1));
    counts = new int[2 * firstLeaf];
  }

  /** Recomputes the summary of a node from its count and the summaries of its children. */
  abstract void summarize(int node);

  /** Adds (+1) or takes back (−1) the cells [from, to), at least one, in O(log n). */
  final void add(int from, int to, int change) {
    int first = firstLeaf + from;
    int last = firstLeaf + to - 1;
    for (int low = first, high = last + 1; low < high; low >>= 1, high >>= 1) {
      if ((low & 1) == 1) {
        count(low++, change);
      }
      if ((high & 1) == 1) {
        count(--high, change);
      }
    }
    // The parent of each counted node is above the first cell or the last.
    for (int low = first >> 1, high = last >> 1; low >= ROOT; low >>= 1, high >>= 1) {
      summarize(low);
      if (high != low) {
        summarize(high);
      }
    }
  }

  private void count(int node, int change) {
    counts[node] += change;
    summarize(node);
  }
}
