package org.abtree.augment.testing;

import org.abtree.core.Summary;

/** Counts items. The stored samples name this class, so it keeps its name. */
public enum Counting implements Summary<Object, Object, Integer> {
  INSTANCE;

  @Override
  public Integer identity() {
    return 0;
  }

  @Override
  public Integer of(Object key, Object value) {
    return 1;
  }

  @Override
  public Integer combine(Integer left, Integer right) {
    return left + right;
  }
}
