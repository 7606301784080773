package org.abtree.augment.internal.fold;

import java.util.Arrays;
import org.abtree.core.Annotation;
import org.abtree.core.LongSummary;
import org.abtree.core.Node;
import org.abtree.core.Update;
import org.jspecify.annotations.Nullable;

/**
 * The folds of a sum of longs. A node has a running total before each entry and one after the last,
 * so any entries are summed by one subtraction. Only differences matter, and all wrap around alike.
 * A write calls the mapper at most once.
 */
class Sums<K extends @Nullable Object, V extends @Nullable Object>
    implements LongColumns<K, V>, Folds<K, V, Long> {
  private final LongSummary<V> summary;

  Sums(LongSummary<V> summary) {
    this.summary = summary;
  }

  @Override
  public final LongSummary<V> summary() {
    return summary;
  }

  @Override
  public Annotation<K, V, ?> annotation() {
    return this;
  }

  @Override
  public Total<K, V, Long> start() {
    return new Total<>() {
      private long sum;

      @Override
      public void add(Node<K, V> node, int from, int to) {
        sum += sum(node, from, to);
      }

      @Override
      public Long result() {
        return sum;
      }
    };
  }

  @Override
  public boolean mayFailToRemove() {
    return false;
  }

  final long sum(Node<K, V> node, int from, int to) {
    long[] totals = node.state(this);
    return totals[to] - totals[from];
  }

  final long sum(Node<K, V> node) {
    return sum(node, 0, node.size());
  }

  long term(Node<K, V> node, int index) {
    return node.isLeaf() ? summary.mapper().applyAsLong(node.value(index)) : sum(node.child(index));
  }

  @Override
  public long[] build(Node<K, V> node) {
    long[] totals = new long[node.size() + 1];
    for (int i = 0; i < node.size(); i++) {
      totals[i + 1] = totals[i] + term(node, i);
    }
    return totals;
  }

  @Override
  public void inserted(Update<K, V> update) {
    long term = term(update.node(1), update.index(1));
    open(update.node(1), update.index(1), term);
    add(update, 2, term);
  }

  @Override
  public void removed(Update<K, V> update) {
    int index = update.index(1);
    long term = sum(update.node(1), index, index + 1);
    close(update.node(1), index + 1, -term);
    add(update, 2, -term);
  }

  @Override
  public void replaced(Update<K, V> update, V oldValue) {
    Node<K, V> leaf = update.node(1);
    int index = update.index(1);
    add(update, 1, term(leaf, index) - sum(leaf, index, index + 1));
  }

  /**
   * Changes the terms on the path, from the node of height {@code lowest} up. Lowering the totals
   * before a term does as well as raising those after it, so this takes the shorter side.
   */
  private void add(Update<K, V> update, int lowest, long change) {
    for (int height = lowest; change != 0 && height <= update.height(); height++) {
      Node<K, V> node = update.node(height);
      long[] totals = node.state(this);
      int after = update.index(height) + 1;
      boolean isEarly = 2 * after <= node.size();
      long step = isEarly ? -change : change;
      for (int i = isEarly ? 0 : after, end = isEarly ? after : node.size() + 1; i < end; i++) {
        totals[i] += step;
      }
    }
  }

  @Override
  public void split(Node<K, V> parent, int index) {
    Node<K, V> left = parent.child(index);
    Node<K, V> right = parent.child(index + 1);
    long[] whole = left.state(this);
    right.setState(this, Arrays.copyOfRange(whole, left.size(), left.size() + right.size() + 1));
    left.setState(this, Arrays.copyOf(whole, left.size() + 1));
    open(parent, index, 0)[index + 1] += sum(left);
  }

  @Override
  public void fused(Node<K, V> parent, int index, Node<K, V> absorbed) {
    Node<K, V> child = parent.child(index);
    long[] totals = Arrays.copyOf(child.state(this), child.size() + 1);
    int seam = child.size() - absorbed.size();
    for (int i = 1; i <= absorbed.size(); i++) {
      totals[seam + i] = totals[seam] + sum(absorbed, 0, i);
    }
    child.setState(this, totals);
    close(parent, index + 1, 0);
  }

  @Override
  public boolean isValid(Node<K, V> node) {
    for (int i = 0; i < node.size(); i++) {
      if (sum(node, i, i + 1) != term(node, i)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return SharedFolds.areSame(this, other);
  }

  @Override
  public final int hashCode() {
    return SharedFolds.hash(this);
  }
}
