package org.abtree.core;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A key in the form that {@link Keys} describes, with its value. An ordinary update makes none. */
record Item(long word, long second, @Nullable Object key, @Nullable Object value) {
  static Item of(Keys keys, @Nullable Object key, @Nullable Object value) {
    return new Item(keys.wordOf(key), keys.secondOf(key), key, value);
  }

  /** Returns an entry of a node. This runs no user code. */
  static Item at(Node<?, ?> node, int index) {
    Keys keys = node.layout.keys;
    return new Item(
        keys.hasWord ? node.word(index) : 0,
        keys.hasSecond ? node.second(index) : 0,
        keys.objectsOf(node, index),
        node.content(index));
  }

  /** Returns the items under a node, in order. */
  static List<Item> allOf(Node<?, ?> node) {
    List<Item> items = new ArrayList<>(node.weight);
    addAll(node, items);
    return items;
  }

  private static void addAll(Node<?, ?> node, List<Item> items) {
    for (int i = 0; i < node.size; i++) {
      if (node.isLeaf()) {
        items.add(at(node, i));
      } else {
        addAll(node.childAt(i), items);
      }
    }
  }

  /** Returns whether two entries have equal words and the very same objects. */
  @SuppressWarnings("ReferenceEquality") // An equal object may have another hash by now.
  static boolean isSame(Node<?, ?> node, int index, Node<?, ?> other, int otherIndex) {
    Keys keys = node.layout.keys;
    for (int part = 0; part < keys.objects; part++) {
      if (node.objects[node.firstObject(index) + part]
          != other.objects[other.firstObject(otherIndex) + part]) {
        return false;
      }
    }
    return (!keys.hasWord || node.word(index) == other.word(otherIndex))
        && (!keys.hasSecond || node.second(index) == other.second(otherIndex))
        && node.content(index) == other.content(otherIndex);
  }

  Item withValue(@Nullable Object newValue) {
    return new Item(word, second, key, newValue);
  }

  /** Compares this key with that of an entry. */
  int compareTo(Node<?, ?> node, int index) {
    return node.layout.keys.compare(word, second, key, node, index);
  }
}
