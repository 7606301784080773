package org.abtree.augment.testing;

import java.io.Serializable;

/** A number as an object of its own, which serves as a coordinate and as a value. */
public record Key(int number) implements Comparable<Key>, Serializable {
  @Override
  public int compareTo(Key other) {
    return Integer.compare(number, other.number);
  }
}
