package org.abtree.augment.internal.view;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.google.common.collect.ForwardingMapEntry;
import com.google.common.collect.Maps;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Spliterator;
import org.abtree.augment.internal.check.Callbacks;
import org.abtree.core.AbTree;
import org.abtree.core.Cursor;
import org.abtree.core.internal.KryoContents;
import org.abtree.core.internal.RelocatedKryo;
import org.jspecify.annotations.Nullable;

/** The entries of a map, which read and write through to it. */
@DefaultSerializer(KryoContents.class)
@com.esotericsoftware.kryo.kryo5.DefaultSerializer(serializerFactory = RelocatedKryo.class)
final class EntrySet<K extends @Nullable Object, V extends @Nullable Object>
    extends ViewSet<K, V, Map.Entry<K, V>> {

  EntrySet(View<K, V> view) {
    super(view);
  }

  @Override
  protected Map.Entry<K, V> read(Cursor<K, V> cursor) {
    return new LiveEntry<>(view.tree(), cursor);
  }

  @Override
  public Spliterator<Map.Entry<K, V>> spliterator() {
    Comparator<Map.Entry<K, V>> order =
        Map.Entry.comparingByKey(EmptyTrees.<K>orNatural(view.comparator()));
    return new Splitter<>(this::walk, Spliterator.DISTINCT | Spliterator.SORTED, order);
  }

  @Override
  public boolean contains(@Nullable Object element) {
    if (!(element instanceof Map.Entry<?, ?> entry)) {
      return false;
    }
    int version = view.tree().version();
    Map.Entry<K, V> item = view.find(entry.getKey());
    boolean found = item != null && Objects.equals(item.getValue(), entry.getValue());
    Callbacks.checkUnchanged(view.tree(), version);
    return found;
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return element instanceof Map.Entry<?, ?> entry
        && contains(entry)
        && view.remove(entry.getKey()) != null;
  }

  /**
   * An entry that reads and writes through to the tree. It remembers its rank and value, and looks
   * its key up once they may be out of date. After a removal an equal key may belong to another
   * mapping, so from then on the entry reads its last value.
   */
  private static final class LiveEntry<K extends @Nullable Object, V extends @Nullable Object>
      extends ForwardingMapEntry<K, V> {
    private final AbTree<K, V> tree;
    private final K key;
    private final int rank;
    private final int modCountOfRank;
    private final int removalCount;
    private V value;
    private int versionOfValue;

    LiveEntry(AbTree<K, V> tree, Cursor<K, V> cursor) {
      this.tree = tree;
      this.key = cursor.key();
      this.rank = cursor.rank();
      this.modCountOfRank = tree.modCount();
      this.removalCount = tree.removalCount();
      this.value = cursor.value();
      this.versionOfValue = tree.version();
    }

    private boolean hasRank() {
      return modCountOfRank == tree.modCount();
    }

    @Override
    public K getKey() {
      return key;
    }

    @Override
    public V getValue() {
      if (versionOfValue != tree.version() && removalCount == tree.removalCount()) {
        Map.Entry<K, V> item = hasRank() ? tree.select(rank) : tree.find(key);
        if (item != null) {
          value = item.getValue();
        }
      }
      return value;
    }

    @Override
    @SuppressWarnings("NullAway") // Guava marks its type variables as nullable.
    public V setValue(V newValue) {
      V oldValue = value;
      if (hasRank()) {
        oldValue = tree.replaceAt(rank, newValue);
      } else if (tree.find(key) != null) {
        oldValue = tree.put(key, newValue);
      }
      value = newValue;
      versionOfValue = tree.version();
      return oldValue;
    }

    /** Supplies {@code equals}, {@code hashCode} and {@code toString}. */
    @Override
    protected Map.Entry<K, V> delegate() {
      return Maps.immutableEntry(key, getValue());
    }
  }
}
