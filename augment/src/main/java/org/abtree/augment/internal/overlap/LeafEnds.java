package org.abtree.augment.internal.overlap;

import java.util.Arrays;
import org.abtree.core.Node;

/**
 * The state of {@link LatestEnds} in a leaf. It divides the intervals into blocks of eight, and
 * keeps for each block its <em>reach</em>: the latest end in it or before it. A query passes over
 * the blocks that do not reach it.
 *
 * <p>An update moves intervals from block to block. To follow that exactly would take a scan of the
 * leaf, so the reaches are only kept safe, and are made exact again after every few updates:
 *
 * <ul>
 *   <li>An insert raises the reaches from its place on to its own end.
 *   <li>A removal pulls one interval forward, so queries start one place earlier.
 * </ul>
 */
final class LeafEnds {
  private static final int BLOCK = 8;

  /** As many blocks as a leaf has under {@link LatestEnds#BALANCE}. */
  private static final int BLOCKS = 24;

  private static final int UPDATES_PER_SCAN = 16;

  /** A block that was not complete at the last scan has the greatest long, and is never passed. */
  final long[] reaches;

  // Since the last scan: the number of updates, of removals, and the least index of any update.
  private int updates;
  private int removals;
  private int firstChanged;

  LeafEnds(Node<?, ?> leaf) {
    reaches = new long[BLOCKS];
    scan(leaf);
  }

  LeafEnds(LeafEnds source) {
    reaches = source.reaches.clone();
    updates = source.updates;
    removals = source.removals;
    firstChanged = source.firstChanged;
  }

  /** Returns an index, at most the size, before which no interval ends at {@code end} or later. */
  int firstCandidate(long end) {
    long[] column = reaches;
    int block = 0;
    while (block < column.length && column[block] < end) {
      block++;
    }
    return Math.max(BLOCK * block - removals, 0);
  }

  void inserted(Node<?, ?> leaf, int index, long end) {
    for (int block = index / BLOCK; block < BLOCKS && reaches[block] < end; block++) {
      reaches[block] = end;
    }
    count(leaf, index);
  }

  void removed(Node<?, ?> leaf, int index) {
    removals++;
    count(leaf, index);
  }

  private void count(Node<?, ?> leaf, int index) {
    firstChanged = Math.min(firstChanged, index);
    if (++updates == UPDATES_PER_SCAN) {
      scan(leaf);
    }
  }

  /** Makes the reaches exact. Those before the first change still are. */
  private void scan(Node<?, ?> leaf) {
    int complete = Math.min(leaf.size() / BLOCK, BLOCKS);
    int first = Math.min(firstChanged / BLOCK, complete);
    long reach = first == 0 ? Long.MIN_VALUE : reaches[first - 1];
    for (int block = first; block < complete; block++) {
      for (int i = 0; i < BLOCK; i++) {
        reach = Math.max(reach, leaf.packedSecond(BLOCK * block + i));
      }
      reaches[block] = reach;
    }
    Arrays.fill(reaches, complete, BLOCKS, Long.MAX_VALUE);
    updates = 0;
    removals = 0;
    firstChanged = leaf.size();
  }
}
