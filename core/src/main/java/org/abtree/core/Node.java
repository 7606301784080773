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
public final class Node<K extends @Nullable Object, V extends @Nullable Object>
    extends Entries<K, V> {
  final Owner owner;
  final byte height;
  int weight;

  /** The state of the only annotation, or an array of the states of several. */
  @Nullable Object states;

  // How the words were made, if the node decides that; see NaturalKeys.
  private byte abbreviation;
  short skip;

  /** Creates a node without columns or states. */
  private Node(Layout<K, V> layout, Owner owner, int height) {
    super(layout);
    this.owner = owner;
    this.height = (byte) height;
  }

  /** Creates a node without entries or states. */
  Node(Layout<K, V> layout, Owner owner, int height, int capacity) {
    this(layout, owner, height);
    if (layout.hasFirstWord || layout.hasSecondWord) {
      words = new long[capacity << layout.wordShift];
    }
    if (layout.hasObjects || Guesses.areKept(layout, height)) {
      objects = new Object[capacity << layout.objectShift];
    }
    if (height > 1) {
      offsets = new int[capacity];
    }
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
    return isLeaf() ? index : childOffset(index);
  }

  /** Returns the index of the entry that holds the item at {@code position}, in O(log b). */
  public int indexAt(int position) {
    checkIndex(position, weight);
    return isLeaf() ? position : Search.childAt(this, position);
  }

  /** Returns the key of an item, or the first key under a child. */
  @SuppressWarnings({"unchecked", "NullAway"}) // Null only if K allows it.
  public K key(int index) {
    return (K)
        (layout.secondPart == null
            ? firstPart(index)
            : new Pair<>(firstPart(index), secondPart(index)));
  }

  /**
   * Returns a key as its {@link PackedOrder} packs it, or its {@link AbbreviatedOrder} abbreviates
   * it; of a {@link Pair}, the first part.
   *
   * @throws IllegalStateException if it has neither order
   */
  public long packedKey(int index) {
    checkPacked(layout.hasFirstWord);
    return word(checkIndex(index, size));
  }

  /**
   * Returns the second part of a {@link Pair} in the same way.
   *
   * @throws IllegalStateException if there is none, or it has neither order
   */
  public long packedSecond(int index) {
    checkPacked(layout.hasSecondWord);
    return secondWord(checkIndex(index, size));
  }

  /**
   * Returns the number of entries whose {@link #packedKey} is less than {@code packed} or, if
   * {@code inclusive}, at most that. Takes O(b).
   *
   * @throws IllegalStateException if the keys have no packed form
   */
  public int packedRank(long packed, boolean inclusive) {
    checkPacked(layout.hasFirstWord);
    return inclusive && packed == Long.MAX_VALUE
        ? size
        : Search.scan(words, layout.wordShift, start, size, inclusive ? packed + 1 : packed);
  }

  static void checkPacked(boolean isPacked) {
    if (!isPacked) {
      throw new IllegalStateException("these keys are not stored under a PackedOrder");
    }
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
  public Node<K, V> child(int index) {
    if (isLeaf()) {
      throw new IllegalStateException("a leaf has no children");
    }
    return childAt(checkIndex(index, size));
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // Every entry of a branch has a child.
  Node<K, V> childAt(int index) {
    return (Node<K, V>) contents[start + index];
  }

  /**
   * Returns a child whose states a hook may change. A child that is shared with a copy of the tree
   * is first duplicated, in O(b) and one call of each annotation's {@link Annotation#copy}.
   *
   * @throws IllegalStateException if this is a leaf or is not writable
   */
  public Node<K, V> editChild(int index) {
    checkWritable();
    owner.hasEdited = true;
    return ownChild(index);
  }

  private void setChild(int index, Node<K, V> child) {
    setContent(index, child);
    Guesses.renew(this, index);
  }

  Node<K, V> ownChild(int index) {
    Node<K, V> child = child(index);
    if (child.owner != owner) {
      child = child.duplicate(owner);
      setChild(index, child);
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
    if (layout.soleAnnotation == requireNonNull(annotation, "annotation")) {
      return (S) states;
    }
    int slot = layout.slotOf(annotation);
    return (S) ((Object[]) states)[slot];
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
    if (!owner.isWritable) {
      throw new IllegalStateException(
          "only a hook may write, to the nodes it is handed or reaches with editChild");
    }
  }

  void clearStates() {
    states = layout.annotations.length > 1 ? new Object[layout.annotations.length] : null;
  }

  void putState(int slot, @Nullable Object state) {
    if (layout.soleAnnotation != null) {
      states = state;
    } else {
      ((@Nullable Object[]) requireNonNull(states))[slot] = state;
    }
  }

  Abbreviation abbreviation() {
    return Abbreviation.withCode(abbreviation);
  }

  /** Adds or drops the column of words, for the caller to fill. */
  void setAbbreviation(Abbreviation newAbbreviation, int newSkip) {
    abbreviation = newAbbreviation.code();
    skip = (short) newSkip;
    if (newAbbreviation == Abbreviation.NONE) {
      words = NO_WORDS;
    } else if (words == NO_WORDS) {
      words = new long[capacity()];
    }
  }

  Map.Entry<K, V> entry(int index) {
    return Maps.immutableEntry(key(index), value(index));
  }

  @Nullable Object firstPart(int index) {
    checkIndex(index, size);
    return layout.firstPart.hasObject ? object(index) : layout.firstPart.unpack(word(index));
  }

  @Nullable Object secondPart(int index) {
    KeyPart part = requireNonNull(layout.secondPart, "these keys are not stored under a PairOrder");
    checkIndex(index, size);
    return part.hasObject ? secondObject(index) : part.unpack(secondWord(index));
  }

  /** Returns a node like this one, without columns or states. */
  private Node<K, V> twin(Owner newOwner) {
    Node<K, V> twin = new Node<>(layout, newOwner, height);
    twin.abbreviation = abbreviation;
    twin.skip = skip;
    twin.clearStates();
    return twin;
  }

  /** Returns a copy with its own states, and room for the entry that the next update may add. */
  Node<K, V> duplicate(Owner newOwner) {
    Node<K, V> twin = twin(newOwner);
    twin.refill(this, 0, size, size + 1, 0);
    twin.weight = weight;
    for (int slot = 0; slot < layout.annotations.length; slot++) {
      twin.putState(slot, layout.annotations[slot].copy(this));
    }
    return twin;
  }

  /**
   * Replaces a full child by one with room at {@code entry}. A new node lies in memory beside its
   * new columns, so that a descent fetches them together.
   */
  Node<K, V> growChild(int index, int entry) {
    Node<K, V> child = childAt(index);
    Node<K, V> grown = child.twin(owner);
    int capacity = layout.balance.grownCapacity(child.size);
    grown.refill(child, 0, child.size, capacity, entry == 0 ? capacity - child.size : 0);
    grown.weight = child.weight;
    grown.states = child.states;
    setChild(index, grown);
    return grown;
  }

  void insertItem(int index, long word, long second, @Nullable Object key, @Nullable Object value) {
    open(index);
    layout.store(this, index, word, second, key);
    setContent(index, value);
    weight++;
  }

  /** Adds an entry for a child whose items start at {@code offset}, and leaves the weight alone. */
  void insertChild(int index, Node<K, V> child, int offset) {
    int base = size == 0 ? 0 : offsets[start];
    open(index);
    layout.storeFirstKey(this, index, child);
    setChild(index, child);
    offsets[start + index] = base + offset;
  }

  void appendChild(Node<K, V> child) {
    insertChild(size, child, weight);
    weight += child.weight;
  }

  /** Appends the entries of {@code source}, and leaves it as it is. */
  void append(Node<K, V> source) {
    if (start + size + source.size > capacity()) {
      resize(size + source.size, 0);
    }
    int seam = start + size;
    move(source, source.start, seam, source.size);
    for (int i = 0; !isLeaf() && i < source.size; i++) {
      offsets[seam + i] = offsets[start] + weight + source.childOffset(i);
    }
    size += source.size;
    weight += source.weight;
    if (layout.natural != null) {
      layout.natural.afterAppend(this, source);
    }
  }

  /**
   * Moves the entries from {@code from} on into a new sibling. One half keeps the columns. If the
   * node has been growing near an end, that is the half at that end, and the other gets no room.
   *
   * @param grownAt the entry that came last, or −1
   */
  Node<K, V> splitOff(int from, int grownAt) {
    Node<K, V> right = twin(owner);
    int count = size - from;
    right.weight = weight - offset(from);
    weight -= right.weight;
    boolean isRising = grownAt >= size - 1 - size / 8;
    boolean isFalling = grownAt >= 0 && grownAt <= size / 8;
    if (isRising) {
      right.takeColumns(this);
      refill(this, 0, from, from, 0);
      right.close(0, from);
    } else {
      right.refill(this, from, count, isFalling ? count : count + count / 2, 0);
      close(from, count);
    }
    return right;
  }
}
