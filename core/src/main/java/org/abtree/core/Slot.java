package org.abtree.core;

import java.util.ConcurrentModificationException;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * The place of a key in an {@link AbTree}, for reading its value and then changing it with one
 * search in all. The item in the slot is the one that {@link AbTree#find} returns.
 *
 * <p>Once an item has been inserted or removed, through the slot or otherwise, {@link #value},
 * {@link #set} and {@link #remove} throw {@link ConcurrentModificationException}.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class Slot<K extends @Nullable Object, V extends @Nullable Object> {
  private final AbTree<K, V> tree;
  private final K key;
  private final int modCount;
  private boolean hasItem;

  /** The place after the item. It is good while the tree has this version, and for one write. */
  private @Nullable Path<K, V> path;

  private int version;

  Slot(AbTree<K, V> tree, K key) {
    this.tree = tree;
    this.key = key;
    this.modCount = tree.modCount();
    search();
  }

  private Path<K, V> search() {
    Path<K, V> found = new Path<>(tree.root);
    hasItem = Finder.toNewKey(tree, found, key, tree.writer == null ? 0 : tree.writer.likelyEnd());
    version = tree.version;
    path = found;
    return found;
  }

  /** Searches again if a value has been replaced, and so perhaps nodes. */
  private Path<K, V> path() {
    tree.checkNotInHook();
    if (modCount != tree.modCount()) {
      throw new ConcurrentModificationException("an item has come or gone since the search");
    }
    return path == null || version != tree.version ? search() : path;
  }

  /** Returns whether the search has found an item with the key. */
  public boolean hasItem() {
    return hasItem;
  }

  /**
   * Returns the value of the item.
   *
   * @throws NoSuchElementException if there is none
   */
  public V value() {
    Path<K, V> found = pathToItem();
    return found.leaf.value(found.index - 1);
  }

  /** Replaces the value of the item, or adds an item if there is none. */
  public void set(V value) {
    Path<K, V> found = path();
    path = null;
    tree.writer().put(found, hasItem, key, value);
  }

  /**
   * Removes the item.
   *
   * @throws NoSuchElementException if there is none
   */
  public void remove() {
    Path<K, V> found = pathToItem();
    path = null;
    found.index--;
    tree.writer().write(found, Change.REMOVE, null, null);
  }

  private Path<K, V> pathToItem() {
    Path<K, V> found = path();
    if (!hasItem) {
      throw new NoSuchElementException("no item has the key " + key);
    }
    return found;
  }
}
