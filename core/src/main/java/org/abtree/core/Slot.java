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
  private Path<K, V> path;
  private int version;
  private boolean hasItem;

  Slot(AbTree<K, V> tree, K key) {
    this.tree = tree;
    this.key = key;
    this.modCount = tree.modCount();
    this.path = search();
  }

  private Path<K, V> search() {
    Path<K, V> found = new Path<>(tree.root);
    hasItem = Finder.toNewKey(tree, found, key);
    found.index -= hasItem ? 1 : 0;
    version = tree.version;
    return found;
  }

  /** Searches again if a value has been replaced, and so perhaps nodes. */
  private Path<K, V> path() {
    tree.checkNotInHook();
    if (modCount != tree.modCount()) {
      throw new ConcurrentModificationException("an item has come or gone since the search");
    }
    if (version != tree.version) {
      path = search();
    }
    return path;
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
    return found.leaf.value(found.index);
  }

  /** Replaces the value of the item, or adds an item if there is none. */
  public void set(V value) {
    Path<K, V> found = path();
    if (hasItem) {
      Updates.replace(tree, found, value);
    } else {
      Finder.checkFirstKey(tree, key);
      Updates.insert(tree, found, key, value);
    }
  }

  /**
   * Removes the item.
   *
   * @throws NoSuchElementException if there is none
   */
  public void remove() {
    Updates.remove(tree, pathToItem(), 1);
  }

  private Path<K, V> pathToItem() {
    Path<K, V> found = path();
    if (!hasItem) {
      throw new NoSuchElementException("no item has the key " + key);
    }
    return found;
  }
}
