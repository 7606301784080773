package org.abtree.core;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The writer's private aid for finding a value among many items with equal keys. Values have no
 * order, so the tree itself can only look at one after the other.
 *
 * <p>A run of equal keys gets an {@link Index} once looking has cost several times as much as
 * building one would. The aid only ever says yes: a value that it does not find, such as one whose
 * hash has changed, is still looked for in the whole run. It keeps no value and no removed key.
 */
final class Ties<K extends @Nullable Object, V extends @Nullable Object> {
  /** A shorter run has no index. */
  private static final int LONG_RUN = 48;

  /** A run gets its index when runs of this many times its length have been met without one. */
  private static final int PATIENCE = 8;

  private static final Balance BALANCE = Balance.degree(32, 128);

  private final Store<K, V> tree;

  /** Each index, under the key of the first item of its run. */
  private final AbTree<K, Index> indexes;

  private long lookedAt;

  private Ties(Store<K, V> tree) {
    this.tree = tree;
    this.indexes = new AbTree<>(tree.layout.comparator, BALANCE, List.of());
  }

  /**
   * Leads the path to the first item equal to {@code sought} and returns true, or leaves the path
   * alone.
   */
  static <K extends @Nullable Object, V extends @Nullable Object> boolean find(
      Store<K, V> tree, Update<K, V> path, Item sought) {
    int start = rank(tree, sought, false);
    int length = rank(tree, sought, true) - start;
    if (length < LONG_RUN) {
      return false;
    }
    if (path.ties == null) {
      path.ties = new Ties<>(tree);
    }
    int rank = path.ties.find(start, length, sought.value());
    if (rank >= 0) {
      path.toRank(tree.root, rank);
    }
    return rank >= 0;
  }

  private static int rank(Store<?, ?> tree, Item item, boolean inclusive) {
    return Descent.rank(tree.root, item.word(), item.second(), item.key(), inclusive);
  }

  private int find(int start, int length, @Nullable Object value) {
    K key = item(start).getKey();
    Index index = indexes.getOrDefault(key, null);
    if (index == null) {
      lookedAt += length;
      if (lookedAt < (long) PATIENCE * length) {
        return -1;
      }
      lookedAt = 0;
      index = new Index();
      indexes.insert(key, index);
    }
    // A new item goes to the end of its run, so an insert need not tell the index.
    for (Cursor<K, V> item = new Cursor<>(tree, start + index.size()); index.size() < length; ) {
      index.add(hash(item.value()));
      item.next();
    }
    long hash = hash(value);
    for (var same = index.arrivals.cursor(new Pair<>(hash, 0L), false);
        same.hasItem() && same.packedKey() == hash;
        same.next()) {
      int position = index.hashes.packedRank(same.key().second(), false);
      if (position < length && Objects.equals(value, item(start + position).getValue())) {
        return start + position;
      }
    }
    return -1;
  }

  /** Values only have to support {@code equals}, so those without a hash all share one. */
  private static int hash(@Nullable Object value) {
    try {
      return Objects.hashCode(value);
    } catch (RuntimeException unsupported) {
      return 0;
    }
  }

  /** Takes note that the item at the end of the path is about to leave, or to get a new value. */
  void forget(Update<K, V> path, boolean isLeaving) {
    if (indexes.isEmpty()) {
      return;
    }
    int uses = path.uses;
    int version = tree.version;
    K key = path.leaf.key(path.leafIndex);
    Index index = indexes.getOrDefault(key, null);
    if (index != null) {
      int start = rank(tree, tree.layout.item(path.leaf, path.leafIndex), false);
      int position = path.countBefore() - start;
      boolean isKeyChanged = position < 0; // Only a key that was mutated lies before its own run.
      if (isKeyChanged || !isLeaving || index.size() < LONG_RUN / 2) {
        indexes.remove(key);
      } else if (position < index.size()) {
        index.remove(position);
        if (position == 0) { // The index must not keep the key of the item that leaves.
          indexes.remove(key);
          indexes.insert(item(start + 1).getKey(), index);
        }
      }
    }
    tree.checkUndisturbed(path, uses, version);
  }

  /** Returns whether nothing would be lost with this aid. */
  boolean isIdle() {
    return indexes.isEmpty() && lookedAt == 0;
  }

  private Map.Entry<K, V> item(int rank) {
    return Descent.select(tree.root, rank);
  }

  /** The first items of one run, numbered as they arrived. */
  private static final class Index {
    /** The hash of the value of each number. The rank of a number is the position in the run. */
    final AbTree<Long, Integer> hashes = new AbTree<>(PackedOrder.longs(), BALANCE, List.of());

    /** The same, as pairs of a hash and a number. */
    final AbTree<Pair<Long, Long>, @Nullable Object> arrivals =
        new AbTree<>(new PairOrder<>(PackedOrder.longs(), PackedOrder.longs()), BALANCE, List.of());

    private long next;

    int size() {
      return hashes.size();
    }

    @SuppressWarnings("NullAway") // The values of the arrivals are nullable.
    void add(int hash) {
      hashes.insertPacked(next, hash);
      arrivals.insertPacked(hash, next++, null);
    }

    void remove(int position) {
      Map.Entry<Long, Integer> gone = hashes.removeAt(position);
      arrivals.removePacked(gone.getValue(), gone.getKey(), null);
    }
  }
}
