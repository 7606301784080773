package org.abtree.core;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Moves the entries of nodes within their columns and between them. Leaves and branches of every
 * kind of key share this code, which never compares a key and leaves weights to its callers.
 */
final class Columns {
  // These stand for a column that a node does not have.
  static final long[] NO_WORDS = {};
  static final @Nullable Object[] NO_OBJECTS = {};
  static final int[] NO_OFFSETS = {};

  private Columns() {}

  /** Gives a node new columns with {@code count} entries of {@code source}, from a slot on. */
  static void refill(
      Node<?, ?> node, Node<?, ?> source, int from, int count, int capacity, int start) {
    int slot = source.start + from;
    int width = source.width;
    long[] words = NO_WORDS;
    if (source.hasWords()) {
      words = new long[source.wordsIn(capacity)];
      copyWords(source, slot, words, start, count);
    }
    if (width > 0) {
      @Nullable Object[] objects = new Object[capacity * width];
      System.arraycopy(source.objects, slot * width, objects, start * width, count * width);
      node.objects = objects;
    }
    if (!source.isLeaf()) {
      int[] offsets = new int[capacity];
      System.arraycopy(source.offsets, slot, offsets, start, count);
      node.offsets = offsets;
    }
    node.words = words;
    node.width = source.width;
    node.hasContents = source.hasContents;
    node.abbreviation = source.abbreviation;
    node.prefix = source.prefix;
    node.capacity = capacity;
    node.start = start;
    node.size = count;
  }

  static void resize(Node<?, ?> node, int capacity, int start) {
    refill(node, node, 0, node.size, capacity, start);
  }

  /** Gives each entry of a leaf a place for a value. */
  static void widen(Node<?, ?> leaf) {
    @Nullable Object[] narrow = leaf.objects;
    int width = leaf.width++;
    leaf.hasContents = true;
    leaf.objects = new Object[leaf.capacity * leaf.width];
    spread(narrow, width, 0, leaf, 0, leaf.capacity);
  }

  /** Copies the objects of entries that lack the place for a value into a node that has it. */
  private static void spread(
      @Nullable Object[] narrow, int width, int from, Node<?, ?> node, int to, int count) {
    for (int i = 0; i < count; i++) {
      for (int part = 0; part < width; part++) {
        node.objects[(to + i) * node.width + part] = narrow[(from + i) * width + part];
      }
    }
  }

  /**
   * Makes room for an entry at {@code index}. Input at either end moves nothing. Elsewhere the
   * entries after it move: choosing the shorter side costs more in wrong guesses than it saves.
   */
  static void open(Node<?, ?> node, int index) {
    boolean isAtFront = index == 0 && node.size > 0;
    if (isAtFront ? node.start == 0 : node.start + node.size == node.capacity) {
      OutOfLine.run(() -> makeRoom(node, 1, isAtFront));
    }
    if (isAtFront) {
      node.start--;
    } else {
      shift(node, node.start + index, node.start + index + 1, node.size - index);
    }
    node.size++;
  }

  /** Gives a node all its spare room at one end, enough for that many entries. */
  private static void makeRoom(Node<?, ?> node, int count, boolean isAtFront) {
    if (node.size + count > node.capacity) {
      int capacity = Math.max(node.layout.balance.grownCapacity(node.size), node.size + count);
      resize(node, capacity, isAtFront ? capacity - node.size : 0);
    } else {
      slide(node, isAtFront ? node.capacity - node.size : 0);
    }
  }

  private static void slide(Node<?, ?> node, int start) {
    int old = node.start;
    shift(node, old, start, node.size);
    node.start = start;
    if (start < old) {
      vacate(node, Math.max(old, start + node.size), old + node.size);
    } else {
      vacate(node, old, Math.min(start, old + node.size));
    }
  }

  /** Drops {@code count} entries at {@code index}. */
  static void close(Node<?, ?> node, int index, int count) {
    int slot = node.start + index;
    int end = node.start + node.size;
    if (index == 0) {
      node.start += count;
    } else {
      shift(node, slot + count, slot, end - slot - count);
      slot = end - count;
    }
    vacate(node, slot, slot + count);
    node.size -= count;
  }

  /** Puts the entries of {@code source} in place of {@code count} entries of a leaf. */
  static void replace(Node<?, ?> leaf, int index, int count, Node<?, ?> source) {
    int kept = Math.min(count, source.size);
    int more = source.size - kept;
    if (more == 0) {
      close(leaf, index, count - kept);
    } else {
      if (leaf.start + leaf.size + more > leaf.capacity) {
        OutOfLine.run(() -> makeRoom(leaf, more, false));
      }
      shift(leaf, leaf.start + index, leaf.start + index + more, leaf.size - index);
      leaf.size += more;
    }
    if (leaf.width < source.width) {
      widen(leaf);
    } else if (leaf.width > source.width) {
      vacate(leaf, leaf.start + index, leaf.start + index + source.size);
    }
    copy(leaf, leaf.start + index, source);
  }

