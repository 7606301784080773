package org.abtree.core;

/**
 * Marks the nodes that one tree has made since it was last copied, and may therefore change in
 * place. A copy retires the owner, so from then on both trees duplicate a node before they write.
 */
final class Owner {
  /**
   * Whether the {@link Writer} is running hooks, the only code outside this package that writes.
   */
  boolean isInHook;

  /** Counts the calls of {@link Node#editChild}; see {@link Layout#movesUp}. */
  int edits;
}
