package org.abtree.core;

import static com.google.common.base.Preconditions.checkState;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The item that was inserted, removed or given a new value, and the path from the root to its leaf.
 * It is valid during the call of the hook; a tree uses the same object for its next update. Heights
 * run from 1, the leaf, to {@link #height}, the root; any other is refused with an {@link
 * IndexOutOfBoundsException}. The update of a {@linkplain RangeAnnotation range} has no key or
 * value, and refuses those with an {@link IllegalStateException}.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class Update<K extends @Nullable Object, V extends @Nullable Object> {
  final Path<K, V> path;

  private boolean hasLeft;

  // What the change has dropped: one item in parts, so that nothing is allocated, or a range.
  private long oldWord;
  private long oldSecond;
  private @Nullable Object oldKey;
  private @Nullable Object oldValue;
  private @Nullable Node<K, V> oldRange;

  Update(Path<K, V> path) {
    this.path = path;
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
    return hasLeft()
        ? (K) path.leaf.layout.keys.decode(oldWord, oldSecond, oldKey)
        : path.leaf.key(path.index);
  }

  /**
   * Returns the item's key as {@link Node#packedKey} does.
   *
   * @throws IllegalStateException if it has no packed form
   */
  public long packedKey() {
    Node.checkPacked(path.leaf.layout.keys.hasWord);
    return hasLeft() ? oldWord : path.leaf.word(path.index);
  }

  /**
   * Returns the second part of the item's key as {@link Node#packedSecond} does.
   *
   * @throws IllegalStateException if there is none, or it has no packed form
   */
  public long packedSecond() {
    Node.checkPacked(path.leaf.layout.keys.hasSecond);
    return hasLeft() ? oldSecond : path.leaf.second(path.index);
  }

  /** Returns the item's value; after a replacement, the new one. */
  @SuppressWarnings({"unchecked", "NullAway"}) // The item was made from a V.
  public V value() {
    return (V) (hasLeft() ? oldValue : path.leaf.content(path.index));
  }

  /** Returns whether the item has left its leaf. */
  private boolean hasLeft() {
    checkState(oldRange == null, "a range has no single key or value");
    return hasLeft;
  }

  /** Notes the items that a change is about to drop, for the hooks and for an undo. */
  void noteOldItems(Change change) {
    Node<K, V> leaf = path.leaf;
    hasLeft = change.added == 0;
    if (change instanceof Change.Range) {
      oldRange = Columns.slice(leaf, path.index, change.dropped);
    } else if (change.dropped > 0) {
      Keys keys = leaf.layout.keys;
      oldWord = keys.hasWord ? leaf.word(path.index) : 0;
      oldSecond = keys.hasSecond ? leaf.second(path.index) : 0;
      oldKey = keys.objects == 0 ? null : keys.objectsOf(leaf, path.index);
      oldValue = leaf.content(path.index);
    }
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // It was the value of an item.
  V oldValue() {
    return (V) oldValue;
  }

  List<Item> oldItems(Change change) {
    if (oldRange != null) {
      return Item.allOf(oldRange);
    }
    return change.dropped == 0
        ? List.of()
        : List.of(new Item(oldWord, oldSecond, oldKey, oldValue));
  }

  /** Lets go of the old items, so that they can be collected. */
  void forgetOldItems() {
    hasLeft = false;
    oldKey = null;
    oldValue = null;
    oldRange = null;
  }
}
