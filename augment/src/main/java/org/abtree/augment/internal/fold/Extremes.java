package org.abtree.augment.internal.fold;

import java.util.Arrays;
import org.abtree.core.Annotation;
import org.abtree.core.LongSummary;
import org.abtree.core.Node;
import org.abtree.core.Update;
import org.jspecify.annotations.Nullable;

/**
 * The folds of a maximum or minimum of longs. A node has its own at index 0, and that of entry i at
 * i + 1. A write stops climbing at the first node whose own stays as it was.
 */
record Extremes<K extends @Nullable Object, V extends @Nullable Object>(
    @Override LongSummary<V> summary) implements LongColumns<K, V>, Folds<K, V, Long> {

  @Override
  public Annotation<K, V, ?> annotation() {
    return this;
  }

  @Override
  public Total<K, V, Long> start() {
    return new Total<>() {
      private long extreme = summary.operation().identity();

      @Override
      public void add(Node<K, V> node, int from, int to) {
        long[] column = node.state(Extremes.this);
        extreme = better(extreme, to - from == node.size() ? column[0] : fold(column, from, to));
      }

      @Override
      public Long result() {
        return extreme;
      }
    };
  }

  private long better(long one, long other) {
    return summary.operation().apply(one, other);
  }

  private long fold(long[] column, int from, int to) {
    long extreme = summary.operation().identity();
    for (int i = from; i < to; i++) {
      extreme = better(extreme, column[i + 1]);
    }
    return extreme;
  }

  private long term(Node<K, V> node, int index) {
    return node.isLeaf()
        ? summary.mapper().applyAsLong(node.value(index))
        : node.child(index).state(this)[0];
  }

  @Override
  public long[] build(Node<K, V> node) {
    long[] column = new long[node.size() + 1];
    for (int i = 0; i < node.size(); i++) {
      column[i + 1] = term(node, i);
    }
    column[0] = fold(column, 0, node.size());
    return column;
  }

  @Override
  public void inserted(Update<K, V> update) {
    Node<K, V> leaf = update.node(1);
    int index = update.index(1);
    long[] column = open(leaf, index, 0);
    column[index + 1] = term(leaf, index);
    climb(update, better(column[0], column[index + 1]));
  }

  @Override
  public void removed(Update<K, V> update) {
    Node<K, V> leaf = update.node(1);
    int index = update.index(1);
    long gone = leaf.state(this)[index + 1];
    long[] column = close(leaf, index + 1, 0);
    climb(update, gone == column[0] ? fold(column, 0, leaf.size()) : column[0]);
  }

  @Override
  public void replaced(Update<K, V> update, V oldValue) {
    Node<K, V> leaf = update.node(1);
    climb(update, replace(leaf, update.index(1), term(leaf, update.index(1))));
  }

  /** Gives the leaf its extreme, and goes up for as long as that changes anything. */
  private void climb(Update<K, V> update, long ofLeaf) {
    long extreme = ofLeaf;
    for (int height = 1; extreme != update.node(height).state(this)[0]; height++) {
      update.node(height).state(this)[0] = extreme;
      if (height == update.height()) {
        return;
      }
      extreme = replace(update.node(height + 1), update.index(height + 1), extreme);
    }
  }

  /** Sets the long of an entry, and returns what the node's extreme is to be. */
  private long replace(Node<K, V> node, int index, long term) {
    long[] column = node.state(this);
    boolean hasLost = column[index + 1] == column[0] && better(term, column[0]) != term;
    column[index + 1] = term;
    return hasLost ? fold(column, 0, node.size()) : better(column[0], term);
  }

  @Override
  public boolean isValid(Node<K, V> node) {
    return Arrays.equals(Arrays.copyOf(node.state(this), node.size() + 1), build(node));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return SharedFolds.areSame(this, other);
  }

  @Override
  public int hashCode() {
    return SharedFolds.hash(this);
  }
}
