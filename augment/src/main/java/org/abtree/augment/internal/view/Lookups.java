package org.abtree.augment.internal.view;

import java.util.Map;
import org.abtree.core.AbTree;
import org.jspecify.annotations.Nullable;

/** The neighbours of a key within the bounds of a view, in the tree's order and in one descent. */
final class Lookups {
  private Lookups() {}

  /** Returns the last item before {@code key} or, if inclusive, not after it; or null. */
  static <K extends @Nullable Object, V extends @Nullable Object> Map.@Nullable Entry<K, V> below(
      View<K, V> view, K key, boolean inclusive) {
    return view.isBelowHigh(key, false) ? floor(view, key, inclusive) : highest(view);
  }

  /** Returns the first item after {@code key} or, if inclusive, not before it; or null. */
  static <K extends @Nullable Object, V extends @Nullable Object> Map.@Nullable Entry<K, V> above(
      View<K, V> view, K key, boolean inclusive) {
    return view.isAboveLow(key, false) ? ceiling(view, key, inclusive) : lowest(view);
  }

  static <K extends @Nullable Object, V extends @Nullable Object> Map.@Nullable Entry<K, V> lowest(
      View<K, V> view) {
    View.Bound<K> low = view.low();
    return low == null
        ? unlessTooHigh(view, view.tree().first())
        : ceiling(view, low.key(), low.inclusive());
  }

  static <K extends @Nullable Object, V extends @Nullable Object> Map.@Nullable Entry<K, V> highest(
      View<K, V> view) {
    View.Bound<K> high = view.high();
    return high == null
        ? unlessTooLow(view, view.tree().last())
        : floor(view, high.key(), high.inclusive());
  }

  private static <K extends @Nullable Object, V extends @Nullable Object>
      Map.@Nullable Entry<K, V> floor(View<K, V> view, K key, boolean inclusive) {
    AbTree<K, V> tree = view.tree();
    return unlessTooLow(view, inclusive ? tree.floor(key) : tree.predecessor(key));
  }

  private static <K extends @Nullable Object, V extends @Nullable Object>
      Map.@Nullable Entry<K, V> ceiling(View<K, V> view, K key, boolean inclusive) {
    AbTree<K, V> tree = view.tree();
    return unlessTooHigh(view, inclusive ? tree.ceiling(key) : tree.successor(key));
  }

  private static <K extends @Nullable Object, V extends @Nullable Object>
      Map.@Nullable Entry<K, V> unlessTooLow(View<K, V> view, Map.@Nullable Entry<K, V> item) {
    return item != null && view.isAboveLow(item.getKey(), false) ? item : null;
  }

  private static <K extends @Nullable Object, V extends @Nullable Object>
      Map.@Nullable Entry<K, V> unlessTooHigh(View<K, V> view, Map.@Nullable Entry<K, V> item) {
    return item != null && view.isBelowHigh(item.getKey(), false) ? item : null;
  }
}
