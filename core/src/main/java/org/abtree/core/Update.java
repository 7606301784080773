package org.abtree.core;

import org.jspecify.annotations.Nullable;

/**
 * The item that was inserted, removed or given a new value, and the path from the root to its leaf.
 * It is valid during the call of the hook; a tree uses the same object for its next update. Heights
 * run from 1, the leaf, to {@link #height}, the root; any other is refused with an {@link
 * IndexOutOfBoundsException}.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class Update<K extends @Nullable Object, V extends @Nullable Object> {
  private final Path<K, V> path;

  // An item that is in its leaf is read there. One that has left has its words in the path.
  private boolean hasLeft;
  private @Nullable Object leftKey;
  private @Nullable Object leftValue;

  private Update(Path<K, V> path) {
    this.path = path;
  }

  static <K extends @Nullable Object, V extends @Nullable Object> Update<K, V> of(Path<K, V> path) {
    if (path.update == null) {
      path.update = new Update<>(path);
    }
    return path.update;
  }

  /** Returns the height of the root. */
  public int height() {
    return path.turns.length + 1;
  }

  /** Returns the node of that height on the path. It is writable. */
  public Node<K, V> node(int height) {
    return height == 1 ? path.leaf : path.branches[height - 2];
  }

  /**
   * Returns the child that the path takes from that node; in the leaf, where the item is or was.
   */
  public int index(int height) {
    return height == 1 ? path.index : path.turns[height - 2];
  }

  /** Returns the number of items before this one in the whole tree, in O(log n). */
  public int rank() {
    return path.rank();
  }

  /** Returns the item's key. */
  @SuppressWarnings({"unchecked", "NullAway"}) // The item was made from a K.
  public K key() {
    return hasLeft
        ? (K) path.leaf.layout.keys.decode(path.word, path.second, leftKey)
        : path.leaf.key(path.index);
  }

  /**
   * Returns the item's key as {@link Node#packedKey} does.
   *
   * @throws IllegalStateException if it has no packed form
   */
  public long packedKey() {
    Node.checkPacked(path.leaf.layout.keys.hasWord);
    return hasLeft ? path.word : path.leaf.word(path.index);
  }

  /**
   * Returns the second part of the item's key as {@link Node#packedSecond} does.
   *
   * @throws IllegalStateException if there is none, or it has no packed form
   */
  public long packedSecond() {
    Node.checkPacked(path.leaf.layout.keys.hasSecond);
    return hasLeft ? path.second : path.leaf.second(path.index);
  }

  /** Returns the item's value; after a replacement, the new one. */
  @SuppressWarnings({"unchecked", "NullAway"}) // The item was made from a V.
  public V value() {
    return (V) (hasLeft ? leftValue : path.leaf.content(path.index));
  }

  /** Notes the item at the end of the path, which is about to leave. */
  void noteLeaving() {
    Keys keys = path.leaf.layout.keys;
    hasLeft = true;
    path.word = keys.hasWord ? path.leaf.word(path.index) : 0;
    path.second = keys.hasSecond ? path.leaf.second(path.index) : 0;
    leftKey = keys.objectsOf(path.leaf, path.index);
    leftValue = path.leaf.content(path.index);
  }

  Item leftItem() {
    return new Item(path.word, path.second, leftKey, leftValue);
  }

  /** Lets go of an item that has left. */
  void forget() {
    hasLeft = false;
    leftKey = null;
    leftValue = null;
  }
}
