package org.abtree.augment.sweep;

/**
 * The length of a line that at least one range covers. It is always a fresh sum of positive terms,
 * so a range that has been taken back leaves no rounding error behind.
 */
final class CoveredLength extends FlatSegmentTree {
  private final double[] lengths = new double[counts.length];
  private final double[] covered = new double[counts.length];

  /** Cell i reaches from {@code cuts[i]} to the next cut. */
  CoveredLength(double[] cuts) {
    super(cuts.length - 1);
    for (int level = firstLeaf, cells = 1; level >= ROOT; level /= 2, cells *= 2) {
      for (int node = level, from = 0; from + cells < cuts.length; node++, from += cells) {
        lengths[node] = cuts[from + cells] - cuts[from];
      }
    }
  }

  @Override
  void summarize(int node) {
    if (counts[node] > 0) {
      covered[node] = lengths[node];
    } else {
      covered[node] = node < firstLeaf ? covered[2 * node] + covered[2 * node + 1] : 0;
    }
  }

  /** Returns the covered length, in O(1). */
  double total() {
    return covered[ROOT];
  }
}
