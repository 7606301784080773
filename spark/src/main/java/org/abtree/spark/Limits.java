package org.abtree.spark;

import java.io.Serializable;

/**
 * The sizes of a shuffled join's pieces.
 *
 * @param rangeRows the rows of both sides that a range should hold
 * @param blockBytes the most memory that a task asks for to index right rows
 */
record Limits(long rangeRows, long blockBytes) implements Serializable {
  /** A range's index fits the processor's cache, and only a far larger one needs a second block. */
  static final Limits DEFAULT = new Limits(1 << 14, 64 << 20);
}
