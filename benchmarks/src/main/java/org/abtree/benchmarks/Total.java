package org.abtree.benchmarks;

import java.util.function.Consumer;
import org.abtree.augment.interval.LongIntervalIndex;
import org.abtree.augment.priority.LongPrioritySearchTree;
import org.locationtech.jts.index.ItemVisitor;

/** Adds up the values that any contender reports. */
final class Total
    implements LongIntervalIndex.Visitor<Integer>,
        LongPrioritySearchTree.Visitor<Integer>,
        Consumer<Integer>,
        ItemVisitor {
  private long sum;

  @Override
  public void accept(long first, long second, Integer value) {
    sum += value;
  }

  @Override
  public void accept(Integer value) {
    sum += value;
  }

  @Override
  public void visitItem(Object value) {
    sum += (Integer) value;
  }

  void add(int count) {
    sum += count;
  }

  /** Returns the sum, and starts again from 0. */
  long take() {
    long taken = sum;
    sum = 0;
    return taken;
  }
}
