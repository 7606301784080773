package org.abtree.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a write does to its leaf, and which hook hears of it. Each puts {@link #added} items in
 * place of {@link #dropped} ones at the end of a path. A single new item travels beside the change,
 * so that nothing is allocated for it: its words in the path, and its key and value as arguments.
 */
abstract class Change {
  static final Change INSERT =
      new Change(0, 1) {
        @Override
        void applyTo(Path<?, ?> path, @Nullable Object key, @Nullable Object value) {
          path.leaf.insert(path.index, path.word, path.second, key, value);
        }

        @Override
        <K extends @Nullable Object, V extends @Nullable Object> void tell(
            Annotation<K, V, ?> annotation, Update<K, V> update) {
          annotation.inserted(update);
        }
      };

  static final Change REMOVE =
      new Change(1, 0) {
        @Override
        void applyTo(Path<?, ?> path, @Nullable Object key, @Nullable Object value) {
          Columns.close(path.leaf, path.index, 1);
          Columns.shrinkIfSparse(path.leaf);
        }

        @Override
        <K extends @Nullable Object, V extends @Nullable Object> void tell(
            Annotation<K, V, ?> annotation, Update<K, V> update) {
          annotation.removed(update);
        }
      };

  static final Change REPLACE_VALUE =
      new Change(1, 1) {
        @Override
        void applyTo(Path<?, ?> path, @Nullable Object key, @Nullable Object value) {
          path.leaf.setContent(path.index, value);
        }

        @Override
        <K extends @Nullable Object, V extends @Nullable Object> void tell(
            Annotation<K, V, ?> annotation, Update<K, V> update) {
          annotation.replaced(update, update.oldValue());
        }

        @Override
        List<Item> newItems(Path<?, ?> path, @Nullable Object key, @Nullable Object value) {
          return List.of(Item.at(path.leaf, path.index).withValue(value));
        }
      };

  static final Change REPLACE_KEY =
      new Change(1, 1) {
        @Override
        void applyTo(Path<?, ?> path, @Nullable Object key, @Nullable Object value) {
          path.keys.store(path.leaf, path.index, path.word, path.second, key);
          path.leaf.setContent(path.index, value);
        }

        @Override
        <K extends @Nullable Object, V extends @Nullable Object> void tell(
            Annotation<K, V, ?> annotation, Update<K, V> update) {
          annotation.keyReplaced(update);
        }
      };

  /** Puts the items of a loose leaf in place of some neighbours. */
  static final class Range extends Change {
    private final Node<?, ?> items;

    Range(int dropped, Node<?, ?> items) {
      super(dropped, items.size);
      this.items = items;
    }

    @Override
    void applyTo(Path<?, ?> path, @Nullable Object key, @Nullable Object value) {
      Columns.replace(path.leaf, path.index, dropped, items);
      Columns.shrinkIfSparse(path.leaf);
    }

    @Override
    <K extends @Nullable Object, V extends @Nullable Object> void tell(
        Annotation<K, V, ?> annotation, Update<K, V> update) {
      ((RangeAnnotation<K, V, ?>) annotation).rangeReplaced(update, dropped, added);
    }

    @Override
    List<Item> newItems(Path<?, ?> path, @Nullable Object key, @Nullable Object value) {
      return Item.allOf(items);
    }
  }

  final int dropped;
  final int added;
  final int growth;

  private Change(int dropped, int added) {
    this.dropped = dropped;
    this.added = added;
    this.growth = added - dropped;
  }

  /** Changes the entries of the leaf, and leaves its weight alone. */
  abstract void applyTo(Path<?, ?> path, @Nullable Object key, @Nullable Object value);

  /** Calls the hook for this change. */
  abstract <K extends @Nullable Object, V extends @Nullable Object> void tell(
      Annotation<K, V, ?> annotation, Update<K, V> update);

  /** Returns the items that this change would add. */
  List<Item> newItems(Path<?, ?> path, @Nullable Object key, @Nullable Object value) {
    return added == 0 ? List.of() : List.of(new Item(path.word, path.second, key, value));
  }
}
