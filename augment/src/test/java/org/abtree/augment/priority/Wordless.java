package org.abtree.augment.priority;

import java.util.Comparator;
import org.abtree.core.AbbreviatedOrder;

/** An order whose words tell nothing, so that a test sees every comparison. */
final class Wordless {
  private Wordless() {}

  static <T> AbbreviatedOrder<T> of(Comparator<T> order) {
    return new AbbreviatedOrder<>() {
      @Override
      public long abbreviate(T key) {
        return 0;
      }

      @Override
      public int compare(T left, T right) {
        return order.compare(left, right);
      }
    };
  }
}
