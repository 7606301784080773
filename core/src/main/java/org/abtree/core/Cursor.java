package org.abtree.core;

import java.util.ConcurrentModificationException;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * A place in an {@link AbTree}: on an item, before the first (rank −1) or after the last (rank n).
 * A walk in one direction takes O(1) amortized per step, and allocates nothing for a step.
 *
 * <p>Once an item has been inserted or removed, stepping and reading throw {@link
 * ConcurrentModificationException}. A replaced value is no such change, and the cursor sees it.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class Cursor<K extends @Nullable Object, V extends @Nullable Object> {
  /** A long walk over keys fetches this many at once, as its caller will most likely read them. */
  private static final int BATCH = 32;

  private final AbTree<K, V> tree;
  private final int size;
  private final int removalCount;
  private int version;
  private int rank;

  // The leaf that was last read, and the rank of its first item. It follows when an item is read.
  private Node<K, V> leaf;
  private int leafRank;

  /** The way to that leaf, once one has been needed. */
  private @Nullable Path<K, V> path;

  Cursor(AbTree<K, V> tree, int rank) {
    this.tree = tree;
    this.size = tree.size();
    this.removalCount = tree.removalCount;
    this.version = tree.version;
    this.rank = rank;
    this.leaf = tree.root.isLeaf() ? tree.root : tree.layout.emptyRoot;
  }

  /** Starts at the end of a path. */
  Cursor(AbTree<K, V> tree, Path<K, V> path) {
    this(tree, path.rank());
    this.path = path;
    leaf = path.leaf;
    leafRank = rank - path.index;
  }

  private void catchUp() {
    if (version != tree.version) {
      if (removalCount != tree.removalCount || size != tree.root.weight) {
        throw new ConcurrentModificationException("the tree was changed during the iteration");
      }
      version = tree.version;
      leaf = tree.layout.emptyRoot;
      path = null;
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
    if (rank < size) {
      rank++;
    }
    return rank < size;
  }

  /** Steps toward smaller keys, unless it is before the first, and returns {@link #hasItem}. */
  public boolean previous() {
    catchUp();
    if (rank >= 0) {
      rank--;
    }
    return rank >= 0;
  }

  /**
   * Moves, in either direction, to the first item whose key is not before {@code key}, or after the
   * last item if there is none, and returns {@link #hasItem}. For a move over d items this makes
   * O(log d) comparisons, each of which may take a walk of O(log n) nodes to reach its item. If the
   * comparator throws, the cursor stays where it was.
   */
  public boolean seek(K key) {
    catchUp();
    int expected = version;
    try {
      Item sought = Item.of(tree.layout.keys, key, null);
      // The item at low is before the key, and the one at high is not.
      long low = -1;
      long high = size;
      long probe = Math.max(Math.min(rank, size - 1), 0);
      for (long stride = 1; high - low > 1; stride *= 2) {
        int index = reach((int) probe);
        if (sought.compareTo(leaf, index) > 0) {
          low = probe;
        } else {
          high = probe;
        }
        tree.checkVersion(expected);
        long half = (high - low) / 2;
        probe = low == probe ? low + Math.min(stride, half) : high - Math.min(stride, half);
        stride = Math.min(stride, size);
      }
      rank = (int) high;
    } finally {
      tree.checkVersion(expected);
    }
    return hasItem();
  }

  /**
   * Returns the key of the item.
   *
   * @throws NoSuchElementException if the cursor is off either end
   */
  public K key() {
    int index = index();
    if (index % BATCH == 0 && Prefetch.isLarge(tree.root)) {
      Prefetch.keys(leaf, index, Math.min(index + BATCH, leaf.size));
    }
    return leaf.key(index);
  }

  /** Returns the key as {@link Node#packedKey} does; otherwise like {@link #key}. */
  public long packedKey() {
    int index = index();
    return leaf.packedKey(index);
  }

  /**
   * Returns the key's second part as {@link Node#packedSecond} does; otherwise like {@link #key}.
   */
  public long packedSecond() {
    int index = index();
    return leaf.packedSecond(index);
  }

  /**
   * Returns the value of the item.
   *
   * @throws NoSuchElementException if the cursor is off either end
   */
  @SuppressWarnings({"unchecked", "NullAway"}) // Null only if V allows it.
  public V value() {
    int index = index();
    return (V) leaf.content(index);
  }

  Item item() {
    int index = index();
    return Item.at(leaf, index);
  }

  /** May replace the leaf, so it is called before that is read. */
  private int index() {
    catchUp();
    return reach(rank);
  }

  /** Makes the leaf that of the item at {@code target}, and returns its index there. */
  private int reach(int target) {
    int index = target - leafRank;
    return index >= 0 && index < leaf.size ? index : changeLeaf(target);
  }

  private int changeLeaf(int target) {
    if (target < 0 || target >= size) {
      throw new NoSuchElementException("no item at rank " + target + " of " + size);
    }
    if (path != null && (target == leafRank + leaf.size || target == leafRank - 1)) {
      path.stepLeaf(target < leafRank ? -1 : 1);
    } else {
      path = path != null ? path : new Path<>(tree.root);
      path.toRank(target);
    }
    leaf = path.leaf;
    leafRank = target - path.index;
    return path.index;
  }
}
