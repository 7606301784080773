package org.abtree.core;

import com.google.common.collect.Iterables;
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
    Node<K, V> last = Iterables.getLast(leaves, null);
    if (isBefore(item, last) && last != null) {
      throw new IllegalArgumentException(
          "keys out of order: %s follows %s".formatted(keyOf(item), last.key(last.size - 1)));
    }
    add(item);
  }

  /** Objects go to the comparator, and not by their words, so that it can refuse even the first. */
  private boolean isBefore(Item item, @Nullable Node<K, V> last) {
    if (layout.keys.objects == 0) {
      return last != null && item.compareTo(last, last.size - 1) < 0;
    }
    K key = keyOf(item);
    return layout.comparator.compare(key, last == null ? key : last.key(last.size - 1)) < 0;
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // The item was made from a K.
  private K keyOf(Item item) {
    return (K) layout.keys.decode(item.word(), item.second(), item.key());
  }

  void add(Item item) {
    Updates.checkRoom(size++, 1);
    Node<K, V> leaf = unfilled(leaves, 1);
    int index = leaf.weight++;
    Columns.open(leaf, index);
    layout.keys.store(leaf, index, item.word(), item.second(), item.key());
    leaf.setContent(index, item.value());
  }

  /** Adds the items of a tree that have the ranks [from, to). */
  void addAll(AbTree<K, V> tree, int from, int to) {
    for (Cursor<K, V> cursor = new Cursor<>(tree, from); cursor.rank() < to; cursor.next()) {
      add(cursor.item());
    }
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
        Rebalancer.appendChild(unfilled(parents, child.height + 1), child);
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
    Columns.resize(next, last == null ? 1 : last.size, 0);
    level.add(next);
    return next;
  }

  private void shareRemainder(List<Node<K, V>> level) {
    int last = level.size() - 1;
    if (last == 0 || layout.balance.isFilled(level.get(last))) {
      return;
    }
    Node<K, V> fused = level.get(last - 1);
    Rebalancer.append(fused, level.remove(last));
    if (layout.balance.needsShare(fused)) {
      level.add(Rebalancer.splitOff(fused, -1));
    }
  }
}
