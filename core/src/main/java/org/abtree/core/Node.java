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
public final class Node<K extends @Nullable Object, V extends @Nullable Object> {
  final Layout<K, V> layout;
  final Owner owner;
  final byte height;
  int weight;

  /**
   * The states of the annotations, in an array. Most trees have just one, and hold its state here
   * without the array, which would cost each query another cache miss in each node.
   */
  private @Nullable Object states;

  /** Whether the {@link Splicer} has taken this node apart, and has yet to build its states. */
  boolean isOpen;

  // The entries lie in parallel columns with room at both ends: entry i in the slot start + i.
  int capacity;
  int start;
  int size;

  /** The word of each slot, or its two words side by side. */
  long[] words = Columns.NO_WORDS;

  // These two repeat the layout, since a loop that calls a visitor has to load them at each step.
  private final boolean isPacked;
  private final byte logOfWords;

  /**
   * For each slot, {@link #width} objects: those of its key, and then its <em>content</em>, a child
   * or a value. They lie side by side so that one copy moves them past the collector.
   */
  @Nullable Object[] objects = Columns.NO_OBJECTS;

  byte width;

  /** A leaf has no places for values while all are null. */
  boolean hasContents;

  /**
   * In a branch, a running count of the items before each child. Only differences matter, so an
   * update under the first child changes one count, and one under the last none.
   */
  int[] offsets = Columns.NO_OFFSETS;

  // Under NaturalKeys: how this node's words were made, and how many characters they leave out.
  Abbreviation abbreviation = Abbreviation.NONE;
  short prefix;

  /** Creates a node without entries, room or states. */
  Node(Layout<K, V> layout, Owner owner, int height) {
    this.layout = layout;
    this.owner = owner;
    this.height = (byte) height;
    this.isPacked = layout.keys.hasWord;
    this.logOfWords = (byte) (layout.keys.hasSecond ? 1 : 0);
    this.hasContents = height > 1;
    this.width = (byte) (layout.keys.objects + (hasContents ? 1 : 0));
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
    return (K) layout.keys.key(this, checkIndex(index, size));
  }

  /**
   * Returns the number of entries whose key is before {@code key} or, if {@code inclusive}, not
   * after it, in O(log b). This calls the comparator, so see {@link AbTree#version}.
   */
  public int rank(K key, boolean inclusive) {
    Keys keys = layout.keys;
    return Search.place(keys.search(this, 0, keys.wordOf(key), keys.secondOf(key), key, inclusive));
  }

  /**
   * Returns a key as its {@link PackedOrder} packs it, or its {@link AbbreviatedOrder} abbreviates
   * it; of a {@link Pair}, the first part. In a loop over the entries that calls nothing else, the
   * compiler makes all checks once, as it does for an array. For a loop that calls a visitor, see
   * {@link AbTree#scanPacked}.
   *
   * @throws IllegalStateException if it has neither order
   */
  public long packedKey(int index) {
    checkPacked(isPacked);
    return word(checkIndex(index, size));
  }

  /**
   * Returns the second part of a {@link Pair} in the same way.
   *
   * @throws IllegalStateException if there is none, or it has neither order
   */
  public long packedSecond(int index) {
    checkPacked(isPaired());
    return second(checkIndex(index, size));
  }

