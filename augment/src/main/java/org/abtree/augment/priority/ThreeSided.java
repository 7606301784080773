package org.abtree.augment.priority;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.abtree.augment.internal.check.Callbacks;
import org.abtree.augment.priority.HeapWalk.Threshold;
import org.abtree.core.AbTree;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.abtree.core.PairOrder;
import org.jspecify.annotations.Nullable;

/** A query for the points with ranks in [from, to) and, once it is given one, a bound on y. */
final class ThreeSided<X, Y, V extends @Nullable Object> {
  /** Receives a point without anything being allocated for it. */
  interface Visitor<X, Y, V extends @Nullable Object> {
    void accept(X x, Y y, V value);
  }

  private final AbTree<Pair<X, Y>, V> tree;
  private final Heap<X, Y, V> heap;
  private final int version;
  private final int from;
  private final int to;
  private Threshold<Y> bound = new Threshold<>(Long.MIN_VALUE, null);

  ThreeSided(AbTree<Pair<X, Y>, V> tree, Heap<X, Y, V> heap, int from, int to) {
    this.tree = tree;
    this.heap = heap;
    this.version = tree.version();
    this.from = from;
    this.to = to;
  }

  /** Keeps the points whose y is at least as good as {@code y}. */
  ThreeSided<X, Y, V> atLeast(Y y) {
    bound = new Threshold<>(heap.priority.scoreOf(y), y);
    return this;
  }

  /** Returns the matches in the order of the tree, as an unmodifiable list. */
  <E> List<E> list(Function<Placed<X, Y, V>, E> entry) {
    List<Placed<X, Y, V>> found = new ArrayList<>();
    run(new Taking(false, (walk, point) -> found.add(point)));
    found.sort(comparingInt(Placed::position));
    return entries(found, entry);
  }

  /** Visits the matches of a tree of objects, in any order. */
  void forEach(Visitor<? super X, ? super Y, ? super V> visitor) {
    run(
        new HeapWalk<>(tree, heap, from, to, bound, false) {
          @Override
          void promoted(Runs<X, Y, V> runs, int child, int depth, int rank) {
            visitor.accept(
                requireNonNull(runs.x(child, depth)),
                requireNonNull(runs.y(child, depth)),
                runs.value(child, depth));
            Callbacks.checkUnchanged(tree, version);
          }

          @Override
          void resting(Node<Pair<X, Y>, V> leaf, int index, int rank) {
            visitor.accept(
                PairOrder.first(leaf, index), PairOrder.second(leaf, index), leaf.value(index));
            Callbacks.checkUnchanged(tree, version);
          }
        });
  }

  /** Counts the matches of a tree of objects. */
  int count() {
    int[] count = {0};
    forEach((x, y, value) -> count[0]++);
    return count[0];
  }

  /** Returns the first match in O(log n): each one found cuts off all that lies beyond it. */
  Optional<Placed<X, Y, V>> leftmost() {
    return run(new Taking(false, (walk, point) -> walk.to = point.position())).last();
  }

  /** Returns the last match in O(log n). */
  Optional<Placed<X, Y, V>> rightmost() {
    return run(new Taking(true, (walk, point) -> walk.from = point.position() + 1)).last();
  }

  /** Returns the best point of the range, whatever the bound. */
  Optional<Placed<X, Y, V>> best() {
    return from >= to
        ? Optional.empty()
        : Optional.ofNullable(checked(() -> bestSearch().best(tree.root(), 0, null)));
  }

  /** Returns the k best points of the range, best first, whatever the bound. */
  <E> List<E> best(int k, Function<Placed<X, Y, V>, E> entry) {
    checkArgument(k >= 0, "k is negative: %s", k);
    return from >= to
        ? List.of()
        : entries(checked(() -> bestSearch().best(tree.root(), k)), entry);
  }

  private BestSearch<X, Y, V> bestSearch() {
    return new BestSearch<>(heap, from, to);
  }

  private <E> List<E> entries(List<Placed<X, Y, V>> found, Function<Placed<X, Y, V>, E> entry) {
    ImmutableList.Builder<E> entries = ImmutableList.builderWithExpectedSize(found.size());
    found.forEach(placed -> entries.add(entry.apply(placed)));
    return entries.build();
  }

  private <W extends HeapWalk<X, Y, V>> W run(W walk) {
    return checked(
        () -> {
          walk.visit(tree.root(), 0, null);
          return walk;
        });
  }

  private <T extends @Nullable Object> T checked(Supplier<T> search) {
    return Callbacks.unchanged(tree, version, search);
  }

  /** A walk that makes a point of each match, and remembers the last. */
  private final class Taking extends HeapWalk<X, Y, V> {
    private final BiConsumer<HeapWalk<X, Y, V>, Placed<X, Y, V>> action;
    private @Nullable Placed<X, Y, V> last;

    Taking(boolean backward, BiConsumer<HeapWalk<X, Y, V>, Placed<X, Y, V>> action) {
      super(tree, heap, ThreeSided.this.from, ThreeSided.this.to, bound, backward);
      this.action = action;
    }

    @Override
    void promoted(Runs<X, Y, V> runs, int child, int depth, int rank) {
      take(requireNonNull(runs.get(child, depth)), rank);
    }

    @Override
    void resting(Node<Pair<X, Y>, V> leaf, int index, int rank) {
      take(heap.priority.read(leaf, index), rank);
    }

    private void take(Placed<X, Y, V> point, int rank) {
      last = point.shifted(rank - point.position());
      action.accept(this, last);
    }

    Optional<Placed<X, Y, V>> last() {
      return Optional.ofNullable(last);
    }
  }
}
