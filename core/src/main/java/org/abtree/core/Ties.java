package org.abtree.core;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The writer's aid for finding a value among many items with equal keys, which form a <em>tie</em>.
 * Values have no order, so the tree itself can only look at one after the other.
 *
 * <p>A tie is indexed once looking has cost several times as much as indexing would. The index has
 * the first items of the tie, numbered as they arrived; later ones are added by the next search, so
 * an insert need not tell it. It only ever says yes: a value that it does not find, such as one
 * whose hash has changed, is still looked for in the whole tie. It keeps no value.
 *
 * <p>Before any other change the tree asks what that means for the index, which may run user code,
 * and so throw. It gets an action that cannot fail, to run once the change has succeeded.
 */
@SuppressWarnings("NullAway") // The values of the numbers are null.
final class Ties<K extends @Nullable Object> {
  /** A shorter tie has no index. */
  private static final int LONG_TIE = 48;

  /** A tie is indexed when ties of this many times its length have been met without an index. */
  private static final int PATIENCE = 8;

  private static final Balance BALANCE = Balance.degree(32, 128);

  /**
   * For the key and number of each indexed item, in the tree's order, its <em>bucket</em>: a number
   * for its tie in the high half, and the hash of its value in the low one.
   */
  private final AbTree<Pair<K, Long>, Long> buckets;

  /** The same, as pairs of a bucket and a number. */
  private final AbTree<Pair<Long, Long>, @Nullable Object> numbers;

  private long nextNumber;
  private long lookedAt;

  private Ties(AbTree<K, ?> tree) {
    PackedOrder<Long> longs = PackedOrder.longs();
    buckets = new AbTree<>(new PairOrder<K, Long>(tree.comparator(), longs), BALANCE, List.of());
    numbers = new AbTree<>(new PairOrder<>(longs, longs), BALANCE, List.of());
  }

  /** Creates an independent copy, in O(1). */
  Ties(Ties<K> source) {
    buckets = source.buckets.copy();
    numbers = source.numbers.copy();
    nextNumber = source.nextNumber;
    lookedAt = source.lookedAt;
  }

  /**
   * Leads a path that is within a tie to its first item with an equal value and returns true, or
   * leaves the path alone.
   */
  static <K extends @Nullable Object> boolean find(
      AbTree<K, ?> tree, Path<K, ?> path, @Nullable Object value) {
    K key = path.leaf.key(path.index);
    int start = tree.rank(key, false);
    int length = tree.rank(key, true) - start;
    if (length < LONG_TIE) {
      return false;
    }
    if (tree.ties == null) {
      tree.ties = new Ties<>(tree);
    }
    int position = tree.ties.find(tree, key, start, length, value);
    if (position >= 0) {
      path.toRank(start + position);
    }
    return position >= 0;
  }

  private int find(AbTree<K, ?> tree, K key, int start, int length, @Nullable Object value) {
    int first = place(key, Long.MIN_VALUE);
    int indexed = place(key, Long.MAX_VALUE) - first;
    if (indexed <= 0) {
      lookedAt += length;
      if (lookedAt < (long) PATIENCE * length) {
        return -1;
      }
      lookedAt = 0;
    }
    long tie = indexed <= 0 ? nextNumber << Integer.SIZE : buckets.select(first).getValue();
    for (int position = Math.max(indexed, 0); position < length; position++) {
      var item = tree.select(start + position);
      long bucket = bucket(tie, item.getValue());
      buckets.insert(new Pair<>(item.getKey(), nextNumber), bucket);
      numbers.insertPacked(bucket, nextNumber++, null);
    }
    long bucket = bucket(tie, value);
    for (var same = numbers.cursor(new Pair<>(bucket, Long.MIN_VALUE), false);
        same.hasItem() && same.packedKey() == bucket;
        same.next()) {
      int position = place(key, same.key().second()) - first;
      if (position >= 0
          && position < length
          && Objects.equals(value, tree.select(start + position).getValue())) {
        return position;
      }
    }
    return -1;
  }

