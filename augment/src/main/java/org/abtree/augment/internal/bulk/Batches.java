package org.abtree.augment.internal.bulk;

import static com.google.common.base.Preconditions.checkState;

import org.abtree.core.AbTree;

/** What all calls that make many updates share. */
public final class Batches {
  /** An update takes about as long for each bit of the size as loading takes for half an item. */
  private static final int BITS_PER_ITEM = 2;

  private Batches() {}

  /**
   * Returns whether m single updates of a tree of n items are cheaper than loading it anew. A call
   * that goes by this takes the less of O(m log n) and O(n + m).
   */
  public static boolean isSmall(long m, int n) {
    return m * (Integer.SIZE - Integer.numberOfLeadingZeros(n)) < (long) BITS_PER_ITEM * n;
  }

  /** Refuses a batch before it starts if the tree would refuse its last item. */
  public static void checkRoom(int size, int more) {
    checkState(more <= Integer.MAX_VALUE - size, "no room for %s entries beside %s", more, size);
  }

  /**
   * Runs {@code count} updates so that all take effect or none. That makes the tree duplicate each
   * node that they write to, which is spared where a single update undoes itself, or none can fail.
   *
   * @param mayFail whether an update calls user code
   */
  public static void atomically(AbTree<?, ?> tree, int count, boolean mayFail, Runnable updates) {
    if (mayFail && count > 1) {
      tree.atomically(updates);
    } else {
      updates.run();
    }
  }
}
