package org.abtree.core;

/**
 * Marks the nodes that one tree has made since it was last copied, and may therefore change in
 * place. A copy retires the owner, so from then on both trees duplicate a node before they write.
 */
final class Owner {
  /** Whether hooks are running, the only time at which code outside this package may write. */
  boolean isWritable;

  /** Set by {@link Node#editChild}, to tell which annotations move something up in a build. */
  boolean hasEdited;

  /** −1 or 1 if the last insert was before or after all items, else 0. It is only a hint. */
  byte lastEnd;
}
