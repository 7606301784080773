package org.abtree.core;

import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds a value among the first items of a tie by its hash, at about 20 bytes an item. The items
 * are numbered as they arrived, and each is one long of its number and its hash, in two trees. It
 * only ever says yes: a value that it does not find, such as one whose hash has changed, is still
 * looked for in the whole tie.
 */
@SuppressWarnings("NullAway") // Null is the one Void.
final class TieIndex {
  private static final AbTree<Long, @Nullable Void> EMPTY =
      new AbTree<>(PackedOrder.longs(), Balance.degree(32, 96), List.of());

  /** Stands for the hash of a value that has been replaced, until the next search asks for it. */
  private static final int UNKNOWN = Integer.MIN_VALUE;

  /** The longs with the number in their high half. The rank of one is the position of its item. */
  private final AbTree<Long, @Nullable Void> byNumber;

  /** The same with the hash in their high half. It may still have some that left in a range. */
  private final AbTree<Long, @Nullable Void> byHash;

  private int nextNumber;

  TieIndex() {
    this(EMPTY.copy(), EMPTY.copy(), 0);
  }

  private TieIndex(
      AbTree<Long, @Nullable Void> byNumber, AbTree<Long, @Nullable Void> byHash, int nextNumber) {
    this.byNumber = byNumber;
    this.byHash = byHash;
    this.nextNumber = nextNumber;
  }

  /** Returns an independent copy, in O(1). */
  TieIndex copy() {
    return new TieIndex(byNumber.copy(), byHash.copy(), nextNumber);
  }

  int size() {
    return byNumber.size();
  }

  /** Takes in all of a tie of that length, and returns where its first equal value is, or −1. */
  int find(int length, IntFunction<@Nullable Object> values, @Nullable Object value) {
    if (length > Integer.MAX_VALUE - nextNumber || length < size()) {
      byNumber.clear();
      byHash.clear();
      nextNumber = 0;
    }
    while (size() < length) {
      add(nextNumber++, hashOf(values.apply(size())));
    }
    for (int position; (position = next(UNKNOWN, 0)) >= 0; ) {
      setHash(position, hashOf(values.apply(position)));
    }
    int hash = hashOf(value);
    int position = next(hash, 0);
    while (position >= 0 && !Objects.equals(value, values.apply(position))) {
      position = next(hash, numberAt(position) + 1);
    }
    return position;
  }

  /** Returns the position of the first item with a hash and at least that number, or −1. */
  private int next(int hash, int leastNumber) {
    int rank = byHash.packedRank(halves(hash, leastNumber), false);
    while (rank < byHash.size() && high(byHash.packedSelect(rank)) == hash) {
      long word = swapped(byHash.packedSelect(rank));
      int position = byNumber.packedRank(word, false);
      if (position < size() && byNumber.packedSelect(position) == word) {
        return position;
      }
      byHash.removeRange(rank, rank + 1);
    }
    return -1;
  }

  /** Follows the replacement of a value. */
  void forgetHash(int position) {
    setHash(position, UNKNOWN);
  }

  /**
   * Returns a copy without the positions [from, to), in O(log n). It returns null if most of that
   * would be left over from ranges, since indexing the rest anew is paid for by then.
   */
  @Nullable TieIndex without(int from, int to) {
    TieIndex rest = copy();
    if (to - from == 1) {
      rest.remove(from);
    } else {
      rest.byNumber.removeRange(from, to);
    }
    return rest.byHash.size() > 2L * rest.size() ? null : rest;
  }

  /** Returns a copy with the items for which the test, asked once for each in order, says yes. */
  TieIndex retaining(BooleanSupplier test) {
    TieIndex kept = copy();
    for (int position = 0; position < kept.size(); ) {
      if (test.getAsBoolean()) {
        position++;
      } else {
        kept.remove(position);
      }
    }
    return kept;
  }

  private void setHash(int position, int hash) {
    int number = numberAt(position);
    remove(position);
    add(number, hash);
  }

  private void add(int number, int hash) {
    byNumber.insertPacked(halves(number, hash), null);
    byHash.insertPacked(halves(hash, number), null);
  }

  private void remove(int position) {
    byHash.removePacked(swapped(byNumber.packedSelect(position)));
    byNumber.removeRange(position, position + 1);
  }

  private int numberAt(int position) {
    return high(byNumber.packedSelect(position));
  }

  /** Values only have to support {@code equals}, so those without a hash all share one. */
  private static int hashOf(@Nullable Object value) {
    try {
      return Math.max(Objects.hashCode(value), UNKNOWN + 1);
    } catch (RuntimeException unsupported) {
      return 0;
    }
  }

  private static long halves(int high, int low) {
    return (long) high << Integer.SIZE | Integer.toUnsignedLong(low);
  }

  private static int high(long word) {
    return (int) (word >> Integer.SIZE);
  }

  private static long swapped(long word) {
    return Long.rotateLeft(word, Integer.SIZE);
  }
}
