package org.abtree.core;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The storage of a node: parallel columns of one capacity, grown to fit. Leaves and branches move
 * their entries with the same code, which never compares a key.
 */
abstract class Entries {
  static final int LEAF_COLUMNS = 3;

  /** The keys, or their first parts. */
  Object keys;

  /** The second parts of the keys; absent unless the keys are pairs. */
  @Nullable Object seconds;

  /** The children of a branch or the values of a leaf; absent while all values are null. */
  @Nullable Object @Nullable [] contents;

  /** For each child, the number of items in the children before it; absent in a leaf. */
  int @Nullable [] offsets;

  /**
   * In a parent of leaves, each leaf's keys, seconds and contents once more, so that they can be on
   * their way from memory together with the leaf and not after it.
   */
  @Nullable Object @Nullable [] leafColumns;

  int size;

  Entries(Object keys, @Nullable Object seconds, int @Nullable [] offsets) {
    this.keys = keys;
    this.seconds = seconds;
    this.offsets = offsets;
  }

  final void resize(int capacity) {
    keys = Columns.resized(keys, capacity);
    if (seconds != null) {
      seconds = Columns.resized(seconds, capacity);
    }
    if (contents != null) {
      contents = Arrays.copyOf(contents, capacity);
    }
    if (leafColumns != null) {
      leafColumns = Arrays.copyOf(leafColumns, LEAF_COLUMNS * capacity);
    }
    if (offsets != null) {
      offsets = Arrays.copyOf(offsets, capacity);
    }
  }

  /** Makes room for {@code count} entries at {@code index}, for the caller to fill. */
  final void open(int index, int count) {
    if (size + count > Columns.capacity(keys)) {
      resize(Math.max(size + count, withSlack(size)));
    }
    move(this, index, index + count, size - index);
    size += count;
  }

  /** Drops {@code count} entries at {@code index}. */
  final void close(int index, int count) {
    move(this, index + count, index, size - index - count);
    size -= count;
    Columns.release(keys, size, size + count);
    Columns.release(seconds, size, size + count);
    Columns.release(contents, size, size + count);
    Columns.release(leafColumns, LEAF_COLUMNS * size, LEAF_COLUMNS * (size + count));
    if (Columns.capacity(keys) > withSlack(withSlack(size))) {
      resize(size);
    }
  }

  private static int withSlack(int size) {
    return size + 2 + size / 4;
  }

  /** Overwrites the entries from {@code to} on with those of {@code source} from {@code from}. */
  final void move(Entries source, int from, int to, int count) {
    Columns.move(source.keys, from, keys, to, count);
    if (source.seconds != null && seconds != null) {
      Columns.move(source.seconds, from, seconds, to, count);
    }
    if (source.contents != null) {
      System.arraycopy(source.contents, from, contents(), to, count);
    }
    if (source.leafColumns != null) {
      System.arraycopy(
          source.leafColumns,
          LEAF_COLUMNS * from,
          leafColumns,
          LEAF_COLUMNS * to,
          LEAF_COLUMNS * count);
    }
    if (source.offsets != null) {
      System.arraycopy(source.offsets, from, offsets, to, count);
    }
  }

  private @Nullable Object[] contents() {
    if (contents == null) {
      contents = new Object[Columns.capacity(keys)];
    }
    return contents;
  }

  final @Nullable Object content(int index) {
    return contents == null ? null : contents[index];
  }

  final void setContent(int index, @Nullable Object content) {
    if (content != null || contents != null) {
      contents()[index] = content;
    }
  }

  final Item item(int index) {
    return new Item(
        Columns.packedAt(keys, index),
        Columns.objectAt(keys, index),
        Columns.packedAt(seconds, index),
        Columns.objectAt(seconds, index),
        content(index));
  }

  final void setKey(int index, Item item) {
    Columns.set(keys, index, item.packedFirst(), item.first());
    if (seconds != null) {
      Columns.set(seconds, index, item.packedSecond(), item.second());
    }
  }

  /** Adds {@code change} to the offsets from {@code from} on; a leaf has none. */
  final void shiftOffsets(int from, int change) {
    int[] column = offsets;
    if (column != null) {
      for (int i = from; i < size; i++) {
        column[i] += change;
      }
    }
  }
}
