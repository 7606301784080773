package org.abtree.augment.rank;

import static java.util.Objects.checkIndex;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.google.common.collect.ForwardingList;
import java.util.AbstractList;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Spliterator;
import org.abtree.augment.internal.view.KeySet;
import org.abtree.augment.internal.view.Manners;
import org.abtree.augment.internal.view.Span;
import org.abtree.augment.internal.view.View;
import org.abtree.core.AbTree;
import org.abtree.core.internal.KryoContents;
import org.abtree.core.internal.RelocatedKryo;
import org.jspecify.annotations.Nullable;

/** The keys of a view as a live list, in which an index is a rank. */
final class RankList<K extends @Nullable Object> extends AbstractList<K> implements RandomAccess {
  private final KeySet<K, ?> keys;

  private RankList(KeySet<K, ?> keys) {
    this.keys = keys;
  }

  /** Returns the list, behind a wrapper that refuses even the changes that would do nothing. */
  static <K extends @Nullable Object> List<K> of(KeySet<K, ?> keys) {
    return new ReadOnly<>(new RankList<>(keys));
  }

  /** The JDK's own wrapper could not tell Kryo to refuse it. */
  @DefaultSerializer(KryoContents.class)
  @com.esotericsoftware.kryo.kryo5.DefaultSerializer(serializerFactory = RelocatedKryo.class)
  private static final class ReadOnly<K extends @Nullable Object> extends ForwardingList<K>
      implements RandomAccess {
    private final List<K> list;

    ReadOnly(List<K> list) {
      this.list = Collections.unmodifiableList(list);
    }

    @Override
    protected List<K> delegate() {
      return list;
    }

    @Override
    public List<K> subList(int from, int to) {
      return new ReadOnly<>(list.subList(from, to));
    }

    @Override
    public Spliterator<K> spliterator() {
      return list.spliterator();
    }
  }

  @Override
  public K get(int index) {
    return keys.view().select(index).getKey();
  }

  @Override
  public int size() {
    return keys.size();
  }

  @Override
  public int indexOf(@Nullable Object element) {
    return pinned().indexOf(element);
  }

  @Override
  public int lastIndexOf(@Nullable Object element) {
    return indexOf(element);
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return indexOf(element) >= 0;
  }

  @Override
  public Iterator<K> iterator() {
    return keys.iterator();
  }

  @Override
  public Spliterator<K> spliterator() {
    return keys.spliterator();
  }

  @Override
  public ListIterator<K> listIterator(int index) {
    return pinned().listIterator(index);
  }

  @Override
  public List<K> subList(int from, int to) {
    return pinned().subList(from, to);
  }

  private List<K> pinned() {
    return new Pinned<>(keys.view().tree(), keys.view().span());
  }

  /** A span as a list, which fails fast once its ranks may mean other keys. */
  private static final class Pinned<K extends @Nullable Object> extends AbstractList<K>
      implements RandomAccess {
    private final AbTree<K, ?> tree;
    private final Span span;
    private final int modCountOfSpan;

    Pinned(AbTree<K, ?> tree, Span span) {
      this.tree = tree;
      this.span = span;
      this.modCountOfSpan = tree.modCount();
    }

    @Override
    public K get(int index) {
      return tree.select(span.rankAt(checkIndex(index, size()))).getKey();
    }

    @Override
    public int size() {
      if (modCountOfSpan != tree.modCount()) {
        throw new ConcurrentModificationException("the set behind this list was changed");
      }
      return span.size();
    }

    @Override
    public int indexOf(@Nullable Object element) {
      int size = size();
      Map.Entry<K, ?> item = View.of(tree, Manners.GUAVA).find(element);
      // A list goes by equals, which may tell apart what the comparator does not.
      if (item == null || !Objects.equals(element, item.getKey())) {
        return -1;
      }
      int rank = tree.rank(item.getKey(), false);
      int index = span.descending() ? span.end() - 1 - rank : rank - span.start();
      return index >= 0 && index < size ? index : -1;
    }

    @Override
    public int lastIndexOf(@Nullable Object element) {
      return indexOf(element);
    }

    @Override
    public boolean contains(@Nullable Object element) {
      return indexOf(element) >= 0;
    }

    @Override
    public List<K> subList(int from, int to) {
      Objects.checkFromToIndex(from, to, size());
      return new Pinned<>(tree, span.slice(from, to));
    }
  }
}
