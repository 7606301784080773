package org.abtree.augment.sequence;

import static java.util.Objects.checkFromToIndex;

import com.google.common.collect.Iterators;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Spliterator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.abtree.augment.internal.bulk.Batches;
import org.abtree.augment.internal.bulk.RankSet;
import org.abtree.augment.internal.check.Callbacks;
import org.abtree.augment.internal.serial.Stored;
import org.abtree.augment.internal.view.ListSource;
import org.abtree.augment.internal.view.RankList;
import org.abtree.core.AbTree;
import org.abtree.core.Node;
import org.jspecify.annotations.Nullable;

/** The list of the values of a sequence: all that the public lists have in common. */
@SuppressWarnings("NullAway") // Null is the one Void.
abstract class TreeBackedList<E extends @Nullable Object> extends AbstractList<E> {
  /** So few elements come faster one by one than by cutting and joining trees. */
  private static final int FEW = 64;

  /** The same, where the elements would first have to be loaded into a tree. */
  private static final int FEW_TO_LOAD = 512;

  /** The elements. It is replaced only when the list is read from a stream. */
  AbTree<@Nullable Void, E> tree;

  TreeBackedList(AbTree<@Nullable Void, E> tree) {
    this.tree = tree;
  }

  /** For deserialization, which needs it in a superclass, and goes on to set the field. */
  @SuppressWarnings("NullAway.Init")
  TreeBackedList() {}

  /** Returns whether an update calls user code. */
  abstract boolean mayFail();

  @Override
  public int size() {
    return tree.size();
  }

  @Override
  public E get(int index) {
    return tree.select(index).getValue();
  }

  @Override
  public E set(int index, E element) {
    return tree.replaceAt(index, element);
  }

  @Override
  public void add(int index, E element) {
    tree.insertAt(index, null, element);
  }

  @Override
  public E remove(int index) {
    return tree.removeAt(index).getValue();
  }

  @Override
  protected void removeRange(int from, int to) {
    tree.removeRange(from, to);
  }

  @Override
  public void clear() {
    tree.clear();
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    return addAll(size(), elements);
  }

  @Override
  public boolean addAll(int index, Collection<? extends E> elements) {
    checkFromToIndex(index, index, size());
    if (elements.isEmpty()) {
      return false;
    }
    int version = tree.version();
    AbTree<@Nullable Void, E> middle = elements.size() > FEW ? treeOf(elements) : null;
    Callbacks.checkUnchanged(tree, version);
    if (middle != null) {
      splice(index, middle);
    } else {
      insert(index, new ArrayList<>(elements));
    }
    return true;
  }

  /** Returns a tree of the elements in O(log n), if they are a list of ours or a part of one. */
  @SuppressWarnings("unchecked") // It is a copy, and has Es.
  private @Nullable AbTree<@Nullable Void, E> treeOf(Collection<? extends E> elements) {
    if (elements instanceof TreeBackedList<?> other) {
      return (AbTree<@Nullable Void, E>) other.tree.copy();
    }
    if (elements instanceof RankList<?, ?, ?> part
        && part.source instanceof TreeBackedList<?>.Elements) {
      return (AbTree<@Nullable Void, E>) part.span().cutFrom(part.source.tree);
    }
    return null;
  }

  private void insert(int index, List<E> elements) {
    Batches.checkRoom(size(), elements.size());
    if (elements.size() > FEW_TO_LOAD) {
      AbTree<@Nullable Void, E> middle = tree.copy();
      int version = tree.version();
      middle.load(items(elements));
      Callbacks.checkUnchanged(tree, version);
      splice(index, middle);
    } else {
      Batches.atomically(
          tree,
          elements.size(),
          mayFail(),
          () -> {
            for (int i = 0; i < elements.size(); i++) {
              tree.insertAt(index + i, null, elements.get(i));
            }
          });
    }
  }

  private void splice(int index, AbTree<@Nullable Void, E> middle) {
    int version = tree.version();
    AbTree<@Nullable Void, E> tail = tree.copy();
    tail.removeRange(0, index);
    Callbacks.checkUnchanged(tree, version);
    tree.atomically(
        () -> {
          tree.removeRange(index, size());
          tree.append(middle);
          tree.append(tail);
        });
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    return whole().removeIf(filter);
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    return removeIf(unwanted::contains);
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    return removeIf(Predicate.not(wanted::contains));
  }

  @Override
  public void replaceAll(UnaryOperator<E> operator) {
    whole().replaceAll(operator);
  }

  @Override
  public void sort(@Nullable Comparator<? super E> order) {
    List<E> sorted = new ArrayList<>(this);
    int version = tree.version();
    sorted.sort(order);
    Callbacks.checkUnchanged(tree, version);
    tree.load(items(sorted));
  }

  @Override
  public Iterator<E> iterator() {
    return listIterator();
  }

  @Override
  public ListIterator<E> listIterator(int index) {
    return whole().listIterator(index);
  }

  @Override
  public List<E> subList(int from, int to) {
    return whole().subList(from, to);
  }

  @Override
  public Spliterator<E> spliterator() {
    return whole().spliterator();
  }

  private List<E> whole() {
    return new RankList<>(new Elements());
  }

  /** Lets iterators and sublists read and change this list. */
  private final class Elements extends ListSource<@Nullable Void, E, E> {
    Elements() {
      super(TreeBackedList.this.tree);
    }

    @Override
    protected E read(Node<@Nullable Void, E> leaf, int index) {
      return leaf.value(index);
    }

    @Override
    protected E set(int rank, E element) {
      return TreeBackedList.this.set(rank, element);
    }

    @Override
    protected void insert(int rank, Collection<? extends E> elements) {
      addAll(rank, elements);
    }

    @Override
    protected void remove(RankSet ranks) {
      if (ranks.isOneRange()) {
        removeRange(ranks.first(), ranks.first() + ranks.size());
      } else {
        ranks.removeFrom(tree, mayFail());
      }
    }
  }

  void checkInvariants() {
    tree.checkInvariants();
  }

  private Iterator<Map.Entry<@Nullable Void, E>> items(List<E> elements) {
    return Iterators.transform(elements.iterator(), element -> Maps.immutableEntry(null, element));
  }

  /** Writes the number of elements, and then each. */
  void writeElements(ObjectOutputStream out) throws IOException {
    out.writeInt(size());
    for (E element : this) {
      out.writeObject(element);
    }
  }

  @SuppressWarnings("unchecked") // Elements are of whatever type was written.
  void readElements(ObjectInputStream in) throws IOException, ClassNotFoundException {
    List<E> elements = new ArrayList<>();
    for (int left = Stored.readCount(in); left > 0; left--) {
      elements.add((E) in.readObject());
    }
    tree.loadStored(items(elements), in);
  }
}
