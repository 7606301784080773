package org.abtree.core;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds a tree bottom-up, in linear time, from items that arrive in order. */
final class Loader<K extends @Nullable Object, V extends @Nullable Object> {
  private final Layout<K, V> layout;
  private final Owner owner = new Owner();
  private final List<Node<K, V>> leaves = new ArrayList<>();
  private Node<K, V> leaf;
  private int size;

  Loader(Layout<K, V> layout) {
    this.layout = layout;
    leaf = unfilled(leaves, 1);
  }

  /** Loads the items of a tree, with {@code added} in place of {@code dropped} ones at a rank. */
  static <K extends @Nullable Object, V extends @Nullable Object> Node<K, V> replacing(
      AbTree<K, V> tree, int rank, int dropped, List<Item> added) {
    Loader<K, V> loader = new Loader<>(tree.layout);
    loader.addRange(tree, 0, rank);
    added.forEach(loader::add);
    loader.addRange(tree, rank + dropped, tree.size());
    return loader.finish();
  }

  /**
   * Adds entries, and checks that no key is before the one it follows. Objects go to the
   * comparator, and not by their words, so that it can refuse one of a foreign class.
   *
   * @param wereAdded whether the entries come from a tree, which has accepted each of them before
   */
  Loader<K, V> addChecked(
      Iterator<? extends Map.Entry<? extends K, ? extends V>> sorted, boolean wereAdded) {
    while (sorted.hasNext()) {
      Map.Entry<? extends K, ? extends V> next = sorted.next();
      Item item = Item.of(layout.keys, next.getKey(), next.getValue());
      if (size == 0) {
        checkFirst(item, wereAdded || sorted.hasNext());
      } else if (isBeforeLast(item)) {
        throw new IllegalArgumentException(
            "keys out of order: %s follows %s".formatted(keyOf(item), leaf.key(leaf.size - 1)));
      }
      add(item);
    }
    return this;
  }

  /** A key with a null field cannot be compared with itself, and yet can be added beside others. */
  private void checkFirst(Item item, boolean mayHaveNullField) {
    try {
      int unused =
          layout.keys.objects == 0 ? 0 : layout.comparator.compare(keyOf(item), keyOf(item));
    } catch (NullPointerException refusal) {
      if (!mayHaveNullField || item.key() == null) {
        throw refusal;
      }
    }
  }

  private boolean isBeforeLast(Item item) {
    int last = leaf.size - 1;
    if (layout.keys.objects == 0) {
      return item.compareTo(leaf, last) < 0;
    }
    try {
      return layout.comparator.compare(keyOf(item), leaf.key(last)) < 0;
    } catch (NullPointerException refusal) {
      // Under a FieldOrder, words may have placed a key beside one with a null field.
      if (!layout.keys.hasWord || item.word() <= leaf.word(last)) {
        throw refusal;
      }
      return false;
    }
  }

  /**
   * Adds entries from a stream, which may be in a cycle and not have their fields yet. So it
   * compares nothing, and a key whose words cannot be made gets none. The tree is loaded again
   * later.
   */
  Loader<K, V> addUnchecked(Iterator<? extends Map.Entry<? extends K, ? extends V>> sorted) {
    sorted.forEachRemaining(
        next -> {
          Item item;
          try {
            item = Item.of(layout.keys, next.getKey(), next.getValue());
          } catch (RuntimeException incomplete) {
            item = new Item(0, 0, next.getKey(), next.getValue());
          }
          add(item);
        });
    return this;
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // The item was made from a K.
  private K keyOf(Item item) {
    return (K) layout.keys.decode(item.word(), item.second(), item.key());
  }

  private void add(Item item) {
    AbTree.checkRoom(size++, 1);
    if (layout.balance.isFilled(leaf)) {
      leaf = unfilled(leaves, 1);
    }
    leaf.insert(leaf.weight++, item.word(), item.second(), item.key(), item.value());
  }

  /** Adds the items of a tree that have the ranks [from, to). */
  private void addRange(AbTree<K, V> tree, int from, int to) {
    for (Cursor<K, V> cursor = new Cursor<>(tree, from); cursor.rank() < to; cursor.next()) {
      add(cursor.item());
    }
  }

  /** Returns the root of the items added. Its nodes have an owner of their own, and no states. */
  Node<K, V> finish() {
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
