package org.abtree.augment.internal.fold;

import java.util.Arrays;
import org.abtree.core.Annotation;
import org.abtree.core.Balance;
import org.abtree.core.Node;
import org.abtree.core.Update;
import org.jspecify.annotations.Nullable;

/**
 * Keeps {@link Partials} in each node. A write folds one group of its leaf anew, and makes O(log b)
 * combinations in each node of its path.
 */
public final class Folds<
        K extends @Nullable Object, V extends @Nullable Object, S extends @Nullable Object>
    implements Annotation<K, V, Partials<S>> {
  public static final Balance BALANCE = Balance.degree(32, 128);

  /** The size of a new group. One splits when it has half as many items again. */
  private static final int GROUP = 8;

  private final Folder<K, V, S> folder;

  public Folds(Folder<K, V, S> folder) {
    this.folder = folder;
  }

  /** Returns the fold of all items under a node, in O(1). */
  public S total(Node<K, V> node) {
    return node.state(this).total();
  }

  @Override
  public Partials<S> build(Node<K, V> node) {
    Partials<S> partials;
    if (node.isLeaf()) {
      int[] ends = new int[Math.max((node.size() + GROUP / 2) / GROUP, 1)];
      Arrays.setAll(ends, group -> (int) ((group + 1L) * node.size() / ends.length));
      partials = Partials.ofLeaf(ends);
    } else {
      partials = Partials.ofBranch(node.size());
    }
    return filled(node, partials, 0, partials.groups());
  }

  @Override
  public Partials<S> copy(Node<K, V> node) {
    return node.state(this).copy(folder);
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
    int group = partials.account(update.index(1), change);
    int start = partials.start(leaf, group);
    int end = partials.start(leaf, group + 1);
    if (end - start > GROUP + GROUP / 2) {
      Partials<S> halved = partials.spliced(group, 1, 2);
      halved.setEnd(group, (start + end) >>> 1);
      halved.setEnd(group + 1, end);
      leaf.setState(this, filled(leaf, halved, group, group + 2));
    } else if (start == end && partials.groups() > 1) {
      leaf.setState(this, filled(leaf, partials.spliced(group, 1, 0), group, group));
    } else {
      refresh(leaf, group);
    }
    for (int height = 2; height <= update.height(); height++) {
      refresh(update.node(height), update.index(height));
    }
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
    return partials.start(node, partials.groups()) == node.weight()
        && partials.hasSameFolds(filled(node, partials.copy(folder), 0, partials.groups()));
  }

  private void refresh(Node<K, V> node, int group) {
    Partials<S> partials = node.state(this);
    partials.setGroup(group, foldOf(node, partials, group));
    partials.refold(folder, group);
  }

  /** Sets the folds of the groups [from, to), and all folds of several groups. */
  private Partials<S> filled(Node<K, V> node, Partials<S> partials, int from, int to) {
    for (int group = from; group < to; group++) {
      partials.setGroup(group, foldOf(node, partials, group));
    }
    partials.refoldAll(folder);
    return partials;
  }

  private S foldOf(Node<K, V> node, Partials<S> partials, int group) {
    return node.isLeaf()
        ? folder.fold(
            node,
            partials.start(node, group),
            partials.start(node, group + 1),
            partials.fold(group, group + 1))
        : total(node.child(group));
  }
}
