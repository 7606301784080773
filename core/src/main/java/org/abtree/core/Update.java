package org.abtree.core;

import org.jspecify.annotations.Nullable;

/**
 * The item that was inserted, removed or given a new value, and the path from the root to its leaf.
 * It is valid during the call of the hook. Heights run from 1, the leaf, to {@link #height}, the
 * root; any other is refused with an {@link IndexOutOfBoundsException}.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class Update<K extends @Nullable Object, V extends @Nullable Object> {
  private final Path<K, V> path;
  private final Item item;
  private final int rank;

  Update(Path<K, V> path, Item item) {
    this.path = path;
    this.item = item;
    this.rank = path.rank();
  }

  /** Returns the height of the root. */
  public int height() {
    return path.height();
  }

  /** Returns the node of that height on the path. It is writable. */
  public Node<K, V> node(int height) {
    return path.node(height);
  }

  /**
   * Returns the child that the path takes from that node; in the leaf, where the item is or was.
   */
  public int index(int height) {
    return path.index(height);
  }

  /** Returns the number of items before this one in the whole tree. */
  public int rank() {
    return rank;
  }

  /** Returns the item's key. */
  public K key() {
    return path.leaf().layout.key(item);
  }

  /** Returns the item's value; after a replacement, the new one. */
  @SuppressWarnings({"unchecked", "NullAway"}) // The item was made from a V.
  public V value() {
    return (V) item.value();
  }
}
