package org.abtree.augment.internal.fold;

import org.abtree.core.Annotation;
import org.abtree.core.Node;
import org.abtree.core.Summary;
import org.abtree.core.Update;
import org.jspecify.annotations.Nullable;

/**
 * The folds of any summary, as {@link Partials} in each node. A write folds one group of its leaf
 * anew, and makes O(log b) combinations in each node of its path.
 */
record PartialFolds<
        K extends @Nullable Object, V extends @Nullable Object, S extends @Nullable Object>(
    @Override Summary<? super K, ? super V, S> summary)
    implements Annotation<K, V, Partials<S>>, Folds<K, V, S> {

  /** The size of a new group. One splits when it has half as many items again. */
  private static final int GROUP = 8;

  @Override
  public Annotation<K, V, ?> annotation() {
    return this;
  }

  @Override
  public Total<K, V, S> start() {
    return new Total<>() {
      private boolean isEmpty = true;
      private @Nullable S total;

      /** Takes whole groups as they are stored, and the items on either side one by one. */
      @Override
      public void add(Node<K, V> node, int from, int to) {
        Partials<S> partials = node.state(PartialFolds.this);
        int first = from == 0 ? 0 : partials.groupAt(from - 1) + 1;
        int end = partials.groupAt(to);
        if (first >= end) {
          add(foldItems(node, from, to));
          return;
        }
        if (from < partials.start(first)) {
          add(foldItems(node, from, partials.start(first)));
        }
        add(partials.fold(summary, first, end));
        if (partials.start(end) < to) {
          add(foldItems(node, partials.start(end), to));
        }
      }

      @SuppressWarnings("NullAway") // The total is an S unless it is empty.
      private void add(S fold) {
        total = isEmpty ? fold : summary.combine(total, fold);
        isEmpty = false;
      }

      @Override
      @SuppressWarnings("NullAway")
      public S result() {
        return isEmpty ? summary.identity() : total;
      }
    };
  }

  /** Divides where the binary tree does, if the entries span several groups. */
  @Override
  public int middle(Node<K, V> node, int from, int to) {
    Partials<S> partials = node.state(this);
    int first = partials.groupAt(from);
    int last = partials.groupAt(to - 1);
    return first == last
        ? (from + to) >>> 1
        : partials.start(last & -Integer.highestOneBit(first ^ last));
  }

  private S foldItems(Node<K, V> leaf, int from, int to) {
    S fold = from == to ? summary.identity() : summary.of(leaf.key(from), leaf.value(from));
    for (int i = from + 1; i < to; i++) {
      fold = summary.combine(fold, summary.of(leaf.key(i), leaf.value(i)));
    }
    return fold;
  }

  private S foldGroup(Node<K, V> node, Partials<S> partials, int group) {
    return node.isLeaf()
        ? foldItems(node, partials.start(group), partials.start(group + 1))
        : node.child(group).state(this).total();
  }

  /** Sets the folds of the groups [from, to), and all folds of several groups. */
  private Partials<S> filled(Node<K, V> node, Partials<S> partials, int from, int to) {
    for (int group = from; group < to; group++) {
      partials.setGroup(group, foldGroup(node, partials, group));
    }
    partials.refold(summary, 0, partials.groups - 1);
    return partials;
  }

  @Override
  public Partials<S> build(Node<K, V> node) {
    int groups = node.isLeaf() ? Math.max((node.size() + GROUP / 2) / GROUP, 1) : node.size();
    Partials<S> partials = new Partials<>(groups, node.isLeaf());
    for (int group = 1; node.isLeaf() && group <= groups; group++) {
      partials.setStart(group, (int) ((long) group * node.size() / groups));
    }
    return filled(node, partials, 0, groups);
  }

  @Override
  public Partials<S> copy(Node<K, V> node) {
    return node.state(this).copy();
  }

  @Override
  public void inserted(Update<K, V> update) {
    changed(update, 1);
  }

  @Override
  public void removed(Update<K, V> update) {
    changed(update, -1);
  }

  @Override
  public void replaced(Update<K, V> update, V oldValue) {
    changed(update, 0);
  }

  private void changed(Update<K, V> update, int change) {
    Node<K, V> leaf = update.node(1);
    Partials<S> partials = leaf.state(this);
    int group = Math.min(partials.groupAt(update.index(1)), partials.groups - 1);
    partials.grow(group, change);
    int start = partials.start(group);
    int end = partials.start(group + 1);
    if (end - start > GROUP + GROUP / 2) {
      Partials<S> halved = partials.spliced(group, 1, 2);
      halved.setStart(group + 1, (start + end) >>> 1);
      leaf.setState(this, filled(leaf, halved, group, group + 2));
    } else if (start == end && partials.groups > 1) {
      leaf.setState(this, filled(leaf, partials.spliced(group, 1, 0), group, group));
    } else {
      refresh(leaf, group);
    }
    for (int height = 2; height <= update.height(); height++) {
      refresh(update.node(height), update.index(height));
    }
  }

  private void refresh(Node<K, V> node, int group) {
    Partials<S> partials = node.state(this);
    partials.setGroup(group, foldGroup(node, partials, group));
    partials.refold(summary, group, group);
  }

  @Override
  public void split(Node<K, V> parent, int index) {
    regroup(parent, index, 1, 2);
  }

  @Override
  public void fused(Node<K, V> parent, int index, Node<K, V> absorbed) {
    regroup(parent, index, 2, 1);
  }

  private void regroup(Node<K, V> parent, int index, int dropped, int added) {
    for (int child = index; child < index + added; child++) {
      parent.child(child).setState(this, build(parent.child(child)));
    }
    Partials<S> partials = parent.state(this).spliced(index, dropped, added);
    parent.setState(this, filled(parent, partials, index, index + added));
  }

  /** Folds that are associative only up to rounding, as sums of doubles are, may fail this. */
  @Override
  public boolean isValid(Node<K, V> node) {
    Partials<S> partials = node.state(this);
    return partials.isLike(filled(node, partials.copy(), 0, partials.groups), node);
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
