package org.abtree.augment.sweep;

/** The cell that the most ranges cover. */
final class DeepestCell extends FlatSegmentTree {
  /** The greatest depth under each node, without the ranges that are counted above it. */
  private final int[] depths = new int[counts.length];

  DeepestCell(int cells) {
    super(cells);
  }

  @Override
  void summarize(int node) {
    int below = node < firstLeaf ? Math.max(depths[2 * node], depths[2 * node + 1]) : 0;
    depths[node] = counts[node] + below;
  }

  /** Returns the greatest depth, in O(1). */
  int depth() {
    return depths[ROOT];
  }

  /** Returns the first cell of that depth, in O(log n). */
  int first() {
    int node = ROOT;
    while (node < firstLeaf) {
      node = depths[2 * node] >= depths[2 * node + 1] ? 2 * node : 2 * node + 1;
    }
    return node - firstLeaf;
  }
}
