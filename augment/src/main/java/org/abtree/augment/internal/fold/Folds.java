package org.abtree.augment.internal.fold;

import static java.util.Objects.requireNonNull;

import org.abtree.core.Annotation;
import org.abtree.core.Balance;
import org.abtree.core.LongSummary;
import org.abtree.core.Node;
import org.abtree.core.Summary;
import org.jspecify.annotations.Nullable;

/**
 * An annotation from which any neighbouring entries of a node can be folded, which is to say summed
 * up by a {@link Summary}. {@link SharedFolds} says when two are equal.
 */
public interface Folds<
    K extends @Nullable Object, V extends @Nullable Object, S extends @Nullable Object> {
  Balance BALANCE = Balance.degree(32, 128);

  /** A fold in the making, which takes in entries from left to right. */
  interface Total<
      K extends @Nullable Object, V extends @Nullable Object, S extends @Nullable Object> {
    /** Takes in the entries [from, to) of a node, which are not none. */
    void add(Node<K, V> node, int from, int to);

    S result();
  }

  /** Returns the annotation that suits a summary. */
  @SuppressWarnings("unchecked") // The summaries of a LongSummary are Longs, and it takes a V.
  static <K extends @Nullable Object, V extends @Nullable Object, S extends @Nullable Object>
      Folds<K, V, S> of(Summary<? super K, ? super V, S> summary) {
    if (!(requireNonNull(summary, "summary") instanceof LongSummary<?> any)) {
      return new PartialFolds<>(summary);
    }
    LongSummary<V> longs = (LongSummary<V>) any;
    return (Folds<K, V, S>)
        (longs.operation() == LongSummary.Operation.SUM
            ? new Sums<K, V>(longs)
            : new Extremes<K, V>(longs));
  }

  Summary<? super K, ? super V, S> summary();

  /** Returns this object, as a tree takes it. */
  Annotation<K, V, ?> annotation();

  /** Returns the total of no entries. */
  Total<K, V, S> start();

  /** Returns where to divide two or more entries so that both parts are cheap to fold. */
  default int middle(Node<K, V> node, int from, int to) {
    return (from + to) >>> 1;
  }

  /** Returns whether the removal of an item may call the summary, and so throw. */
  default boolean mayFailToRemove() {
    return true;
  }
}
