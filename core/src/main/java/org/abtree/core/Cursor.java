package org.abtree.core;

import java.util.ConcurrentModificationException;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * A place in an {@link AbTree}: on an item, before the first (rank −1) or after the last (rank n).
 * A walk in one direction takes O(1) amortized per step, and allocates nothing.
 *
 * <p>Once an item has been inserted or removed, stepping and reading throw {@link
 * ConcurrentModificationException}. A replaced value is no such change, and the cursor sees it.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class Cursor<K extends @Nullable Object, V extends @Nullable Object> {
  /**
   * A walk forward fetches this many key objects at once, as its caller will most likely read them.
   */
  private static final int BATCH = 32;

  private final Store<K, V> tree;
  private final int size;
  private final int modCount;
  private int version;
  private Path<K, V> path;
  private Node<K, V> leaf;
  private int rank;

  /** The rank of the leaf's first item. Off either end, the leaf is the one at that end. */
  private int leafRank;

  Cursor(Store<K, V> tree, int rank) {
    this.tree = tree;
    this.size = tree.root.weight;
    this.modCount = tree.modCount;
    this.rank = rank;
    seek();
  }

  private void seek() {
    int nearest = Math.max(Math.min(rank, size - 1), 0);
    version = tree.version;
    path = Path.toRank(tree.root, nearest);
    leaf = path.leaf();
    leafRank = nearest - path.leafIndex();
  }

  private void catchUp() {
    if (version != tree.version) {
      if (modCount != tree.modCount || size != tree.root.weight) {
        throw new ConcurrentModificationException("the tree was changed during the iteration");
      }
      seek();
    }
  }

  /** Returns the number of items before this place, or −1 before the first. */
  public int rank() {
    return rank;
  }

  /** Returns whether the cursor is on an item, and not off either end. */
  public boolean hasItem() {
    return rank >= 0 && rank < size;
  }

  /** Steps toward larger keys, unless it is after the last item, and returns {@link #hasItem}. */
  public boolean next() {
    catchUp();
    if (rank >= size - 1) {
      rank = size;
      return false;
    }
    if (++rank - leafRank == leaf.size) {
      path.stepLeaf(1);
      leaf = path.leaf();
      leafRank = rank;
    }
    if ((rank - leafRank) % BATCH == 0) {
      Prefetch.objects(leaf.keys, rank - leafRank, Math.min(rank - leafRank + BATCH, leaf.size));
    }
    return true;
  }

  /** Steps toward smaller keys, unless it is before the first, and returns {@link #hasItem}. */
  public boolean previous() {
    catchUp();
    if (rank <= 0) {
      rank = -1;
      return false;
    }
    if (--rank < leafRank) {
      path.stepLeaf(-1);
      leaf = path.leaf();
      leafRank -= leaf.size;
    }
    return true;
  }

  /**
   * Returns the key of the item.
   *
   * @throws NoSuchElementException if the cursor is off either end
   */
  public K key() {
    int index = index();
    return leaf.key(index);
  }

  /** Returns the key as {@link Node#packedKey} does; otherwise like {@link #key}. */
  public long packedKey() {
    int index = index();
    return leaf.packedKey(index);
  }

  /**
   * Returns the value of the item.
   *
   * @throws NoSuchElementException if the cursor is off either end
   */
  public V value() {
    int index = index();
    return leaf.value(index);
  }

  Item item() {
    int index = index();
    return leaf.item(index);
  }

  /** May replace the leaf, so it is called before that is read. */
  private int index() {
    catchUp();
    if (!hasItem()) {
      throw new NoSuchElementException("no item at rank " + rank + " of " + size);
    }
    return rank - leafRank;
  }
}
