package org.abtree.core;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The walks from the root that only read, and so record no {@link Path}. */
final class Descent {
  private Descent() {}

  /** Returns the number of items before a key or, if inclusive, not after it. */
  static int rank(
      Node<?, ?> root, long word, long second, @Nullable Object key, boolean inclusive) {
    int rank = 0;
    for (Node<?, ?> node = root; ; ) {
      int index = Search.index(root.layout.search(node, word, second, key, inclusive));
      if (node.isLeaf()) {
        return rank + index;
      }
      rank += node.childOffset(index - 1);
      node = Prefetch.child(root, node, index - 1);
    }
  }

  /** Returns the leaf in which a search for the key ends. */
  private static <K extends @Nullable Object, V extends @Nullable Object> Node<K, V> leaf(
      Node<K, V> root, long word, long second, @Nullable Object key, boolean inclusive) {
    Node<K, V> node = root;
    while (!node.isLeaf()) {
      int index = Search.index(root.layout.search(node, word, second, key, inclusive));
      node = Prefetch.child(root, node, index - 1);
    }
    return node;
  }

  /** Returns the value of the last item with the key, or {@code absent}. */
  static @Nullable Object value(Node<?, ?> root, @Nullable Object key, @Nullable Object absent) {
    long word = root.layout.wordOf(key);
    long second = root.layout.secondWordOf(key);
    Node<?, ?> leaf = leaf(root, word, second, key, true);
    int outcome = root.layout.search(leaf, word, second, key, true);
    return Search.isFound(outcome) ? leaf.content(Search.index(outcome) - 1) : absent;
  }

  /**
   * Returns the last item before a key or, if inclusive, not after it; if {@code equal}, only one
   * with that key.
   */
  static <K extends @Nullable Object, V extends @Nullable Object> Map.@Nullable Entry<K, V> before(
      Node<K, V> root, K key, boolean inclusive, boolean equal) {
    long word = root.layout.wordOf(key);
    long second = root.layout.secondWordOf(key);
    Node<K, V> leaf = leaf(root, word, second, key, inclusive);
    int outcome = root.layout.search(leaf, word, second, key, inclusive);
    int index = Search.index(outcome);
    return index == 0 || (equal && !Search.isFound(outcome)) ? null : leaf.entry(index - 1);
  }

  /** Returns the first item after a key or, if inclusive, not before it. */
  static <K extends @Nullable Object, V extends @Nullable Object> Map.@Nullable Entry<K, V> after(
      Node<K, V> root, K key, boolean inclusive) {
    long word = root.layout.wordOf(key);
    long second = root.layout.secondWordOf(key);
    // The lowest node in which an entry follows the key.
    Node<K, V> holder = null;
    int next = 0;
    for (Node<K, V> node = root; ; ) {
      int index = Search.index(root.layout.search(node, word, second, key, !inclusive));
      if (index < node.size) {
        holder = node;
        next = index;
      }
      if (node.isLeaf()) {
        return holder == null ? null : select(holder, holder.offset(next));
      }
      node = Prefetch.child(root, node, index - 1);
    }
  }

  /** Returns the item at a position under a node. */
  static <K extends @Nullable Object, V extends @Nullable Object> Map.Entry<K, V> select(
      Node<K, V> top, int position) {
    Node<K, V> node = top;
    int left = position;
    while (!node.isLeaf()) {
      int index =
          left == 0 ? 0 : left == node.weight - 1 ? node.size - 1 : Search.childAt(node, left);
      left -= node.childOffset(index);
      node = node.childAt(index);
    }
    return node.entry(left);
  }

  static int packedRank(Node<?, ?> root, long packed, boolean inclusive) {
    Node.checkPacked(root.layout.hasFirstWord);
    if (inclusive && packed == Long.MAX_VALUE) {
      return root.weight;
    }
    long limit = inclusive ? packed + 1 : packed;
    boolean isLarge = Prefetch.isLarge(root);
    int rank = 0;
    Node<?, ?> node = root;
    while (!node.isLeaf()) {
      int index = Search.atLeast(node, 1, limit) - 1;
      int offset = node.childOffset(index);
      rank += offset;
      long[] keys = isLarge ? Guesses.keys(node, index) : null;
      if (keys != null) {
        return rank + Search.scan(keys, 0, 0, node.offset(index + 1) - offset, limit);
      }
      node = node.childAt(index);
    }
    return rank + (isLarge ? node.packedRank(limit, false) : Search.atLeast(node, 0, limit));
  }

  static long packedSelect(Node<?, ?> root, int rank) {
    Node.checkPacked(root.layout.hasFirstWord);
    Node<?, ?> node = root;
    int position = rank;
    while (!node.isLeaf()) {
      int index = Search.childAt(node, position);
      position -= node.childOffset(index);
      long[] keys = Prefetch.isLarge(root) ? Guesses.keys(node, index) : null;
      if (keys != null) {
        return keys[position];
      }
      node = node.childAt(index);
    }
    return node.word(position);
  }
}
