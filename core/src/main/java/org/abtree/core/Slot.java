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
  private final Finder<K, V> tree;
  private final long word;
  private final long second;
  private final K key;
  private final int modCount;
  private final Update<K, V> path;
  private int uses;
  private boolean hasItem;
  private int version;

  Slot(Finder<K, V> tree, K key) {
    this.tree = tree;
    this.word = tree.layout.wordOf(key);
    this.second = tree.layout.secondWordOf(key);
    this.key = key;
    this.modCount = tree.comingsAndGoings();
    this.path = tree.pathForSlot();
    search();
  }

  private void search() {
    uses = ++path.uses;
    hasItem = tree.findAfter(path, word, second, key);
    path.leafIndex -= hasItem ? 1 : 0;
    version = tree.version;
  }

  /**
   * Searches again if another call has used the path, or has replaced a value and so perhaps nodes.
   */
  private Update<K, V> path() {
    tree.checkNotInHook();
    if (modCount != tree.comingsAndGoings()) {
      throw new ConcurrentModificationException("an item has come or gone since the search");
    }
    if (uses != path.uses || version != tree.version) {
      search();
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
    Update<K, V> found = pathToItem();
    return found.leaf.value(found.leafIndex);
  }

  /** Replaces the value of the item, or adds an item if there is none. */
  public void set(V value) {
    Update<K, V> found = path();
    tree.noteWriter();
    if (hasItem) {
      tree.replaceValue(found, value);
    } else {
      tree.checkFirstKey(found, key);
      tree.insertItem(found, word, second, key, value);
    }
  }

  /**
   * Removes the item.
   *
   * @throws NoSuchElementException if there is none
   */
  public void remove() {
    Update<K, V> found = pathToItem();
    tree.noteWriter();
    tree.removeItem(found);
  }

  private Update<K, V> pathToItem() {
    Update<K, V> found = path();
    if (!hasItem) {
      throw new NoSuchElementException("no item has the key " + key);
    }
    return found;
  }
}
