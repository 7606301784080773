package org.abtree.benchmarks;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The augmented tree that a user might write: a treap from longs to longs, whose nodes know the
 * sum, the maximum and the greatest running sum of the values under them.
 */
final class Treap {
  private static final class Node {
    final long key;
    final int priority;
    long value;
    long sum;
    long max;
    long peak;
    @Nullable Node left;
    @Nullable Node right;

    Node(long key, long value, int priority) {
      this.key = key;
      this.value = value;
      this.priority = priority;
    }

    Node refreshed() {
      long through = value + (left == null ? 0 : left.sum);
      sum = through + (right == null ? 0 : right.sum);
      max = Math.max(value, left == null ? value : left.max);
      peak = Math.max(through, left == null ? through : left.peak);
      if (right != null) {
        max = Math.max(max, right.max);
        peak = Math.max(peak, through + right.peak);
      }
      return this;
    }
  }

  /** A whole subtree, or the one value of its root. */
  private record Candidate(long best, @Nullable Node subtree) {}

  private final SplittableRandom random = new SplittableRandom(1);
  private @Nullable Node root;

  /** Adds to the value of a key, which is 0 if the key is new. */
  void add(long key, long value) {
    root = add(root, key, value);
  }

  private Node add(@Nullable Node node, long key, long value) {
    if (node == null) {
      return new Node(key, value, random.nextInt()).refreshed();
    }
    if (key == node.key) {
      node.value += value;
      return node.refreshed();
    }
    Node child = add(key < node.key ? node.left : node.right, key, value);
    boolean rises = child.priority > node.priority;
    if (key < node.key) {
      node.left = rises ? child.right : child;
      if (rises) {
        child.right = node;
      }
    } else {
      node.right = rises ? child.left : child;
      if (rises) {
        child.left = node;
      }
    }
    node.refreshed();
    return rises ? child.refreshed() : node;
  }

  void remove(long key) {
    root = remove(root, key);
  }

  private static @Nullable Node remove(@Nullable Node node, long key) {
    if (node == null || key == node.key) {
      return node == null ? null : join(node.left, node.right);
    }
    if (key < node.key) {
      node.left = remove(node.left, key);
    } else {
      node.right = remove(node.right, key);
    }
    return node.refreshed();
  }

  private static @Nullable Node join(@Nullable Node left, @Nullable Node right) {
    if (left == null || right == null) {
      return left == null ? right : left;
    }
    if (left.priority > right.priority) {
      left.right = join(left.right, right);
      return left.refreshed();
    }
    right.left = join(left, right.left);
    return right.refreshed();
  }

  long peak() {
    return root == null ? 0 : root.peak;
  }

  long sumBefore(long key) {
    long sum = 0;
    for (Node node = root; node != null; node = node.key < key ? node.right : node.left) {
      if (node.key < key) {
        sum += node.value + (node.left == null ? 0 : node.left.sum);
      }
    }
    return sum;
  }

  /** Returns the greatest value from a key on, or 0. */
  long maxFrom(long key) {
    long max = 0;
    for (Node node = root; node != null; node = node.key < key ? node.right : node.left) {
      if (node.key >= key) {
        max = Math.max(max, Math.max(node.value, node.right == null ? 0 : node.right.max));
      }
    }
    return max;
  }

  /** Returns the sum of the k greatest values from a key on. */
  long topFrom(long key, int k) {
    PriorityQueue<Candidate> queue =
        new PriorityQueue<>(Comparator.comparingLong(candidate -> -candidate.best));
    for (Node node = root; node != null; node = node.key < key ? node.right : node.left) {
      if (node.key >= key) {
        queue.add(new Candidate(node.value, null));
        offer(queue, node.right);
      }
    }
    long sum = 0;
    for (int left = k; left > 0 && !queue.isEmpty(); ) {
      Candidate next = queue.remove();
      if (next.subtree == null) {
        sum += next.best;
        left--;
      } else {
        queue.add(new Candidate(next.subtree.value, null));
        offer(queue, next.subtree.left);
        offer(queue, next.subtree.right);
      }
    }
    return sum;
  }

  private static void offer(PriorityQueue<Candidate> queue, @Nullable Node subtree) {
    if (subtree != null) {
      queue.add(new Candidate(subtree.max, subtree));
    }
  }
}