  /** Returns a loose leaf, which is in no tree, with {@code count} of a leaf's entries. */
  static <K extends @Nullable Object, V extends @Nullable Object> Node<K, V> slice(
      Node<K, V> leaf, int from, int count) {
    Node<K, V> slice = new Node<>(leaf.layout, leaf.owner, 1);
    refill(slice, leaf, from, count, count, 0);
    slice.weight = count;
    return slice;
  }

  /** Returns a loose leaf on the given columns, for keys that are words alone. */
  static <K extends @Nullable Object, V extends @Nullable Object> Node<K, V> wrap(
      Layout<K, V> layout, long[] words, @Nullable Object[] values) {
    Node<K, V> leaf = new Node<>(layout, layout.emptyRoot.owner, 1);
    leaf.words = leaf.hasWords() ? words : NO_WORDS;
    leaf.capacity = values.length;
    leaf.size = values.length;
    leaf.weight = values.length;
    for (Object value : values) {
      if (value != null) {
        leaf.objects = values;
        leaf.width = 1;
        leaf.hasContents = true;
        break;
      }
    }
    return leaf;
  }

  /** Gives back spare room, but not so soon that growing and shrinking would take turns. */
  static void shrinkIfSparse(Node<?, ?> node) {
    int size = node.size;
    if (node.capacity > Math.min(4L * size + 8, 2L * size + size / 2 + 24)) {
      OutOfLine.run(() -> resize(node, Math.max(size + size / 2, 4), 0));
    }
  }

  /** Adds the entries of {@code source} after those of a node, with their offsets unchanged. */
  static void append(Node<?, ?> node, Node<?, ?> source) {
    if (node.start + node.size + source.size > node.capacity) {
      resize(node, node.size + source.size, 0);
    }
    if (node.width < source.width) {
      widen(node);
    }
    copy(node, node.start + node.size, source);
    node.size += source.size;
  }

  /** Moves the entries in {@code count} slots of a node. */
  private static void shift(Node<?, ?> node, int from, int to, int count) {
    if (count == 0) {
      return;
    }
    long[] words = node.words;
    if (words.length > 0) {
      System.arraycopy(words, node.wordsIn(from), words, node.wordsIn(to), node.wordsIn(count));
    }
    @Nullable Object[] objects = node.objects;
    int width = node.width;
    if (width > 0) {
      System.arraycopy(objects, from * width, objects, to * width, count * width);
    }
    if (!node.isLeaf()) {
      int[] offsets = node.offsets;
      System.arraycopy(offsets, from, offsets, to, count);
    }
  }

  /** Overwrites the slots of a node from {@code to} on with all entries of {@code source}. */
  private static void copy(Node<?, ?> node, int to, Node<?, ?> source) {
    int from = source.start;
    int count = source.size;
    if (node.words.length > 0 && source.words.length > 0) {
      copyWords(source, from, node.words, to, count);
    }
    int width = source.width;
    if (width < node.width) {
      spread(source.objects, width, from, node, to, count);
    } else if (width > 0) {
      System.arraycopy(source.objects, from * width, node.objects, to * width, count * width);
    }
    if (!node.isLeaf()) {
      System.arraycopy(source.offsets, from, node.offsets, to, count);
    }
  }

  private static void copyWords(Node<?, ?> source, int from, long[] words, int to, int count) {
    System.arraycopy(
        source.words, source.wordsIn(from), words, source.wordsIn(to), source.wordsIn(count));
  }

  /** Lets go of the objects in the slots [from, to), so that they can be collected. */
  private static void vacate(Node<?, ?> node, int from, int to) {
    Arrays.fill(node.objects, from * node.width, to * node.width, null);
  }

  /** Copies the first key of a child into an entry of its parent, which has the same columns. */
  static void copyFirstKey(Node<?, ?> branch, int index, Node<?, ?> child) {
    if (branch.words.length > 0) {
      branch.setWord(index, child.word(0));
    }
    if (branch.isPaired()) {
      branch.setSecond(index, child.second(0));
    }
    for (int part = 0; part < branch.width - 1; part++) {
      branch.objects[branch.firstObject(index) + part] = child.objects[child.firstObject(0) + part];
    }
  }
}
