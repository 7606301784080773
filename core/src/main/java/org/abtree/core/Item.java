package org.abtree.core;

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

  Item withValue(@Nullable Object newValue) {
    return new Item(word, second, key, newValue);
  }

  /** Compares this key with that of an entry. */
  int compareTo(Node<?, ?> node, int index) {
    return node.layout.keys.compare(word, second, key, node, index);
  }
}
