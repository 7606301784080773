package org.abtree.core;

import org.jspecify.annotations.Nullable;

/**
 * A parent of leaves with plain packed keys guesses which array each leaf keeps them in. The
 * processor runs ahead of the check of a guess, and so fetches a leaf and its keys together. Every
 * guess is checked, so one that is out of date costs only time.
 */
final class Guesses {
  private Guesses() {}

  static boolean areKept(Keys keys, int height) {
    return height == 2 && !keys.hasObjects && !keys.hasSecondWord;
  }

  static void renew(Node<?, ?> branch, int index) {
    if (areKept(branch.layout, branch.height)) {
      long[] words = branch.childAt(index).words;
      if (branch.object(index) != words) { // Spares the collector's write barrier.
        branch.objects[branch.start + index] = words;
      }
    }
  }

  /** Returns the keys of a child, from index 0 on, or null if they have not been guessed. */
  static long @Nullable [] keys(Node<?, ?> branch, int index) {
    Node<?, ?> child = branch.childAt(index);
    return areKept(branch.layout, branch.height)
            && branch.object(index) instanceof long[] guess
            && guess == child.words
            && child.start == 0
        ? guess
        : null;
  }
}
