/**
 * Sorted collections that find an item's rank, and the item of a rank, in O(log n). Ranks count
 * from 0. The set, the map and the multiset share these rules.
 *
 * <p><b>Views.</b> Head, tail, sub and descending views are live and have the type of their
 * collection. They rank and select within their own bounds and in their own direction. Their {@code
 * size} and {@code clear} take O(log n).
 *
 * <p><b>Bulk calls</b> such as {@code addAll}, {@code putAll}, {@code removeIf} and {@code
 * replaceAll} take effect whole or, if anything throws, not at all. Adding m items to n takes O(m
 * log(n + m)), and O(m) if they are sorted, not far fewer than n and not all present. Between
 * collections of this package with the same comparator, adding keys that all come after those
 * present, or all before, takes O(log n). {@code containsAll} and {@code retainAll} of a sorted set
 * in the same order search from one of its keys to the next.
 *
 * <p><b>Failure.</b> If a comparator throws, the exception reaches the caller and the contents are
 * as before. Iterators, spliterators and callbacks fail fast with {@link
 * java.util.ConcurrentModificationException} when a key comes or goes, even at the last step of a
 * loop, and even if a failed bulk call has undone the change. A replaced value is no such change.
 *
 * <p><b>Threads.</b> Any number of threads may read or copy a collection that nobody changes.
 *
 * <p><b>Serialization</b> stores the comparator and the contents. A view is stored with its bounds
 * and direction but only its own items, and comes back independent of its collection. An item may
 * refer back to the collection that holds it, and that reference is restored. The order of the keys
 * is checked once the whole stream has been read.
 */
@NullMarked
package org.abtree.augment.rank;

import org.jspecify.annotations.NullMarked;
