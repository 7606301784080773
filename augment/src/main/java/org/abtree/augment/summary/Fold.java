package org.abtree.augment.summary;

import java.util.function.Predicate;
import org.abtree.augment.internal.support.Callbacks;
import org.abtree.augment.internal.view.Span;
import org.abtree.core.AbTree;
import org.abtree.core.Annotation;
import org.abtree.core.Node;
import org.abtree.core.Summary;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a span of a tree, which takes in whole nodes by their stored summaries where it
 * can. It opens the nodes on the paths to the two ends and to the item at which it stops.
 */
final class Fold<
    K extends @Nullable Object, V extends @Nullable Object, S extends @Nullable Object> {
  static final int NOT_FOUND = -1;

  private final AbTree<K, V> tree;
  private final Summary<? super K, ? super V, S> summary;
  private final Annotation<K, V, S> annotation;
  private final Predicate<? super S> stop;
  private final int version;
  private S total;

  Fold(
      AbTree<K, V> tree,
      Summary<? super K, ? super V, S> summary,
      Annotation<K, V, S> annotation,
      Predicate<? super S> stop) {
    this.tree = tree;
    this.summary = summary;
    this.annotation = annotation;
    this.stop = stop;
    this.version = tree.version();
    this.total = summary.identity();
    Callbacks.checkUnchanged(tree, version);
  }

  /** Returns the summary of the items taken in, in the order of the tree. */
  S total() {
    return total;
  }

  /** Takes in items until one would make the total pass, and returns its rank in the tree. */
  int run(Span span) {
    Node<K, V> root = tree.root();
    return span.size() == 0 ? NOT_FOUND : run(root, span.start(), span.end(), span.descending());
  }

  /** The positions [from, to) overlap the node, and may stick out of it. */
  private int run(Node<K, V> node, int from, int to, boolean descending) {
    boolean whole = from <= 0 && to >= node.weight();
    if (whole && takeIn(node.state(annotation), descending)) {
      return NOT_FOUND;
    }
    int first = node.indexAt(Math.max(from, 0));
    int last = node.indexAt(Math.min(to, node.weight()) - 1);
    for (int step = 0; step <= last - first; step++) {
      int index = descending ? last - step : first + step;
      if (node.isLeaf()) {
        if (!takeIn(summary.of(node.key(index), node.value(index)), descending)) {
          return index;
        }
      } else {
        int offset = node.offset(index);
        int found = run(node.child(index), from - offset, to - offset, descending);
        if (found != NOT_FOUND) {
          return offset + found;
        }
      }
    }
    // Rounding can make a node pass although its parts, added one by one, fall just short.
    int farEnd = descending ? 0 : node.weight() - 1;
    return whole ? farEnd : NOT_FOUND;
  }

  /** Adds {@code part} to the total, and returns true, unless the result would pass. */
  private boolean takeIn(S part, boolean descending) {
    S extended = descending ? summary.combine(part, total) : summary.combine(total, part);
    boolean passes = stop.test(extended);
    Callbacks.checkUnchanged(tree, version);
    if (!passes) {
      total = extended;
    }
    return !passes;
  }
}