  private int place(K key, long number) {
    return buckets.rank(new Pair<>(key, number), false);
  }

  /** Values only have to support {@code equals}, so those without a hash all share one. */
  private static long bucket(long ofSameTie, @Nullable Object value) {
    long tie = ofSameTie >> Integer.SIZE << Integer.SIZE;
    try {
      return tie | Integer.toUnsignedLong(Objects.hashCode(value));
    } catch (RuntimeException unsupported) {
      return tie;
    }
  }

  /** Returns the number of indexed items among the first {@code rank} of the tree. */
  private int indexedBefore(AbTree<K, ?> tree, int rank) {
    if (rank == tree.size() || buckets.isEmpty()) {
      return buckets.size();
    }
    int expected = tree.version;
    try {
      K key = tree.select(rank).getKey();
      int position = Math.max(rank - tree.rank(key, false), 0);
      return (int)
          Math.min(place(key, Long.MIN_VALUE) + (long) position, place(key, Long.MAX_VALUE));
    } finally {
      tree.checkVersion(expected);
    }
  }

  boolean isIndexed(AbTree<K, ?> tree, int rank) {
    return rank < tree.size() && indexedBefore(tree, rank) < indexedBefore(tree, rank + 1);
  }

  /** Prepares for {@code count} items to leave at a rank. Indexing them has paid for this. */
  Runnable leaving(AbTree<K, ?> tree, int rank, int count) {
    int from = indexedBefore(tree, rank);
    int to = indexedBefore(tree, rank + count);
    return () -> {
      for (int place = to - 1; place >= from; place--) {
        forget(place);
      }
      if (buckets.isEmpty() && lookedAt == 0) {
        tree.ties = null;
      }
    };
  }

  private void forget(int place) {
    var gone = buckets.removeAt(place);
    numbers.removePacked(gone.getValue(), gone.getKey().second(), null);
  }

  /** Prepares for the item at a rank to get a new value. */
  @Nullable Runnable replacing(AbTree<K, ?> tree, int rank, @Nullable Object value) {
    if (!isIndexed(tree, rank)) {
      return null;
    }
    int expected = tree.version;
    int place = indexedBefore(tree, rank);
    long number = buckets.select(place).getKey().second();
    long bucket = bucket(buckets.select(place).getValue(), value);
    tree.checkVersion(expected);
    return () -> {
      numbers.removePacked(buckets.replaceAt(place, bucket), number, null);
      numbers.insertPacked(bucket, number, null);
    };
  }

  /** Returns the aid for a tree that was loaded anew. It keeps the items that are the very same. */
  <V extends @Nullable Object> Ties<K> reloaded(AbTree<K, V> tree, Node<K, V> loaded) {
    Ties<K> kept = new Ties<>(this);
    Path<K, V> was = new Path<>(tree.root);
    Path<K, V> is = new Path<>(loaded);
    for (int place = 0, end = 0; place < buckets.size(); place++) {
      if (place >= end) {
        K key = buckets.select(place).getKey().first();
        end = place(key, Long.MAX_VALUE);
        Finder.toKey(tree, was, key, false);
        Finder.toKey(tree, is, key, false);
      }
      if (was.reachItem() && is.reachItem() && isSame(was, is)) {
        is.index++;
      } else {
        kept.forget(place - (buckets.size() - kept.buckets.size()));
      }
      was.index++;
    }
    return kept;
  }

  @SuppressWarnings("ReferenceEquality") // An equal object may have another hash by now.
  private static boolean isSame(Path<?, ?> was, Path<?, ?> is) {
    int from = was.leaf.firstObject(was.index);
    int to = is.leaf.firstObject(is.index);
    int count = was.leaf.layout.keys.objects;
    return was.item().compareTo(is.leaf, is.index) == 0
        && was.leaf.content(was.index) == is.leaf.content(is.index)
        && Arrays.equals(
            was.leaf.objects,
            from,
            from + count,
            is.leaf.objects,
            to,
            to + count,
            (left, right) -> left == right ? 0 : 1);
  }
}
