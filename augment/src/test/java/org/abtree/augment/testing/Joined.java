package org.abtree.augment.testing;

import org.abtree.core.Summary;

/** Lists the entries in order: a summary that is not commutative. */
public enum Joined implements Summary<Object, Object, String> {
  INSTANCE;

  @Override
  public String identity() {
    return "";
  }

  @Override
  public String of(Object key, Object value) {
    return key + "=" + value + ";";
  }

  @Override
  public String combine(String left, String right) {
    return left + right;
  }
}
