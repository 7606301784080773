package org.abtree.augment.internal.view;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.checkIndex;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.abtree.augment.internal.check.Callbacks;
import org.abtree.core.AbTree;
import org.abtree.core.Cursor;
import org.abtree.core.Node;
import org.abtree.core.Slot;
import org.jspecify.annotations.Nullable;

/**
 * The items of a tree with distinct keys that lie between two optional bounds, in one direction. A
 * whole collection is a view without bounds. Queries by rank turn the bounds into a {@link Span}.
 * "First", "before", "head" and the like follow the direction of the view.
 *
 * @param low the bound on the side of the tree's smaller keys, whatever the direction
 * @param high the bound on the other side
 */
public record View<K extends @Nullable Object, V extends @Nullable Object>(
    AbTree<K, V> tree,
    @Nullable Bound<K> low,
    @Nullable Bound<K> high,
    boolean descending,
    Manners manners) {

  /** One end of a view. */
  public record Bound<K extends @Nullable Object>(K key, boolean inclusive) {}

  /** Returns the view of a whole tree. */
  public static <K extends @Nullable Object, V extends @Nullable Object> View<K, V> of(
      AbTree<K, V> tree, Manners manners) {
    return new View<>(tree, null, null, false, manners);
  }

  /** Returns the view of a whole tree, as a {@code TreeMap} with that comparator or none has it. */
  public static <K extends @Nullable Object, V extends @Nullable Object> View<K, V> likeJdk(
      AbTree<K, V> tree, @Nullable Comparator<?> given) {
    return of(tree, given == null ? Manners.JDK_NATURAL : Manners.JDK);
  }

  /** Returns the same view of a copy of the tree. */
  public View<K, V> copy() {
    return new View<>(tree.copy(), low, high, descending, manners);
  }

  /** Returns the same items in the opposite direction. */
  public View<K, V> reversed() {
    return new View<>(tree, low, high, !descending, manners);
  }

  /** Returns the items before {@code to} or, if inclusive, not after it. */
  public View<K, V> head(K to, boolean inclusive) {
    Bound<K> bound = checkedBound(to, inclusive);
    return descending ? within(bound, null) : within(null, bound);
  }

  /** Returns the items after {@code from} or, if inclusive, not before it. */
  public View<K, V> tail(K from, boolean inclusive) {
    Bound<K> bound = checkedBound(from, inclusive);
    return descending ? within(null, bound) : within(bound, null);
  }

  /** Returns the items between two keys. */
  public View<K, V> sub(K from, boolean fromInclusive, K to, boolean toInclusive) {
    Bound<K> first = checkedBound(from, fromInclusive);
    Bound<K> last = checkedBound(to, toInclusive);
    int order = descending ? compare(to, from) : compare(from, to);
    checkArgument(
        manners.acceptsAnyBounds() || order <= 0, "reversed bounds: %s is after %s", from, to);
    return descending ? within(last, first) : within(first, last);
  }

  private Bound<K> checkedBound(K key, boolean inclusive) {
    compare(key, key); // Lets the comparator refuse the key now, and not at the first query.
    // An exclusive bound may sit on an exclusive end, as it lets in nothing new.
    if (!manners.acceptsAnyBounds() && !covers(key, !inclusive)) {
      throw outOfRange(key);
    }
    return new Bound<>(key, inclusive);
  }

  private View<K, V> within(@Nullable Bound<K> newLow, @Nullable Bound<K> newHigh) {
    return new View<>(
        tree,
        newLow != null && isAboveLow(newLow.key, false) ? newLow : low,
        newHigh != null && isBelowHigh(newHigh.key, false) ? newHigh : high,
        descending,
        manners);
  }

  /** Returns whether there is a bound on either side. */
  public boolean isBounded() {
    return low != null || high != null;
  }

  /** Returns whether {@code key} lies within the bounds. */
  public boolean covers(K key) {
    return covers(key, false);
  }

  private boolean covers(K key, boolean orOnBound) {
    return isAboveLow(key, orOnBound) && isBelowHigh(key, orOnBound);
  }

  boolean isAboveLow(K key, boolean orOnBound) {
    return low == null || compare(key, low.key) >= (orOnBound || low.inclusive ? 0 : 1);
  }

  boolean isBelowHigh(K key, boolean orOnBound) {
    return high == null || compare(key, high.key) < (orOnBound || high.inclusive ? 1 : 0);
  }

  /** Refuses a key outside the bounds with an {@link IllegalArgumentException}. */
  public void checkCovers(K key) {
    if (!covers(key)) {
      throw outOfRange(key);
    }
  }

  private IllegalArgumentException outOfRange(K key) {
    String from = low == null ? "(-inf" : (low.inclusive ? "[" : "(") + low.key;
    String to = high == null ? "+inf)" : high.key + (high.inclusive ? "]" : ")");
    return new IllegalArgumentException(key + " is outside the view's range " + from + ", " + to);
  }

  /** Compares in the order of the tree, and fails fast if the comparator changes it. */
  int compare(K left, K right) {
    int version = tree.version();
    int order = tree.comparator().compare(left, right);
    Callbacks.checkUnchanged(tree, version);
    return order;
  }

  /** Returns the comparator that the tree was asked for: null for the natural order. */
  public @Nullable Comparator<? super K> ascendingComparator() {
    return manners == Manners.JDK_NATURAL ? null : tree.comparator();
  }

  /** Returns the order of this view: null if that is the natural order, by default. */
  public @Nullable Comparator<? super K> comparator() {
    Comparator<? super K> ascending = ascendingComparator();
    if (!descending) {
      return ascending;
    }
    return ascending == null ? Collections.reverseOrder() : ascending.reversed();
  }

  /** Returns the ranks that this view has now, in one search per bound. */
  public Span span() {
    int start = start();
    return new Span(start, Math.max(start, end()), descending);
  }

  /** Returns the rank in the tree of the first item that is not below the low bound. */
  int start() {
    return low == null ? 0 : tree.rank(low.key, !low.inclusive);
  }

  /** Returns the rank in the tree of the first item above the high bound. */
  int end() {
    return high == null ? tree.size() : tree.rank(high.key, high.inclusive);
  }

  /** Returns a cursor one step short of the first item, in one descent. */
  Cursor<K, V> cursor() {
    if (descending) {
      return high == null ? tree.cursor(tree.size()) : tree.cursor(high.key, high.inclusive);
    }
    Cursor<K, V> cursor = low == null ? tree.cursor(0) : tree.cursor(low.key, !low.inclusive);
    cursor.previous();
    return cursor;
  }

  /** Returns the number of items. */
  public int size() {
    return span().size();
  }

  /** Returns the number of items before {@code key}, which may lie outside the bounds. */
  public int rank(K key) {
    checkComparable(key);
    Span span = span();
    int count =
        descending ? span.end() - tree.rank(key, true) : tree.rank(key, false) - span.start();
    return Ints.constrainToRange(count, 0, span.size());
  }

  /** Returns the item that has {@code rank} items before it. */
  public Map.Entry<K, V> select(int rank) {
    Span span = span();
    return tree.select(span.rankAt(checkIndex(rank, span.size())));
  }

  /** Returns the first item, or null. */
  public Map.@Nullable Entry<K, V> first() {
    return descending ? Lookups.highest(this) : Lookups.lowest(this);
  }

  /** Removes and returns the first item, or returns null. */
  public Map.@Nullable Entry<K, V> pollFirst() {
    Span span = span();
    return span.size() == 0 ? null : tree.removeAt(span.rankAt(0));
  }

  /** Returns the last item before {@code key} or, if inclusive, not after it; or null. */
  Map.@Nullable Entry<K, V> before(K key, boolean inclusive) {
    return descending ? Lookups.above(this, key, inclusive) : Lookups.below(this, key, inclusive);
  }

  /** Returns the first item after {@code key} or, if inclusive, not before it; or null. */
  Map.@Nullable Entry<K, V> after(K key, boolean inclusive) {
    return descending ? Lookups.below(this, key, inclusive) : Lookups.above(this, key, inclusive);
  }

  /** Returns the item with that key, or null. */
  public Map.@Nullable Entry<K, V> find(@Nullable Object object) {
    try {
      K key = checkComparable(object);
      return covers(key) ? tree.find(key) : null;
    } catch (ClassCastException | NullPointerException incomparable) {
      rethrowUnlessOverlooked(incomparable);
      return null;
    }
  }

  /** Returns the rank of the item with that key, or no rank if there is none or it is no key. */
  Span ranksOf(@Nullable Object object) {
    Map.Entry<K, V> item = of(tree, Manners.GUAVA).find(object);
    int rank = item == null ? 0 : tree.rank(item.getKey(), false);
    return new Span(rank, item == null ? rank : rank + 1, false);
  }

  /** Returns the items as a list of immutable entries, which can remove. */
  public List<Map.Entry<K, V>> asList() {
    return new RankList<>(
        new ListSource<K, V, Map.Entry<K, V>>(tree) {
          @Override
          protected Map.Entry<K, V> read(Node<K, V> leaf, int index) {
            return Maps.immutableEntry(leaf.key(index), leaf.value(index));
          }

          @Override
          protected Span span() {
            return View.this.span();
          }

          @Override
          protected Span candidates(@Nullable Object element) {
            return element instanceof Map.Entry<?, ?> entry
                ? ranksOf(entry.getKey())
                : new Span(0, 0, false);
          }
        });
  }

  /** Returns the value of the item with that key, or {@code absent}. */
  public @Nullable V get(@Nullable Object object, @Nullable V absent) {
    try {
      K key = checkComparable(object);
      return covers(key) ? tree.getOrDefault(key, absent) : absent;
    } catch (ClassCastException | NullPointerException incomparable) {
      rethrowUnlessOverlooked(incomparable);
      return absent;
    }
  }

  /** Returns whether there is an item with that key. */
  @SuppressWarnings({"unchecked", "ReferenceEquality"}) // No value is this view.
  public boolean contains(@Nullable Object object) {
    return get(object, (V) this) != this;
  }

  /** Returns the slot of that key, or null if there can be no such item in this view. */
  public @Nullable Slot<K, V> slot(@Nullable Object object) {
    try {
      K key = checkComparable(object);
      return covers(key) ? tree.slot(key) : null;
    } catch (ClassCastException | NullPointerException incomparable) {
      rethrowUnlessOverlooked(incomparable);
      return null;
    }
  }

  /** Removes and returns the item with that key, or returns null. */
  public Map.@Nullable Entry<K, V> remove(@Nullable Object object) {
    try {
      K key = checkComparable(object);
      return covers(key) ? tree.remove(key) : null;
    } catch (ClassCastException | NullPointerException incomparable) {
      rethrowUnlessOverlooked(incomparable);
      return null;
    }
  }

  private void rethrowUnlessOverlooked(RuntimeException incomparable) {
    if (!manners.overlooksForeignKeys()) {
      throw incomparable;
    }
  }

  /** The natural order refuses a key even if there is none to compare it with. */
  @SuppressWarnings({"unchecked", "NullAway"}) // The comparator refuses what is not a K.
  private K checkComparable(@Nullable Object key) {
    if (tree.isEmpty() && ascendingComparator() == null) {
      Comparable<?> unused = (Comparable<?>) requireNonNull(key, "the natural order has no null");
    }
    return (K) key;
  }

  /** Adds an item or replaces its value, and returns the old value or null. */
  public @Nullable V put(K key, V value) {
    checkCovers(key);
    return tree.put(key, value);
  }

  /** Removes all items: in O(1) without bounds, and otherwise in O(log n). */
  public void clear() {
    if (isBounded()) {
      Span span = span();
      tree.removeRange(span.start(), span.end());
    } else {
      tree.clear();
    }
  }
}
