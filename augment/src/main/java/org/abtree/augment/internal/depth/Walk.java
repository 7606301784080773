package org.abtree.augment.internal.depth;

import org.abtree.core.Node;

/**
 * A walk from left to right over the stretches of a window, which may pass over whole nodes. It
 * enters the nodes on the two paths to the window's ends, and those that it declines to skip.
 */
abstract class Walk {
  private final Profile.OfNodes profiles;
  private final long end;

  /** How far the walk has come. */
  long at;

  /** The sum of the deltas that it has passed. */
  long depth;

  Walk(Profile.OfNodes profiles, long start, long end) {
    this.profiles = profiles;
    this.at = start;
    this.end = end;
  }

  /** Sees the stretch from {@link #at}, which is not empty, and returns whether to go on. */
  abstract boolean stretch(long to);

  /** Sees a node that starts at {@link #at} and ends in the window; returns whether to skip it. */
  abstract boolean skip(Profile node);

  /** Walks the window, and returns false if {@link #stretch} has stopped it. */
  final boolean run(Node<Long, Long> root) {
    return enter(root) && advance(end);
  }

  private boolean enter(Node<Long, Long> node) {
    for (int i = 0; i < node.size() && node.packedKey(i) < end; i++) {
      long key = node.packedKey(i);
      if (!advance(key)) {
        return false;
      }
      if (node.isLeaf()) {
        depth += node.value(i);
        continue;
      }
      Profile child = node.child(i).state(profiles);
      if (child.last <= at || (key == at && child.last <= end && skip(child))) {
        at = Math.max(at, child.last);
        depth += child.sum;
      } else if (!enter(node.child(i))) {
        return false;
      }
    }
    return true;
  }

  private boolean advance(long to) {
    if (to > at) {
      if (!stretch(to)) {
        return false;
      }
      at = to;
    }
    return true;
  }
}
