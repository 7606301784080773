package org.abtree.core;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** The keys of a sequence, which are all null and so all equal: no word and no object. */
final class NoKeys extends Keys {
  static final NoKeys INSTANCE = new NoKeys();

  /** The comparator by which a sequence is known. */
  // The names are frozen: they are part of the stored form.
  enum Order implements Comparator<@Nullable Object> {
    ALL_EQUAL;

    @Override
    @SuppressWarnings("UnusedVariable")
    public int compare(@Nullable Object left, @Nullable Object right) {
      return 0;
    }
  }

  private NoKeys() {
    super(false, false, 0);
  }

  @Override
  @Nullable Object key(Node<?, ?> node, int index) {
    return null;
  }

  @Override
  void store(Node<?, ?> node, int index, long word, long second, @Nullable Object key) {}

  @Override
  int compare(long word, long second, @Nullable Object key, Node<?, ?> node, int index) {
    return 0;
  }

  @Override
  int search(
      Node<?, ?> node, int from, long word, long second, @Nullable Object key, boolean inclusive) {
    return Search.outcome(inclusive ? node.size : from, inclusive && from < node.size);
  }

  @Override
  boolean descend(Path<?, ?> path, @Nullable Object key, boolean inclusive) {
    path.toGap(inclusive ? path.root.weight : 0);
    return path.index > 0;
  }
}
