package org.abtree.augment.internal.view;

import com.google.common.collect.Ordering;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.abtree.core.AbTree;
import org.abtree.core.Annotation;
import org.abtree.core.Balance;
import org.abtree.core.PackedOrder;
import org.jspecify.annotations.Nullable;

/**
 * Makes the empty trees of one kind of collection. Those in a well-known order are copies of a
 * prototype, so that all they own is one small object.
 */
public final class EmptyTrees<V extends @Nullable Object> {
  private final List<AbTree<?, V>> prototypes = new ArrayList<>();
  private final Balance balance;
  private final List<Annotation<Object, V, ?>> annotations;

  /** The annotations must not look at keys, as they serve keys of every type. */
  public EmptyTrees(Balance balance, List<Annotation<Object, V, ?>> annotations) {
    this.balance = balance;
    this.annotations = annotations;
    for (Comparator<?> order :
        List.<Comparator<?>>of(
            Ordering.natural(),
            Comparator.naturalOrder(),
            Comparator.reverseOrder(),
            PackedOrder.longs(),
            PackedOrder.ints(),
            PackedOrder.doubles())) {
      prototypes.add(create(order, balance));
    }
  }

  /** Returns the order for a tree whose collection has {@code comparator}, null if natural. */
  @SuppressWarnings("unchecked") // The natural order takes any key, or refuses it.
  public static <K extends @Nullable Object> Comparator<? super K> orNatural(
      @Nullable Comparator<? super K> comparator) {
    return comparator != null ? comparator : (Comparator<K>) Comparator.<String>naturalOrder();
  }

  /** Returns an empty tree with the usual balance. A null comparator is the natural order. */
  @SuppressWarnings({"unchecked", "ReferenceEquality"}) // The very order takes the same keys.
  public <K extends @Nullable Object> AbTree<K, V> create(
      @Nullable Comparator<? super K> comparator) {
    Comparator<? super K> order = orNatural(comparator);
    for (AbTree<?, V> prototype : prototypes) {
      if (prototype.comparator() == order) {
        return (AbTree<K, V>) prototype.copy();
      }
    }
    return create(order, balance);
  }

  /** Returns an empty tree with another balance. */
  @SuppressWarnings("unchecked") // The annotations do not look at keys.
  public <K extends @Nullable Object> AbTree<K, V> create(
      @Nullable Comparator<? super K> comparator, Balance other) {
    Comparator<Object> order = (Comparator<Object>) orNatural(comparator);
    return (AbTree<K, V>) new AbTree<>(order, other, annotations);
  }
}
