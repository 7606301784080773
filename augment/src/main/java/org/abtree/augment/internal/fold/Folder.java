package org.abtree.augment.internal.fold;

import org.abtree.core.Node;
import org.jspecify.annotations.Nullable;

/**
 * A {@link org.abtree.core.Summary} that takes several items at once. It may overwrite and return
 * the {@code spare} fold, which is no longer needed, if it also makes true copies.
 */
public interface Folder<
    K extends @Nullable Object, V extends @Nullable Object, S extends @Nullable Object> {
  /** Returns the fold of a leaf's items [from, to), which are none only in an empty tree. */
  S fold(Node<K, V> leaf, int from, int to, @Nullable S spare);

  S combine(S left, S right, @Nullable S spare);

  /** Returns a fold that stays as it is when the given one is overwritten. */
  default S copy(S fold) {
    return fold;
  }
}
