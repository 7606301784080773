package org.abtree.augment.internal.support;

import java.util.ConcurrentModificationException;
import org.abtree.core.AbTree;

/** The check that a query makes after it has called user code. */
public final class Callbacks {
  private Callbacks() {}

  /** Throws unless the tree still has the {@link AbTree#version} that the query started from. */
  public static void checkUnchanged(AbTree<?, ?> tree, int version) {
    if (tree.version() != version) {
      throw new ConcurrentModificationException("the structure was changed during the query");
    }
  }
}
