package org.abtree.core;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The walks from the root that only read, and so record no {@link Path}. */
final class Descent {
  private Descent() {}

  /** Returns the number of items before the item's key or, if inclusive, not after it. */
  static <K extends @Nullable Object, V extends @Nullable Object> int rank(
      Node<K, V> root, Item item, boolean inclusive) {
    int rank = 0;
    Node<K, V> node = root;
    while (!node.isLeaf()) {
      int index = root.layout.search(item, inclusive, node, 1) - 1;
      rank += node.offset(index);
      node = Prefetch.child(root, node, index);
    }
    return rank + root.layout.search(item, inclusive, node, 0);
  }

  /** Returns the last item with the same key, if there is one. */
  static <K extends @Nullable Object, V extends @Nullable Object> Map.@Nullable Entry<K, V> find(
      Node<K, V> root, Item item) {
    Node<K, V> node = root;
    while (!node.isLeaf()) {
      node = Prefetch.child(root, node, root.layout.search(item, true, node, 1) - 1);
    }
    int index = root.layout.search(item, true, node, 0) - 1;
    return index >= 0 && root.layout.compare(item, node, index) == 0 ? node.entry(index) : null;
  }

  static int packedRank(Node<?, ?> root, long packed, boolean inclusive) {
    int rank = 0;
    for (Node<?, ?> node = root; !node.isLeaf(); ) {
      int index = Search.longs(Node.packed(node.keys), 1, node.size, packed, inclusive) - 1;
      int offset = node.offset(index);
      rank += offset;
      if (node.height == 2) {
        long[] keys = Node.packed(node.keysOfLeaf(index));
        return rank + Search.longs(keys, 0, node.offset(index + 1) - offset, packed, inclusive);
      }
      node = node.child(index);
    }
    return root.packedRank(packed, inclusive);
  }

  static long packedSelect(Node<?, ?> root, int rank) {
    int position = rank;
    for (Node<?, ?> node = root; !node.isLeaf(); ) {
      int index = node.indexAt(position);
      position -= node.offset(index);
      if (node.height == 2) {
        return Node.packed(node.keysOfLeaf(index))[position];
      }
      node = node.child(index);
    }
    return root.packedKey(rank);
  }
}
