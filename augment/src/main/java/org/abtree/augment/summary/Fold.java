package org.abtree.augment.summary;

import java.util.function.Predicate;
import org.abtree.augment.internal.check.Callbacks;
import org.abtree.augment.internal.fold.FoldWalk;
import org.abtree.augment.internal.fold.Folder;
import org.abtree.augment.internal.fold.Folds;
import org.abtree.augment.internal.view.Span;
import org.abtree.core.AbTree;
import org.abtree.core.Node;
import org.abtree.core.Summary;
import org.jspecify.annotations.Nullable;

/** One pass over a span of a tree, which takes in items until one would make their total pass. */
final class Fold<K extends @Nullable Object, V extends @Nullable Object, S extends @Nullable Object>
    extends FoldWalk<K, V, S> {
  private final AbTree<K, V> tree;
  private final Summary<? super K, ? super V, S> summary;
  private final Predicate<? super S> stop;
  private final boolean descending;
  private final int version;
  private S total;
  private int stoppedAt;

  Fold(
      AbTree<K, V> tree,
      Summary<? super K, ? super V, S> summary,
      Folds<K, V, S> folds,
      Span span,
      Predicate<? super S> stop) {
    super(folds, span.start(), span.end(), span.descending());
    this.tree = tree;
    this.summary = summary;
    this.stop = stop;
    this.descending = span.descending();
    this.version = tree.version();
    this.total = summary.identity();
    Callbacks.checkUnchanged(tree, version);
  }

  /** Returns the annotation that keeps the folds of a summary. */
  static <K extends @Nullable Object, V extends @Nullable Object, S extends @Nullable Object>
      Folds<K, V, S> annotation(Summary<? super K, ? super V, S> summary) {
    return new Folds<>(
        new Folder<K, V, S>() {
          @Override
          public S fold(Node<K, V> leaf, int from, int to, @Nullable S spare) {
            S fold = from == to ? summary.identity() : summary.of(leaf.key(from), leaf.value(from));
            for (int i = from + 1; i < to; i++) {
              fold = summary.combine(fold, summary.of(leaf.key(i), leaf.value(i)));
            }
            return fold;
          }

          @Override
          public S combine(S left, S right, @Nullable S spare) {
            return summary.combine(left, right);
          }
        });
  }

  /** Returns the summary of the items taken in, in the order of the tree. */
  S total() {
    return total;
  }

  /** Returns the rank of the item at which the pass was stopped. */
  int stoppedAt() {
    return stoppedAt;
  }

  /** Adds {@code part} to the total, and returns true, unless the result would pass. */
  @Override
  protected boolean takesWhole(S part) {
    S extended = descending ? summary.combine(part, total) : summary.combine(total, part);
    boolean passes = stop.test(extended);
    Callbacks.checkUnchanged(tree, version);
    if (!passes) {
      total = extended;
    }
    return !passes;
  }

  @Override
  protected boolean takesItem(Node<K, V> leaf, int index, int rank) {
    stoppedAt = rank;
    return takesWhole(summary.of(leaf.key(index), leaf.value(index)));
  }

  /** Rounding can make a stretch pass although its parts, added one by one, fall just short. */
  @Override
  protected boolean goesOnAfterParts(int rank) {
    stoppedAt = rank;
    return false;
  }
}
