package org.abtree.augment.internal.check;

import java.util.ConcurrentModificationException;
import java.util.function.Supplier;
import org.abtree.core.AbTree;
import org.jspecify.annotations.Nullable;

/** The check that a query makes after it has called user code. */
public final class Callbacks {
  private Callbacks() {}

  /** Throws unless the tree still has the {@link AbTree#version} that the query started from. */
  public static void checkUnchanged(AbTree<?, ?> tree, int version) {
    if (tree.version() != version) {
      throw new ConcurrentModificationException("the structure was changed during the query");
    }
  }

  /**
   * Runs a search that calls user code, such as a comparator, and then makes the check. That also
   * explains whatever a search through changing nodes has thrown.
   */
  public static <T extends @Nullable Object> T unchanged(
      AbTree<?, ?> tree, int version, Supplier<T> search) {
    try {
      return search.get();
    } finally {
      checkUnchanged(tree, version);
    }
  }
}
