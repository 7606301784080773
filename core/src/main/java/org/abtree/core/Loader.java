package org.abtree.core;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a tree bottom-up, in linear time, from items that arrive in order. */
final class Loader<K extends @Nullable Object, V extends @Nullable Object> {
  private final Layout<K, V> layout;
  private final Owner owner = new Owner();
  private final List<Node<K, V>> leaves = new ArrayList<>();
  private int size;

  Loader(Layout<K, V> layout) {
    this.layout = layout;
  }

  /** Adds an item after checking that its key is not before the last one. */
  void addInOrder(Item item) {
    if (size == 0) {
      add(item);
      layout.compare(item, leaves.get(0), 0); // Lets the comparator refuse even a lone key.
      return;
    }
    Node<K, V> last = leaves.get(leaves.size() - 1);
    if (layout.compare(item, last, last.size - 1) < 0) {
      throw new IllegalArgumentException(
          "keys out of order: %s follows %s".formatted(layout.key(item), last.key(last.size - 1)));
    }
    add(item);
  }

  void add(Item item) {
    Store.checkRoom(size++);
    Node<K, V> leaf = unfilled(leaves, 1);
    leaf.insertItem(leaf.size, item);
  }

  /** Returns the root of the items added. Its nodes have an owner of their own, and no states. */
  Node<K, V> finish() {
    if (size == 0) {
      return new Node<>(layout, owner, 1);
    }
    List<Node<K, V>> level = leaves;
    shareRemainder(level);
    while (level.size() > 1) {
      List<Node<K, V>> parents = new ArrayList<>();
      for (Node<K, V> child : level) {
        unfilled(parents, child.height + 1).appendChild(child);
      }
      level = parents;
      shareRemainder(level);
    }
    return level.get(0);
  }

  /** Returns the last node of a level, starting a new one if that is filled. */
  private Node<K, V> unfilled(List<Node<K, V>> level, int height) {
    Node<K, V> last = level.isEmpty() ? null : level.get(level.size() - 1);
    if (last != null && !layout.balance.isFilled(last)) {
      return last;
    }
    Node<K, V> next = new Node<>(layout, owner, height);
    if (last != null) {
      next.resize(last.size);
    }
    level.add(next);
    return next;
  }

  private void shareRemainder(List<Node<K, V>> level) {
    int last = level.size() - 1;
    if (last == 0 || layout.balance.isFilled(level.get(last))) {
      return;
    }
    Node<K, V> fused = level.get(last - 1);
    fused.append(level.remove(last), 0);
    if (layout.balance.needsShare(fused)) {
      level.add(fused.splitOff(layout.balance.splitPoint(fused)));
    }
  }
}
