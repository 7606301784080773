package org.abtree.core;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.checkIndex;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.fasterxml.jackson.annotation.JsonValue;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.gson.annotations.JsonAdapter;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.abtree.core.internal.GsonRefusal;
import org.abtree.core.internal.Json;
import org.abtree.core.internal.KryoContents;
import org.jspecify.annotations.Nullable;

/**
 * An (a,b)-tree of items, each a key and a value, that keeps the states of its {@link Annotation}s
 * current. Equal keys are allowed, and stay in the order of their insertion. Values may be null,
 * and take no memory while all are. Keys may be null if the comparator allows it.
 *
 * <p>Methods take O(log n), plus the cost of the hooks, unless they say otherwise. Ranks count from
 * 0, and a rank without an item is refused with an {@link IndexOutOfBoundsException}. Returned
 * entries are immutable. A tree holds at most {@link Integer#MAX_VALUE} items, and refuses more
 * with an {@link IllegalStateException}.
 *
 * <p><b>Failure.</b> If the comparator or a hook throws, the exception reaches the caller and the
 * items are as before the call. After a hook has thrown, all states are built anew, which costs as
 * much as a bulk build. If that throws too, the items can still be read, but {@link #root} refuses
 * until an update has succeeded. Each builds the states for its own result, so it can take out the
 * item that a hook refuses. A comparator or hook that changes the tree causes a {@link
 * ConcurrentModificationException}.
 *
 * <p><b>Threads.</b> Any number of threads may read or {@link #copy} a tree that nobody changes.
 *
 * <p><b>Serialization</b> stores the comparator, balance, annotations and items, all of which must
 * be serializable. Read streams from others through an {@link java.io.ObjectInputFilter}.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
@DefaultSerializer(KryoContents.class)
@JsonAdapter(GsonRefusal.class)
public final class AbTree<K extends @Nullable Object, V extends @Nullable Object>
    extends Finder<K, V> implements Iterable<Map.Entry<K, V>>, Serializable {
  private static final long serialVersionUID = 1;

  AbTree(Layout<K, V> layout) {
    super(layout);
  }

  /**
   * Creates an empty tree. A {@link PackedOrder} as the comparator stores the keys unboxed, and a
   * {@link PairOrder} stores their two parts. Hooks run in the order of {@code annotations}.
   *
   * @throws IllegalArgumentException if an annotation is given twice
   */
  public AbTree(
      Comparator<? super K> comparator,
      Balance balance,
      List<? extends Annotation<K, V, ?>> annotations) {
    this(new Layout<>(comparator, balance, annotations));
  }

  /**
   * Returns an independent tree with the same items, in O(1). The two share their nodes, and each
   * duplicates a node when it first writes to it. Keys and values are not cloned.
   */
  public AbTree<K, V> copy() {
    AbTree<K, V> copy = new AbTree<>(layout);
    copy.shareWith(this);
    return copy;
  }

  /** Returns the order of the keys. */
  public Comparator<? super K> comparator() {
    return layout.comparator;
  }

  /** Returns the annotations, in order: the objects to pass to {@link Node#state}. */
  public List<Annotation<K, V, ?>> annotations() {
    return List.of(layout.annotations);
  }

  /** Returns the number of items, in O(1). */
  public int size() {
    return root.weight;
  }

  /** Returns whether there are no items, in O(1). */
  public boolean isEmpty() {
    return root.weight == 0;
  }

  /**
   * Returns the node at which a query starts, in O(1). That of an empty tree is an empty leaf.
   *
   * @throws IllegalStateException if the states could not be restored after a hook threw
   */
  public Node<K, V> root() {
    checkStates();
    return root;
  }

  /**
   * Returns {@code branch.child(index)} and, if this tree is too large for the cache, has the
   * processor fetch all its entries at once, in O(b). That is faster for a query that is about to
   * search or scan them.
   */
  public Node<K, V> fetchChild(Node<K, V> branch, int index) {
    Node<K, V> unused = branch.child(index); // Checks the arguments.
    return Prefetch.child(root, branch, index);
  }

  /**
   * Returns a number that changes whenever a node may have, in O(1). A query that calls user code
   * compares it before and after, to fail fast.
   */
  public int version() {
    return version;
  }

  /**
   * Returns a number that changes when items come or go, but not when a value is replaced, in O(1).
   * It grows in step with the size as long as items are only inserted, one at a time.
   */
  public int modCount() {
    return comingsAndGoings();
  }

  /**
   * Returns a number that changes whenever an item may have left, in O(1). While it stays the same,
   * every item that was in the tree still is.
   */
  public int removalCount() {
    return removalCount;
  }

  /** Returns the number of items whose key is before {@code key} or, if inclusive, not after it. */
  public int rank(K key, boolean inclusive) {
    int expected = version;
    try {
      return Descent.rank(root, layout.wordOf(key), layout.secondWordOf(key), key, inclusive);
    } finally {
      checkVersion(expected);
    }
  }

  /**
   * Returns the number of items whose {@link Node#packedKey} is less than {@code packed} or, if
   * inclusive, at most that. Allocates nothing.
   *
   * @throws IllegalStateException if the keys are not stored packed
   */
  public int packedRank(long packed, boolean inclusive) {
    return Descent.packedRank(root, packed, inclusive);
  }

  /** Returns the item that has {@code rank} items before it. */
  public Map.Entry<K, V> select(int rank) {
    return Descent.select(root, checkIndex(rank, size()));
  }

  /**
   * Returns the {@link Node#packedKey} of the item at {@code rank}. Allocates nothing.
   *
   * @throws IllegalStateException if the keys are not stored packed
   */
  public long packedSelect(int rank) {
    return Descent.packedSelect(root, checkIndex(rank, size()));
  }

  /** Returns the last item whose key equals {@code key}, or null if there is none. */
  public Map.@Nullable Entry<K, V> find(K key) {
    return before(key, true, true);
  }

  /** Returns the value of the item that {@link #find} returns, or {@code absent} if none. */
  @SuppressWarnings("unchecked") // It is a value of the tree, or the argument.
  public @Nullable V getOrDefault(K key, @Nullable V absent) {
    int expected = version;
    try {
      return (V) Descent.value(root, key, absent);
    } finally {
      checkVersion(expected);
    }
  }

  /**
   * Returns whether an item has an equal key and an {@code equals} value. This looks at each of the
   * d items with that key, in O(log n + d).
   */
  public boolean contains(K key, @Nullable Object value) {
    Update<K, V> path = new Update<>(layout);
    return findItem(path, layout.wordOf(key), layout.secondWordOf(key), key, value, false);
  }

  /** Returns the first item, or null if the tree is empty. */
  public Map.@Nullable Entry<K, V> first() {
    return isEmpty() ? null : select(0);
  }

  /** Returns the last item, or null if the tree is empty. */
  public Map.@Nullable Entry<K, V> last() {
    return isEmpty() ? null : select(size() - 1);
  }

  /** Returns the last item whose key is before {@code key}, or null if there is none. */
  public Map.@Nullable Entry<K, V> predecessor(K key) {
    return before(key, false, false);
  }

  /** Returns the last item whose key is not after {@code key}, or null if there is none. */
  public Map.@Nullable Entry<K, V> floor(K key) {
    return before(key, true, false);
  }

  /** Returns the first item whose key is not before {@code key}, or null if there is none. */
  public Map.@Nullable Entry<K, V> ceiling(K key) {
    return after(key, true);
  }

  /** Returns the first item whose key is after {@code key}, or null if there is none. */
  public Map.@Nullable Entry<K, V> successor(K key) {
    return after(key, false);
  }

  private Map.@Nullable Entry<K, V> before(K key, boolean inclusive, boolean equal) {
    int expected = version;
    try {
      return Descent.before(root, key, inclusive, equal);
    } finally {
      checkVersion(expected);
    }
  }

  private Map.@Nullable Entry<K, V> after(K key, boolean inclusive) {
    int expected = version;
    try {
      return Descent.after(root, key, inclusive);
    } finally {
      checkVersion(expected);
    }
  }

  /** Returns a cursor at {@code rank}, which may also be −1 or the size: just off either end. */
  public Cursor<K, V> cursor(int rank) {
    if (rank < -1 || rank > size()) {
      throw new IndexOutOfBoundsException("rank " + rank + " is not in [-1, " + size() + "]");
    }
    return new Cursor<>(this, rank);
  }

  /** Returns a cursor at {@code rank(key, inclusive)}, in one descent. */
  public Cursor<K, V> cursor(K key, boolean inclusive) {
    int expected = version;
    try {
      return new Cursor<>(this, key, inclusive);
    } finally {
      checkVersion(expected);
    }
  }

  /** Iterates over all items in order, in O(n). The iterator fails fast and cannot remove. */
  @Override
  public Iterator<Map.Entry<K, V>> iterator() {
    return iterator(0, size());
  }

  /**
   * Iterates like {@link #iterator()} over the t items between two keys, in O(log n + t).
   *
   * @throws IllegalArgumentException if {@code from} is after {@code to}
   */
  public Iterator<Map.Entry<K, V>> iterator(
      K from, boolean fromInclusive, K to, boolean toInclusive) {
    checkArgument(layout.comparator.compare(from, to) <= 0, "reversed bounds: %s > %s", from, to);
    return iterator(rank(from, !fromInclusive), rank(to, toInclusive));
  }

  private Iterator<Map.Entry<K, V>> iterator(int from, int to) {
    Cursor<K, V> cursor = cursor(from - 1);
    int expectedModCount = modCount();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return cursor.rank() + 1 < to || modCount() != expectedModCount;
      }

      @Override
      public Map.Entry<K, V> next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        cursor.next();
        return Maps.immutableEntry(cursor.key(), cursor.value());
      }
    };
  }

  /** Adds an item, after any with an equal key. */
  public void insert(K key, V value) {
    long word = layout.wordOf(key);
    long second = layout.secondWordOf(key);
    Update<K, V> path = newUpdate();
    findAfter(path, word, second, key);
    checkFirstKey(path, key);
    insertItem(path, word, second, key, value);
  }

  /**
   * Is {@link #insert} for a key in its packed form. Like the other packed updates, it allocates
   * nothing unless a node changes its capacity, splits or is duplicated.
   *
   * @throws IllegalStateException unless the order is a {@link PackedOrder}
   */
  public void insertPacked(long key, V value) {
    Update<K, V> path = packedUpdate(false);
    path.toAfter(root, key, 0, null);
    insertItem(path, key, 0, null, value);
  }

  /**
   * Is {@link #insert} for a pair whose parts are in their packed forms.
   *
   * @throws IllegalStateException unless the order is a {@link PairOrder} of two packed ones
   */
  public void insertPacked(long first, long second, V value) {
    Update<K, V> path = packedUpdate(true);
    path.toAfter(root, first, second, null);
    insertItem(path, first, second, null, value);
  }

  /**
   * Replaces the value of the item that {@link #find} returns, or adds an item if there is none.
   * Returns the old value, or null if the item is new.
   */
  public @Nullable V put(K key, V value) {
    long word = layout.wordOf(key);
    long second = layout.secondWordOf(key);
    Update<K, V> path = newUpdate();
    if (findAfter(path, word, second, key)) {
      path.leafIndex--;
      return replaceValue(path, value);
    }
    checkFirstKey(path, key);
    insertItem(path, word, second, key, value);
    return null;
  }

  /** Searches for a key, to read and then perhaps change its item. */
  public Slot<K, V> slot(K key) {
    return new Slot<>(this, key);
  }

  /** Replaces the value of the item at {@code rank}, and returns the old one. */
  public V replaceAt(int rank, V value) {
    return replaceValue(updateAt(rank), value);
  }

  /** Removes and returns the item that {@link #find} returns, or returns null. */
  public Map.@Nullable Entry<K, V> remove(K key) {
    long word = layout.wordOf(key);
    long second = layout.secondWordOf(key);
    Update<K, V> path = newUpdate();
    if (!findAfter(path, word, second, key)) {
      return null;
    }
    path.leafIndex--;
    return take(path);
  }

  /**
   * Removes the first item that {@link #contains} would find, and returns whether there was one.
   * Among many items with equal keys the tree comes to look values up by their hash, so that this
   * takes O(log n) expected and amortized. A value that is absent, or whose hash has changed, costs
   * as much as in {@code contains}.
   */
  public boolean remove(K key, @Nullable Object value) {
    long word = layout.wordOf(key);
    long second = layout.secondWordOf(key);
    return remove(newUpdate(), word, second, key, value);
  }

  /**
   * Is {@link #remove(Object)} for a key in its packed form, and returns whether there was an item.
   *
   * @throws IllegalStateException unless the order is a {@link PackedOrder}
   */
  public boolean removePacked(long key) {
    Update<K, V> path = packedUpdate(false);
    boolean found = path.toAfter(root, key, 0, null);
    if (found) {
      path.leafIndex--;
      removeItem(path);
    }
    return found;
  }

  /**
   * Is {@link #remove(Object, Object)} for a pair whose parts are in their packed forms.
   *
   * @throws IllegalStateException unless the order is a {@link PairOrder} of two packed ones
   */
  public boolean removePacked(long first, long second, @Nullable Object value) {
    return remove(packedUpdate(true), first, second, null, value);
  }

  /** Removes and returns the item at {@code rank}. */
  public Map.Entry<K, V> removeAt(int rank) {
    return take(updateAt(rank));
  }

  /**
   * Removes the items with the ranks [fromRank, toRank), in O(log n) nodes and hook calls; see
   * {@link Annotation#releasing}. If anything throws, nothing changes.
   *
   * @throws IndexOutOfBoundsException unless 0 ≤ fromRank ≤ toRank ≤ size
   */
  public void removeRange(int fromRank, int toRank) {
    checkNotInHook();
    Objects.checkFromToIndex(fromRank, toRank, size());
    if (toRank - fromRank == 1) {
      removeItem(updateAt(fromRank));
    } else if (fromRank < toRank) {
      BulkUpdates.remove(this, fromRank, toRank);
    }
  }

  /**
   * Adds all m items of {@code other} after the last one here, and leaves {@code other} as it is.
   * The two then share nodes as copies do. This takes O(log(n + m)) nodes and hook calls if they
   * have equal comparators and balances and the very same annotations, and otherwise O(m) more; see
   * also {@link Annotation#releasing}. If anything throws, nothing changes.
   *
   * @throws IllegalArgumentException if a key would be before the one it follows
   */
  public void append(AbTree<K, V> other) {
    checkNotInHook();
    BulkUpdates.append(this, other.copy());
  }

  /** Removes all items, in O(1). No hook is called. */
  public void clear() {
    checkNotInHook();
    noteReplaced(size());
    setRoot(layout.emptyRoot);
  }

  /**
   * Replaces all items with {@code sorted}, in O(n) and one {@link Annotation#build} per node. The
   * iterator may read this tree. If anything throws, nothing changes.
   *
   * @throws IllegalArgumentException if a key is before the one it follows
   */
  public void load(Iterator<? extends Map.Entry<? extends K, ? extends V>> sorted) {
    checkNotInHook();
    int expected = version;
    Loader<K, V> loader = new Loader<>(layout);
    while (sorted.hasNext()) {
      Map.Entry<? extends K, ? extends V> next = sorted.next();
      loader.addInOrder(layout.item(next.getKey(), next.getValue()));
    }
    checkVersion(expected);
    int replaced = size();
    install(loader.finish());
    noteReplaced(replaced);
  }

  /**
   * Is {@link #load} for a {@code readObject} method. In a cycle of references, a key or value may
   * not have its fields yet. So the order is checked, and the states are built for good, only when
   * {@code in} has read the whole graph; it throws {@link java.io.InvalidObjectException} if that
   * fails. Until then the items can be read, but {@link #root} may refuse.
   *
   * @throws IOException if {@code in} is not reading an object
   */
  public void loadStored(
      Iterator<? extends Map.Entry<? extends K, ? extends V>> sorted, ObjectInputStream in)
      throws IOException {
    checkNotInHook();
    in.registerValidation(() -> StoredTree.reload(this), Integer.MAX_VALUE);
    loadUnchecked(sorted);
  }

  void loadUnchecked(Iterator<? extends Map.Entry<? extends K, ? extends V>> sorted) {
    Loader<K, V> loader = new Loader<>(layout);
    sorted.forEachRemaining(next -> loader.add(layout.item(next.getKey(), next.getValue())));
    noteReplaced(size());
    installItems(loader.finish());
  }

  /**
   * Runs {@code updates}, and undoes all that they did to this tree if they throw. This costs one
   * {@link #copy}.
   */
  public void atomically(Runnable updates) {
    AbTree<K, V> before = copy();
    int modCountBefore = modCount();
    try {
      updates.run();
    } catch (Throwable thrown) {
      if (modCount() != modCountBefore) {
        noteReplaced(size());
      }
      shareWith(before);
      throw thrown;
    }
  }

  /**
   * Recomputes and checks order, balance, weights and every annotation's states, in O(n) and one
   * {@link Annotation#isValid} per node. It is meant for tests.
   *
   * @throws IllegalStateException naming the first node and rule that are wrong
   */
  public void checkInvariants() {
    Invariants.check(root());
  }

  /** Returns a Graphviz drawing of all nodes with their keys, weights and states, in O(n). */
  public String toDot() {
    return Dot.draw(root());
  }

  /** Lists the items in order, as in {@code [a=1, b=2]}, in O(n). */
  @Override
  public String toString() {
    return Iterables.toString(this);
  }

  private Update<K, V> packedUpdate(boolean ofPair) {
    Node.checkPacked(!layout.hasObjects);
    if (layout.hasSecondWord != ofPair) {
      throw new IllegalStateException(ofPair ? "these keys are not pairs" : "these keys are pairs");
    }
    return newUpdate();
  }

  private Update<K, V> updateAt(int rank) {
    Update<K, V> path = newUpdate();
    path.toRank(root, checkIndex(rank, size()));
    return path;
  }

  private boolean remove(
      Update<K, V> path, long word, long second, @Nullable Object key, @Nullable Object value) {
    boolean found = findItem(path, word, second, key, value, true);
    if (found) {
      removeItem(path);
    }
    return found;
  }

  private Map.Entry<K, V> take(Update<K, V> path) {
    int uses = path.uses;
    int expected = version;
    Map.Entry<K, V> entry = path.leaf.entry(path.leafIndex); // Runs a packed order's unpack.
    checkUndisturbed(path, uses, expected);
    removeItem(path);
    return entry;
  }

  @JsonValue
  @SuppressWarnings("UnusedMethod") // Jackson calls it.
  private Object refuseJson() {
    throw Json.refusal(getClass());
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeUnshared(new StoredTree<>(this));
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    StoredTree.readInto(this, in);
  }
}
