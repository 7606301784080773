package org.abtree.augment.rank;

import org.abtree.augment.internal.view.Span;
import org.abtree.core.AbTree;
import org.abtree.core.Annotation;
import org.abtree.core.Node;
import org.abtree.core.Update;
import org.jspecify.annotations.Nullable;

/**
 * Sums the <em>repeats</em> of a multiset: the occurrences of each element beyond its first, which
 * the tree's weights count. So an element that comes or goes with one occurrence changes no state.
 *
 * <p>The state of a branch holds, for each child, the repeats up to and including that child, and
 * that of a leaf only its total. So every state ends with the total.
 */
final class Counts<E extends @Nullable Object> implements Annotation<E, Integer, long[]> {
  private static final Counts<?> INSTANCE = new Counts<>();

  private Counts() {}

  @SuppressWarnings("unchecked") // It never looks at an element.
  static <E extends @Nullable Object> Counts<E> instance() {
    return (Counts<E>) INSTANCE;
  }

  private static <E extends @Nullable Object> long[] sums(Node<E, Integer> node) {
    return node.state(instance());
  }

  private static long total(long[] sums) {
    return sums[sums.length - 1];
  }

  /** Returns the occurrences of the first {@code rank} distinct elements, in O(log n). */
  static <E extends @Nullable Object> long before(AbTree<E, Integer> tree, int rank) {
    Node<E, Integer> node = tree.root();
    if (rank == node.weight()) {
      return rank + total(sums(node));
    }
    long occurrences = rank;
    int position = rank;
    while (!node.isLeaf()) {
      int index = node.indexAt(position);
      occurrences += index == 0 ? 0 : sums(node)[index - 1];
      position -= node.offset(index);
      node = node.child(index);
    }
    return occurrences + (total(sums(node)) == 0 ? 0 : repeats(node, position));
  }

  /** Returns the occurrences of the distinct elements of {@code span}, in O(log n). */
  static long within(AbTree<?, Integer> tree, Span span) {
    return before(tree, span.end()) - before(tree, span.start());
  }

  /** Returns the rank of the distinct element that an existing occurrence is of, in O(log n). */
  static <E extends @Nullable Object> int rankOf(AbTree<E, Integer> tree, long occurrence) {
    Node<E, Integer> node = tree.root();
    long left = occurrence;
    int rank = 0;
    while (!node.isLeaf()) {
      int index = 0;
      for (int high = node.size() - 1; index < high; ) {
        int middle = (index + high + 1) >>> 1;
        if (beforeChild(node, middle) <= left) {
          index = middle;
        } else {
          high = middle - 1;
        }
      }
      left -= beforeChild(node, index);
      rank += node.offset(index);
      node = node.child(index);
    }
    if (total(sums(node)) == 0) {
      return rank + (int) left;
    }
    int index = 0;
    while (left >= node.value(index)) {
      left -= node.value(index++);
    }
    return rank + index;
  }

  private static long beforeChild(Node<?, Integer> branch, int index) {
    return index == 0 ? 0 : branch.offset(index) + sums(branch)[index - 1];
  }

  private static long repeats(Node<?, Integer> leaf, int end) {
    long sum = 0;
    for (int i = 0; i < end; i++) {
      sum += leaf.value(i) - 1;
    }
    return sum;
  }

  @Override
  public long[] build(Node<E, Integer> node) {
    if (node.isLeaf()) {
      return new long[] {repeats(node, node.size())};
    }
    long[] sums = new long[node.size()];
    long sum = 0;
    for (int i = 0; i < sums.length; i++) {
      sum += total(sums(node.child(i)));
      sums[i] = sum;
    }
    return sums;
  }

  @Override
  public long[] copy(Node<E, Integer> node) {
    return sums(node).clone();
  }

  @Override
  public void inserted(Update<E, Integer> update) {
    add(update, update.value() - 1);
  }

  @Override
  public void removed(Update<E, Integer> update) {
    add(update, 1 - update.value());
  }

  @Override
  public void replaced(Update<E, Integer> update, Integer oldValue) {
    add(update, update.value() - oldValue);
  }

  private void add(Update<E, Integer> update, int change) {
    if (change == 0) {
      return;
    }
    sums(update.node(1))[0] += change;
    for (int height = 2; height <= update.height(); height++) {
      long[] sums = sums(update.node(height));
      for (int i = update.index(height); i < sums.length; i++) {
        sums[i] += change;
      }
    }
  }
}
