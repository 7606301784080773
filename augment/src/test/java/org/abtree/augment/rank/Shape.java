package org.abtree.augment.rank;

import com.google.common.collect.Ordering;
import org.abtree.core.Balance;
import org.abtree.core.PackedOrder;

/** The trees that the collections are tested on. */
enum Shape {
  DEFAULT,
  TWO_THREE,
  PACKED;

  private static final Balance NARROW = Balance.degree(2, 3);

  <E extends Comparable<E>> OrderStatisticSet<E> set(PackedOrder<E> packed) {
    return switch (this) {
      case DEFAULT -> new OrderStatisticSet<>();
      case TWO_THREE -> OrderStatisticSet.create(null, NARROW);
      case PACKED -> new OrderStatisticSet<>(packed);
    };
  }

  <K extends Comparable<K>> OrderStatisticMap<K, String> map(PackedOrder<K> packed) {
    return switch (this) {
      case DEFAULT -> new OrderStatisticMap<>();
      case TWO_THREE -> OrderStatisticMap.create(null, NARROW);
      case PACKED -> new OrderStatisticMap<>(packed);
    };
  }

  <E extends Comparable<E>> OrderStatisticMultiset<E> multiset(PackedOrder<E> packed) {
    return switch (this) {
      case DEFAULT -> OrderStatisticMultiset.<E>create();
      case TWO_THREE -> OrderStatisticMultiset.create(Ordering.<E>natural(), NARROW);
      case PACKED -> OrderStatisticMultiset.create(packed);
    };
  }
}
