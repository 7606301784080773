package org.abtree.augment.internal.view;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import org.abtree.augment.internal.bulk.Batches;
import org.abtree.core.AbTree;
import org.abtree.core.Cursor;
import org.jspecify.annotations.Nullable;

/** Updates of many items, which take effect whole or not at all. */
public final class Bulk {
  private Bulk() {}

  /**
   * Adds m items to n in O(m log(n + m)), or in O(n + m) if they are sorted, not far fewer and not
   * all present. Of equal keys the earliest stays, with the values merged in order of arrival.
   *
   * @param addOne adds one item, with the same effect as {@code merge} on a key that is present
   */
  public static <K extends @Nullable Object, V extends @Nullable Object> void addAll(
      View<K, V> view,
      List<Map.Entry<K, V>> items,
      BinaryOperator<V> merge,
      BiConsumer<K, V> addOne) {
    AbTree<K, V> tree = view.tree();
    if (!Batches.isSmall(items.size(), tree.size())) {
      items.forEach(item -> view.checkCovers(item.getKey()));
      items.sort(Map.Entry.comparingByKey(view::compare));
      List<Map.Entry<K, V>> union = union(view, items, merge);
      // Loading would end the open iterators, which must outlive a change of values alone.
      if (union.size() > tree.size()) {
        tree.load(union.iterator());
        return;
      }
    }
    Batches.atomically(
        tree,
        items.size(),
        true,
        () -> items.forEach(item -> addOne.accept(item.getKey(), item.getValue())));
  }

  /** Keeps every item of the tree, whatever the comparator says. */
  private static <K extends @Nullable Object, V extends @Nullable Object>
      List<Map.Entry<K, V>> union(
          View<K, V> view, List<Map.Entry<K, V>> sorted, BinaryOperator<V> merge) {
    List<Map.Entry<K, V>> union = new ArrayList<>();
    Cursor<K, V> old = view.tree().cursor(0);
    for (Map.Entry<K, V> item : sorted) {
      for (; old.hasItem() && view.compare(item.getKey(), old.key()) >= 0; old.next()) {
        union.add(Maps.immutableEntry(old.key(), old.value()));
      }
      Map.Entry<K, V> last = Iterables.getLast(union, null);
      if (last != null && view.compare(item.getKey(), last.getKey()) == 0) {
        V value = merge.apply(last.getValue(), item.getValue());
        union.set(union.size() - 1, Maps.immutableEntry(last.getKey(), value));
      } else {
        union.add(item);
      }
    }
    for (; old.hasItem(); old.next()) {
      union.add(Maps.immutableEntry(old.key(), old.value()));
    }
    return union;
  }
}
