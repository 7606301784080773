package org.abtree.core;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What never changes about a tree, shared by its nodes and its copies. */
final class Layout<K extends @Nullable Object, V extends @Nullable Object> {
  final Comparator<? super K> comparator;
  final Balance balance;
  final Annotation<K, V, ?>[] annotations;
  final KeyPart first;
  final @Nullable KeyPart second;

  /** The root of every empty tree with this layout. No tree owns it. */
  final Node<K, V> emptyRoot;

  @SuppressWarnings("unchecked") // The array holds the elements of the list.
  Layout(
      Comparator<? super K> comparator,
      Balance balance,
      List<? extends Annotation<K, V, ?>> annotations) {
    this.comparator = requireNonNull(comparator, "comparator");
    this.balance = requireNonNull(balance, "balance");
    this.annotations =
        (Annotation<K, V, ?>[]) List.copyOf(annotations).toArray(new Annotation<?, ?, ?>[0]);
    if (comparator instanceof PairOrder<?, ?> pairs) {
      first = new KeyPart(pairs.firstOrder());
      second = new KeyPart(pairs.secondOrder());
    } else {
      first = new KeyPart(comparator);
      second = null;
    }
    emptyRoot = new Node<>(this, new Owner(), 1);
    for (int slot = 0; slot < this.annotations.length; slot++) {
      Annotation<K, V, ?> annotation = this.annotations[slot];
      checkArgument(slotOf(annotation) == slot, "annotation %s is given twice", annotation);
    }
    emptyRoot.buildStates();
  }

  int slotOf(Annotation<K, V, ?> annotation) {
    for (int slot = 0; slot < annotations.length; slot++) {
      if (annotations[slot] == annotation) {
        return slot;
      }
    }
    throw new IllegalArgumentException("the tree does not have the annotation " + annotation);
  }

  Item item(@Nullable Object key, @Nullable Object value) {
    if (second == null) {
      return new Item(first.packedForm(key), first.objectForm(key), 0, null, value);
    }
    Pair<?, ?> pair = (Pair<?, ?>) requireNonNull(key, "a pair key cannot be null");
    return new Item(
        first.packedForm(pair.first()),
        first.objectForm(pair.first()),
        second.packedForm(pair.second()),
        second.objectForm(pair.second()),
        value);
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // The item was made from a K.
  K key(Item item) {
    Object part = first.decode(item.packedFirst(), item.first());
    return (K)
        (second == null
            ? part
            : new Pair<>(part, second.decode(item.packedSecond(), item.second())));
  }

  /** Compares the key of {@code item} with that of an entry. */
  int compare(Item item, Node<K, V> node, int index) {
    int byFirst = first.compare(item.packedFirst(), item.first(), node.keys, index);
    return byFirst != 0 || second == null || node.seconds == null
        ? byFirst
        : second.compare(item.packedSecond(), item.second(), node.seconds, index);
  }

  /**
   * Returns the first entry from {@code from} on whose key is not before the item's or, if {@code
   * inclusive}, is after it.
   */
  int search(Item item, boolean inclusive, Node<K, V> node, int from) {
    long packed = item.packedFirst();
    if (second == null || node.seconds == null) {
      return first.search(packed, item.first(), inclusive, node.keys, from, node.size);
    }
    int end = first.search(packed, item.first(), true, node.keys, from, node.size);
    if (end == from || first.compare(packed, item.first(), node.keys, end - 1) != 0) {
      return end;
    }
    int start = first.search(packed, item.first(), false, node.keys, from, end - 1);
    return second.search(item.packedSecond(), item.second(), inclusive, node.seconds, start, end);
  }
}
