package org.abtree.core;

import static java.util.Objects.checkIndex;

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
public final class Update<K extends @Nullable Object, V extends @Nullable Object>
    extends Path<K, V> {
  /** Counts the searches that have used this path, so that one can tell if another came between. */
  int uses;

  /** The thread that has last written through a {@link Slot}, or 0. */
  long writer;

  /** The writer's aid for long runs of equal keys, once it has met one. */
  @Nullable Ties<K, V> ties;

  // The words of the item. Its objects are read from the leaf, unless it has left.
  long word;
  long second;
  private boolean hasLeft;
  private @Nullable Object leftKey;
  private @Nullable Object leftValue;

  Update(Layout<K, V> layout) {
    super(layout);
  }

  /** Returns the height of the root. */
  public int height() {
    return branches + 1;
  }

  /** Returns the node of that height on the path. It is writable. */
  public Node<K, V> node(int height) {
    return height == 1 ? leaf : branch(checkIndex(height - 2, branches));
  }

  /**
   * Returns the child that the path takes from that node; in the leaf, where the item is or was.
   */
  public int index(int height) {
    return height == 1 ? leafIndex : childIndex(checkIndex(height - 2, branches));
  }

  /** Returns the number of items before this one in the whole tree, in O(log n). */
  public int rank() {
    return countBefore();
  }

  /** Returns the item's key. */
  @SuppressWarnings({"unchecked", "NullAway"}) // The item was made from a K.
  public K key() {
    return hasLeft ? (K) leaf.layout.decode(word, second, leftKey) : leaf.key(leafIndex);
  }

  /**
   * Returns the item's key as {@link Node#packedKey} does.
   *
   * @throws IllegalStateException if it has no packed form
   */
  public long packedKey() {
    Node.checkPacked(leaf.layout.hasFirstWord);
    return word;
  }

  /**
   * Returns the second part of the item's key as {@link Node#packedSecond} does.
   *
   * @throws IllegalStateException if there is none, or it has no packed form
   */
  public long packedSecond() {
    Node.checkPacked(leaf.layout.hasSecondWord);
    return second;
  }

  /** Returns the item's value; after a replacement, the new one. */
  @SuppressWarnings({"unchecked", "NullAway"}) // The item was made from a V.
  public V value() {
    return (V) (hasLeft ? leftValue : leaf.content(leafIndex));
  }

  /** Notes the item at the end of the path, all of it if it is about to leave. */
  void describe(boolean isLeaving) {
    word = leaf.layout.wordAt(leaf, leafIndex);
    second = leaf.layout.secondWordAt(leaf, leafIndex);
    if (isLeaving) {
      hasLeft = true;
      leftKey = leaf.layout.keyAt(leaf, leafIndex);
      leftValue = leaf.content(leafIndex);
    }
  }

  /** Returns the item that has left. */
  Item leftItem() {
    return new Item(word, second, leftKey, leftValue);
  }

  /** Lets go of an item that has left. */
  void forget() {
    hasLeft = false;
    leftKey = null;
    leftValue = null;
  }
}
