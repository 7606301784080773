package org.abtree.core;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Keeps the summary of each node in a {@link Total}, which {@link Node#state} hands out boxed. */
// The names are frozen: they are part of the stored form.
record LongSummaryAnnotation<K extends @Nullable Object, V extends @Nullable Object>(
    LongSummary<V> summary) implements Annotation<K, V, Object>, Serializable {

  static final class Total {
    long value;
  }

  @Override
  public Object build(Node<K, V> node) {
    Total total = new Total();
    total.value = fold(node);
    return total;
  }

  @Override
  public void inserted(Update<K, V> update) {
    long added = summary.mapper().applyAsLong(update.value());
    for (int height = 1; height <= update.height(); height++) {
      Total total = total(update.node(height));
      total.value = summary.operation().apply(total.value, added);
    }
  }

  @Override
  public void removed(Update<K, V> update) {
    for (int height = 1; height <= update.height(); height++) {
      total(update.node(height)).value = fold(update.node(height));
    }
  }

  @Override
  public void replaced(Update<K, V> update, V oldValue) {
    removed(update);
  }

  @Override
  public boolean isValid(Node<K, V> node) {
    return total(node).value == fold(node);
  }

  private Total total(Node<K, V> node) {
    return (Total) requireNonNull(node.storedState(this));
  }

  private long fold(Node<K, V> node) {
    long total = summary.operation().identity();
    for (int i = 0; i < node.size; i++) {
      long next =
          node.isLeaf() ? summary.mapper().applyAsLong(node.value(i)) : total(node.child(i)).value;
      total = summary.operation().apply(total, next);
    }
    return total;
  }
}