  /**
   * Returns the number of entries whose {@link #packedKey} is less than {@code packed} or, if
   * {@code inclusive}, at most that, in O(log b).
   *
   * @throws IllegalStateException if the keys have no packed form
   */
  public int packedRank(long packed, boolean inclusive) {
    checkPacked(isPacked);
    return Search.words(this, 0, packed, inclusive);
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

  /**
   * Returns a child whose states a hook may change. A child that is shared with a copy of the tree
   * is first duplicated, in O(b) and one call of each annotation's {@link Annotation#copy}.
   *
   * @throws IllegalStateException if this is a leaf or is not writable
   */
  public Node<K, V> editChild(int index) {
    checkWritable();
    owner.edits++;
    return ownChild(index);
  }

  /**
   * Returns the state that {@code annotation} keeps here.
   *
   * @throws IllegalArgumentException if the tree was not created with that very object
   */
  @SuppressWarnings({"unchecked", "NullAway"}) // Stored by setState, under the same annotation.
  public <S extends @Nullable Object> S state(Annotation<K, V, S> annotation) {
    Object state = storedState(requireNonNull(annotation, "annotation"));
    return (S) (state instanceof LongSummaryAnnotation.Total total ? (Object) total.value : state);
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
    if (!owner.isInHook) {
      throw new IllegalStateException(
          "only a hook may write, to the nodes it is handed or reaches with editChild");
    }
  }

  @Nullable Object storedState(Annotation<K, V, ?> annotation) {
    if (layout.soleAnnotation == annotation) {
      return states;
    }
    int slot = layout.slotOf(annotation);
    return ((@Nullable Object[]) requireNonNull(states))[slot];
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

  // The rest reads and writes single entries, without checks.

  boolean isPaired() {
    return logOfWords == 1;
  }

  /** Unless the kind of key always has words, a node decides for itself. */
  boolean hasWords() {
    return isPacked || isPaired() || words.length > 0;
  }

  /** Returns the number of words in that many slots, if there are any. */
  int wordsIn(int slots) {
    return slots << logOfWords;
  }

  long word(int index) {
    return words[wordsIn(start + index)];
  }

  void setWord(int index, long word) {
    words[wordsIn(start + index)] = word;
  }

  long second(int index) {
    return words[2 * (start + index) + 1];
  }

  void setSecond(int index, long second) {
    words[2 * (start + index) + 1] = second;
  }

  int firstObject(int index) {
    return (start + index) * width;
  }

  @Nullable Object object(int index) {
    return objects[firstObject(index)];
  }

  void setObject(int index, @Nullable Object object) {
    objects[firstObject(index)] = object;
  }

  @Nullable Object content(int index) {
    return hasContents ? objects[firstObject(index + 1) - 1] : null;
  }

  void setContent(int index, @Nullable Object content) {
    if (!hasContents) {
      if (content == null) {
        return;
      }
      Columns.widen(this);
    }
    objects[firstObject(index + 1) - 1] = content;
  }

  /** Adds an item to a leaf, and leaves the weight alone. */
  void insert(int index, long word, long second, @Nullable Object key, @Nullable Object value) {
    Columns.open(this, index);
    layout.keys.store(this, index, word, second, key);
    setContent(index, value);
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // Every entry of a branch has a child.
  Node<K, V> childAt(int index) {
    return (Node<K, V>) objects[firstObject(index + 1) - 1];
  }

  /** Returns the number of items before a child of a branch. */
  int childOffset(int index) {
    return offsets[start + index] - offsets[start];
  }

  /** Records that a child of a branch has grown by so many items. */
  void grow(int child, int growth) {
    weight += growth;
    int[] column = offsets;
    if (child == 0) {
      column[start] -= growth;
    } else if (child < size - 1) {
      // A loop of one length, with a mask, beats one whose length the processor has to guess.
      int own = column[start + child];
      for (int slot = start, end = slot + size; slot < end; slot++) {
        column[slot] += growth & ((own - column[slot]) >> 31);
      }
    }
  }

  Map.Entry<K, V> entry(int index) {
    return Maps.immutableEntry(key(index), value(index));
  }

  /** Returns a child that has this node's owner, which may take a duplicate. */
  Node<K, V> ownChild(int index) {
    Node<K, V> child = child(index);
    if (child.owner != owner) {
      child = child.duplicate(owner);
      setContent(index, child);
    }
    return child;
  }

  /** Returns a copy with its own states, and room for the entry that the next update may add. */
  Node<K, V> duplicate(Owner newOwner) {
    Node<K, V> twin = new Node<>(layout, newOwner, height);
    Columns.refill(twin, this, 0, size, size + 1, 0);
    twin.weight = weight;
    twin.clearStates();
    for (int slot = 0; slot < layout.annotations.length; slot++) {
      twin.putState(slot, layout.annotations[slot].copy(this));
    }
    return twin;
  }
}
