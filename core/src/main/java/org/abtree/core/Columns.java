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
    if (node.start + node.size == node.capacity || index == 0) {
      openAtAnEnd(node, index);
    } else {
      move(node, node, node.start + index, node.start + index + 1, node.size - index);
    }
    node.size++;
  }

  private static void openAtAnEnd(Node<?, ?> node, int index) {
    int size = node.size;
    boolean isAtFront = index == 0 && size > 0;
    if (size == node.capacity) {
      int capacity = node.layout.balance.grownCapacity(size);
      OutOfLine.run(() -> resize(node, capacity, isAtFront ? capacity - size : 0));
    } else if (isAtFront ? node.start == 0 : index == size) {
      slide(node, isAtFront ? node.capacity - size : 0);
    }
    if (node.start > 0) {
      move(node, node, node.start, node.start - 1, index);
      node.start--;
    } else {
      move(node, node, index, index + 1, size - index);
    }
  }

  private static void slide(Node<?, ?> node, int start) {
    move(node, node, node.start, start, node.size);
    node.start = start;
    vacate(node, 0, start);
    vacate(node, start + node.size, node.capacity);
  }

  /** Drops {@code count} entries at {@code index}. */
  static void close(Node<?, ?> node, int index, int count) {
    int slot = node.start + index;
    if (index == 0) {
      vacate(node, slot, slot + count);
      node.start += count;
    } else {
      int end = node.start + node.size;
      move(node, node, slot + count, slot, end - slot - count);
      vacate(node, end - count, end);
    }
    node.size -= count;
  }

  /** Gives back spare room, but not so soon that growing and shrinking would take turns. */
  static void shrinkIfSparse(Node<?, ?> node) {
    int size = node.size;
    if (node.capacity > Math.min(8L * size + 4, 2L * size + size / 2 + 24)) {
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
    move(node, source, source.start, node.start + node.size, source.size);
    node.size += source.size;
  }

  /** Overwrites the slots from {@code to} on with those of {@code source} from {@code from} on. */
  private static void move(Node<?, ?> node, Node<?, ?> source, int from, int to, int count) {
    if (count == 0) {
      return;
    }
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
