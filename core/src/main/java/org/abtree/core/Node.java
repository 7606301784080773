package org.abtree.core;

import static java.util.Objects.checkIndex;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A leaf or branch of an {@link AbTree}, as annotations and queries see it.
 *
 * <ul>
 *   <li>The entries of a leaf are items, and those of a branch are children, both in key order.
 *   <li>A leaf has height 1, and a branch is one higher than each of its children.
 *   <li>The key of a child is the first key under it. Equal keys may span several children.
 *   <li>The weight of a node is the number of items under it. An item's position in a node is the
 *       number of those that come before it.
 * </ul>
 *
 * <p>A node is valid until its tree next changes. Methods take O(1) unless they say otherwise, and
 * throw {@link IndexOutOfBoundsException} for an index that is not an entry's.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class Node<K extends @Nullable Object, V extends @Nullable Object> extends Entries {
  private static final int[] NO_OFFSETS = {};

  final Layout<K, V> layout;
  final Owner owner;
  final int height;
  int weight;

  // The first annotation's state has a field of its own, which saves its queries a load per node.
  @Nullable Object firstState;
  private final @Nullable Object[] otherStates;

  /** Creates a node without entries or states. */
  Node(Layout<K, V> layout, Owner owner, int height) {
    super(
        layout.first.emptyColumn(),
        layout.second == null ? null : layout.second.emptyColumn(),
        height == 1 ? null : NO_OFFSETS);
    this.leafColumns = height == 2 ? Columns.NO_OBJECTS : null;
    this.layout = layout;
    this.owner = owner;
    this.height = height;
    int others = layout.annotations.length - 1;
    this.otherStates = others > 0 ? new Object[others] : Columns.NO_OBJECTS;
  }

  /** Returns whether the entries are items and not children. */
  public boolean isLeaf() {
    return height == 1;
  }

  /** Returns the number of nodes on a path from this one to a leaf, both included. */
  public int height() {
    return height;
  }

  /** Returns the number of entries: items in a leaf, children in a branch. */
  public int size() {
    return size;
  }

  /** Returns the number of items under this node. */
  public int weight() {
    return weight;
  }

  /** Returns the position of an entry's first item. {@code offset(size())} is the weight. */
  public int offset(int index) {
    if (index == size) {
      return weight;
    }
    checkIndex(index, size);
    return offsets == null ? index : offsets[index];
  }

  /** Returns the index of the entry that holds the item at {@code position}, in O(log b). */
  public int indexAt(int position) {
    checkIndex(position, weight);
    return offsets == null ? position : Search.offsets(offsets, size, position);
  }

  /** Returns the key of an item, or the first key under a child. */
  @SuppressWarnings({"unchecked", "NullAway"}) // Null only if K allows it.
  public K key(int index) {
    return (K)
        (seconds == null ? firstPart(index) : new Pair<>(firstPart(index), secondPart(index)));
  }

  /**
   * Returns a key as its {@link PackedOrder} packs it; of a {@link Pair}, the first part.
   *
   * @throws IllegalStateException if it is not stored packed
   */
  public long packedKey(int index) {
    return packed(keys)[checkIndex(index, size)];
  }

  /**
   * Returns the second part of a {@link Pair} as its {@link PackedOrder} packs it.
   *
   * @throws IllegalStateException if there is none, or it is not stored packed
   */
  public long packedSecond(int index) {
    return packed(seconds)[checkIndex(index, size)];
  }

  /**
   * Returns the number of entries whose {@link #packedKey} is less than {@code packed} or, if
   * {@code inclusive}, at most that. Takes O(b).
   *
   * @throws IllegalStateException if the keys are not stored packed
   */
  public int packedRank(long packed, boolean inclusive) {
    return Search.longs(packed(keys), 0, size, packed, inclusive);
  }

  static long[] packed(@Nullable Object column) {
    if (column instanceof long[] longs) {
      return longs;
    }
    throw new IllegalStateException("these keys are not stored under a PackedOrder");
  }

  /**
   * Returns the value of an item.
   *
   * @throws IllegalStateException if this is a branch
   */
  @SuppressWarnings({"unchecked", "NullAway"}) // Null only if V allows it.
  public V value(int index) {
    if (!isLeaf()) {
      throw new IllegalStateException("a branch has no values");
    }
    return (V) content(checkIndex(index, size));
  }

  /**
   * Returns a child, for reading.
   *
   * @throws IllegalStateException if this is a leaf
   */
  @SuppressWarnings({"unchecked", "NullAway"}) // Every entry of a branch has a child.
  public Node<K, V> child(int index) {
    if (isLeaf()) {
      throw new IllegalStateException("a leaf has no children");
    }
    return (Node<K, V>) contents[checkIndex(index, size)];
  }

  /**
   * Returns a child whose states a hook may change. A child that is shared with a copy of the tree
   * is first duplicated, in O(b) and one call of each annotation's {@link Annotation#copy}.
   *
   * @throws IllegalStateException if this is a leaf or is not writable
   */
  public Node<K, V> editChild(int index) {
    checkWritable();
    Node<K, V> child = child(index);
    if (child.owner != owner) {
      child = child.duplicate(owner);
      setContent(index, child);
      track(index);
    }
    return child;
  }

  /**
   * Returns the state that {@code annotation} keeps here.
   *
   * @throws IllegalArgumentException if the tree was not created with that very object
   */
  @SuppressWarnings({"unchecked", "NullAway"}) // Stored by setState, under the same annotation.
  public <S extends @Nullable Object> S state(Annotation<K, V, S> annotation) {
    int slot = layout.slotOf(annotation);
    return (S) (slot == 0 ? firstState : otherStates[slot - 1]);
  }

  /**
   * Replaces the state that {@code annotation} keeps here.
   *
   * @throws IllegalStateException unless a hook calls this on a writable node
   */
  public <S extends @Nullable Object> void setState(Annotation<K, V, S> annotation, S state) {
    checkWritable();
    putState(layout.slotOf(annotation), state);
  }

  private void checkWritable() {
    if (!owner.open) {
      throw new IllegalStateException(
          "only a hook may write, to the nodes it is handed or reaches with editChild");
    }
  }

  private void putState(int slot, @Nullable Object state) {
    if (slot == 0) {
      firstState = state;
    } else {
      otherStates[slot - 1] = state;
    }
  }

  void buildStates() {
    for (int slot = 0; slot < layout.annotations.length; slot++) {
      putState(slot, layout.annotations[slot].build(this));
    }
  }

  Node<K, V> duplicate(Owner newOwner) {
    Node<K, V> twin = new Node<>(layout, newOwner, height);
    twin.append(this, 0);
    for (int slot = 0; slot < layout.annotations.length; slot++) {
      twin.putState(slot, layout.annotations[slot].copy(this));
    }
    return twin;
  }

  Map.Entry<K, V> entry(int index) {
    return Maps.immutableEntry(key(index), value(index));
  }

  @Nullable Object firstPart(int index) {
    return layout.first.get(keys, checkIndex(index, size));
  }

  @Nullable Object secondPart(int index) {
    KeyPart part = requireNonNull(layout.second, "these keys are not stored under a PairOrder");
    return part.get(requireNonNull(seconds), checkIndex(index, size));
  }

  void insertItem(int index, Item item) {
    open(index, 1);
    setKey(index, item);
    setContent(index, item.value());
    weight++;
  }

  /** Adds an entry for a child whose items start at {@code offset}, and leaves the weight alone. */
  void insertChild(int index, Node<K, V> child, int offset) {
    open(index, 1);
    setKey(index, child.item(0));
    setContent(index, child);
    requireNonNull(offsets)[index] = offset;
    track(index);
  }

  /** Follows a child whose columns may have been replaced. */
  void track(int index) {
    if (leafColumns != null) {
      Node<K, V> leaf = child(index);
      int at = LEAF_COLUMNS * index;
      if (leafColumns[at] != leaf.keys || leafColumns[at + 2] != leaf.contents) {
        leafColumns[at] = leaf.keys;
        leafColumns[at + 1] = leaf.seconds;
        leafColumns[at + 2] = leaf.contents;
      }
    }
  }

  /** Returns the {@link #keys} of a child of a parent of leaves. */
  Object keysOfLeaf(int index) {
    return requireNonNull(requireNonNull(leafColumns)[LEAF_COLUMNS * index]);
  }

  void appendChild(Node<K, V> child) {
    insertChild(size, child, weight);
    weight += child.weight;
  }

  /** Appends the entries of {@code source} from {@code from} on, and leaves it as it is. */
  void append(Node<K, V> source, int from) {
    int start = size;
    int count = source.size - from;
    open(start, count);
    move(source, from, start, count);
    shiftOffsets(start, weight - source.offset(from));
    weight += source.weight - source.offset(from);
  }

  /** Moves the entries from {@code from} on into a new sibling. */
  Node<K, V> splitOff(int from) {
    Node<K, V> right = new Node<>(layout, owner, height);
    right.append(this, from);
    close(from, right.size);
    weight -= right.weight;
    return right;
  }
}
