package org.abtree.augment.internal.view;

import java.util.ConcurrentModificationException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * A fail-fast iterator that knows its length and can be cut in two: all that a {@link Splitter}
 * needs. After a concurrent change {@code hasNext} says yes, so that {@code next} throws and no
 * loop ends in silence.
 *
 * @param <T> the type of the elements
 * @param <S> the type of a part that is split off
 */
public interface Traversal<T extends @Nullable Object, S extends Traversal<T, S>>
    extends Iterator<T> {
  /** Returns the number of elements to come. */
  long remaining();

  /** Hands the first half of the elements to come, at least two, to a new traversal. */
  S splitOff();

  /** Returns whether the collection has changed other than through this traversal. */
  boolean isStale();

  /** Throws {@link ConcurrentModificationException} if this traversal is stale. */
  default void checkNotStale() {
    if (isStale()) {
      throw new ConcurrentModificationException("the collection was changed during the iteration");
    }
  }
}
