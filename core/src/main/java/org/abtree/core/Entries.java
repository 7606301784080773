package org.abtree.core;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The storage of a node: parallel columns of one capacity, with room at both ends. Entry i lies in
 * slot {@code start + i}. Leaves and branches move their entries with the same code, which never
 * compares a key.
 */
abstract class Entries<K extends @Nullable Object, V extends @Nullable Object> {
  // These stand for a column that a node does not have.
  static final long[] NO_WORDS = {};
  static final @Nullable Object[] NO_OBJECTS = {};
  static final int[] NO_OFFSETS = {};

  final Layout<K, V> layout;

  /** The packed forms or abbreviations of the keys; see {@link Keys}. */
  long[] words = NO_WORDS;

  /** The keys, or parts of keys, that are kept as objects; or else {@link Guesses}. */
  @Nullable Object[] objects = NO_OBJECTS;

  /** The children of a branch or the values of a leaf; absent while all values are null. */
  @Nullable Object[] contents = NO_OBJECTS;

  /**
   * In a branch, a running count of the items before each child. Only differences matter, so an
   * update under the first child changes one count, and one under the last none.
   */
  int[] offsets = NO_OFFSETS;

  int start;
  int size;

  Entries(Layout<K, V> layout) {
    this.layout = layout;
  }

  final int capacity() {
    return layout.hasObjects
        ? objects.length >> layout.objectShift
        : words.length >> layout.wordShift;
  }

  /** Moves the entries into new columns, from slot {@code newStart} on. */
  final void resize(int capacity, int newStart) {
    refill(this, 0, size, capacity, newStart);
  }

  /** Replaces all entries with {@code count} of {@code source}, in new columns. */
  final void refill(Entries<K, V> source, int from, int count, int capacity, int newStart) {
    int slot = source.start + from;
    if (source.words != NO_WORDS) {
      int shift = layout.wordShift;
      long[] column = new long[capacity << shift];
      System.arraycopy(source.words, slot << shift, column, newStart << shift, count << shift);
      words = column;
    }
    if (source.objects != NO_OBJECTS) {
      int shift = layout.objectShift;
      @Nullable Object[] column = new Object[capacity << shift];
      System.arraycopy(source.objects, slot << shift, column, newStart << shift, count << shift);
      objects = column;
    }
    if (source.contents != NO_OBJECTS) {
      @Nullable Object[] column = new Object[capacity];
      System.arraycopy(source.contents, slot, column, newStart, count);
      contents = column;
    }
    if (source.offsets != NO_OFFSETS) {
      int[] column = new int[capacity];
      System.arraycopy(source.offsets, slot, column, newStart, count);
      offsets = column;
    }
    start = newStart;
    size = count;
  }

  /** Takes over the columns of a node that is about to get new ones. */
  final void takeColumns(Entries<K, V> source) {
    words = source.words;
    objects = source.objects;
    contents = source.contents;
    offsets = source.offsets;
    start = source.start;
    size = source.size;
  }

  /**
   * Makes room for an entry at {@code index}. Input at either end moves nothing. Elsewhere the
   * entries after it move: choosing the shorter side costs more in wrong guesses than it saves.
   */
  final void open(int index) {
    int capacity = capacity();
    boolean isAtFront = index == 0 && size > 0;
    if (size == capacity) {
      capacity = layout.balance.grownCapacity(size);
      resize(capacity, isAtFront ? capacity - size : 0);
    } else if (isAtFront ? start == 0 : index == size && start + size == capacity) {
      slide(isAtFront ? capacity - size : 0);
    }
    if (isAtFront || start + size == capacity) {
      move(this, start, start - 1, index);
      start--;
    } else {
      move(this, start + index, start + index + 1, size - index);
    }
    size++;
  }

  private void slide(int newStart) {
    move(this, start, newStart, size);
    start = newStart;
    vacate(0, start);
    vacate(start + size, capacity());
  }

  /** Drops {@code count} entries at {@code index}. */
  final void close(int index, int count) {
    if (index == 0) {
      vacate(start, start + count);
      start += count;
    } else {
      move(this, start + index + count, start + index, size - index - count);
      vacate(start + size - count, start + size);
    }
    size -= count;
  }

  /** Gives back spare room, but not so soon that growing and shrinking would take turns. */
  final void shrinkIfSparse() {
    if (capacity() > Math.min(4L * size + 4, 2L * size + size / 2 + 24)) {
      resize(size + size / 2, 0);
    }
  }

  /** Overwrites the slots from {@code to} on with those of {@code source} from {@code from} on. */
  final void move(Entries<K, V> source, int from, int to, int count) {
    if (count == 0) {
      return;
    }
    if (words != NO_WORDS && source.words != NO_WORDS) {
      int shift = layout.wordShift;
      System.arraycopy(source.words, from << shift, words, to << shift, count << shift);
    }
    if (objects != NO_OBJECTS) {
      int shift = layout.objectShift;
      System.arraycopy(source.objects, from << shift, objects, to << shift, count << shift);
    }
    if (source.contents != NO_OBJECTS) {
      System.arraycopy(source.contents, from, contents(), to, count);
    }
    if (offsets != NO_OFFSETS) {
      System.arraycopy(source.offsets, from, offsets, to, count);
    }
  }

  /** Lets go of the objects in the slots [from, to), so that they can be collected. */
  final void vacate(int from, int to) {
    if (objects != NO_OBJECTS) {
      Arrays.fill(objects, from << layout.objectShift, to << layout.objectShift, null);
    }
    if (contents != NO_OBJECTS) {
      Arrays.fill(contents, from, to, null);
    }
  }

  private @Nullable Object[] contents() {
    if (contents == NO_OBJECTS) {
      contents = new Object[capacity()];
    }
    return contents;
  }

  final @Nullable Object content(int index) {
    return contents == NO_OBJECTS ? null : contents[start + index];
  }

  final void setContent(int index, @Nullable Object content) {
    if (content != null || contents != NO_OBJECTS) {
      contents()[start + index] = content;
    }
  }

  final long word(int index) {
    return words[(start + index) << layout.wordShift];
  }

  final long secondWord(int index) {
    return words[((start + index) << layout.wordShift) + layout.wordShift];
  }

  final @Nullable Object object(int index) {
    return objects[(start + index) << layout.objectShift];
  }

  final @Nullable Object secondObject(int index) {
    return objects[((start + index) << layout.objectShift) + layout.objectShift];
  }

  /** Returns the number of items before a child of a branch. */
  final int childOffset(int index) {
    return offsets[start + index] - offsets[start];
  }

  /** Records in a branch that the child {@code index} has gained {@code change} items. */
  final void shiftOffsets(int index, int change) {
    int[] column = offsets;
    if (index == 0) {
      column[start] -= change;
    } else {
      for (int slot = start + index + 1, end = start + size; slot < end; slot++) {
        column[slot] += change;
      }
    }
  }
}
