package org.abtree.augment.internal.fold;

import static java.util.Objects.requireNonNull;

import java.util.function.Predicate;
import org.abtree.augment.internal.check.Callbacks;
import org.abtree.augment.internal.view.Span;
import org.abtree.core.AbTree;
import org.abtree.core.Node;
import org.jspecify.annotations.Nullable;

/**
 * One search for the first item of a span at which the running fold passes a test. It takes in
 * whole entries while they do not pass, and halves those that do.
 */
public final class PrefixSearch<
    K extends @Nullable Object, V extends @Nullable Object, S extends @Nullable Object> {
  private static final int NONE = -1;

  private final Folds<K, V, S> folds;
  private final AbTree<K, V> tree;
  private final Span span;
  private final Predicate<? super S> test;
  private final int version;

  /** The fold of all that has been taken in, in the order of the tree. */
  private S total;

  private PrefixSearch(
      Folds<K, V, S> folds, AbTree<K, V> tree, Span span, Predicate<? super S> test) {
    this.folds = folds;
    this.tree = tree;
    this.span = span;
    this.test = requireNonNull(test, "test");
    this.version = tree.version();
    this.total = folds.summary().identity();
  }

  /** Returns the rank of that item, or −1 if there is none. */
  public static <K extends @Nullable Object, V extends @Nullable Object, S extends @Nullable Object>
      int firstRank(Folds<K, V, S> folds, AbTree<K, V> tree, Span span, Predicate<? super S> test) {
    PrefixSearch<K, V, S> search = new PrefixSearch<>(folds, tree, span, test);
    Node<K, V> root = tree.root();
    return Callbacks.unchanged(
        tree, search.version, () -> span.size() == 0 ? NONE : search.find(root, 0, root.size(), 0));
  }

  /** Searches the entries [from, to) of a node whose first item has the rank {@code base}. */
  private int find(Node<K, V> node, int from, int to, int base) {
    int start = base + node.offset(from);
    int end = base + node.offset(to);
    if (end <= span.start() || start >= span.end()) {
      return NONE;
    }
    if (span.start() <= start && end <= span.end()) {
      return takesIn(node, from, to) ? NONE : narrow(node, from, to, base);
    }
    if (to - from == 1) {
      return find(node.child(from), 0, node.child(from).size(), start);
    }
    int middle = folds.middle(node, from, to);
    int rank = span.descending() ? find(node, middle, to, base) : find(node, from, middle, base);
    if (rank != NONE) {
      return rank;
    }
    return span.descending() ? find(node, from, middle, base) : find(node, middle, to, base);
  }

  /**
   * Returns the item among entries that pass together. If the first half does not, the second is
   * not asked, so rounding cannot make the search miss.
   */
  private int narrow(Node<K, V> node, int from, int to, int base) {
    int low = from;
    for (int high = to; high - low > 1; ) {
      int middle = folds.middle(node, low, high);
      if (span.descending() ? !takesIn(node, middle, high) : takesIn(node, low, middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    int rank = base + node.offset(low);
    return node.isLeaf() ? rank : narrow(node.child(low), 0, node.child(low).size(), rank);
  }

  /** Adds some entries to the total, and returns true, unless the result would pass. */
  private boolean takesIn(Node<K, V> node, int from, int to) {
    Folds.Total<K, V, S> part = folds.start();
    part.add(node, from, to);
    S extended =
        span.descending()
            ? folds.summary().combine(part.result(), total)
            : folds.summary().combine(total, part.result());
    boolean passes = test.test(extended);
    Callbacks.checkUnchanged(tree, version);
    if (!passes) {
      total = extended;
    }
    return !passes;
  }
}
