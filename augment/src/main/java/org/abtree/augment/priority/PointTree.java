package org.abtree.augment.priority;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.abtree.augment.internal.bulk.RankSet;
import org.abtree.augment.internal.check.Callbacks;
import org.abtree.core.AbTree;
import org.abtree.core.Balance;
import org.abtree.core.Pair;
import org.abtree.core.PairOrder;
import org.jspecify.annotations.Nullable;

/** Points with values in (x, y) order, under a {@link Heap} on y: the body of both public trees. */
final class PointTree<X, Y, V extends @Nullable Object> {
  /** The shape that measured best. */
  static final Balance BALANCE = Balance.weight(4, 64);

  final AbTree<Pair<X, Y>, V> tree;
  final Heap<X, Y, V> heap;

  /** The order of x is packed or abbreviated. */
  PointTree(PairOrder<X, Y> order, boolean highestFirst, Balance balance) {
    heap = new Heap<>(new Priority<>(order, highestFirst));
    tree = new AbTree<>(order, balance, List.of(heap));
  }

  private PointTree(PointTree<X, Y, V> source) {
    heap = source.heap;
    tree = source.tree.copy();
  }

  PointTree<X, Y, V> copy() {
    return new PointTree<>(this);
  }

  /** Returns a copy of an empty tree for any types that its orders take, and shares its layout. */
  @SuppressWarnings("unchecked") // It holds nothing of the old types.
  <A, B, W extends @Nullable Object> PointTree<A, B, W> emptyCopy() {
    return (PointTree<A, B, W>) copy();
  }

  /** Starts a query for the points in a range whose y is at least as good as {@code bound}. */
  ThreeSided<X, Y, V> query(XRange xs, Y bound) {
    return new ThreeSided<>(tree, heap, xs, bound);
  }

  Optional<Placed<X, Y, V>> best(XRange xs) {
    return Optional.ofNullable(checked(() -> new BestSearch<>(heap, xs).best(tree.root(), 0)));
  }

  /** Returns the k best points in a range, best first, as an unmodifiable list. */
  <E> List<E> best(XRange xs, int k, Function<Placed<X, Y, V>, E> entry) {
    checkArgument(k >= 0, "k is negative: %s", k);
    List<Placed<X, Y, V>> found =
        checked(() -> new BestSearch<>(heap, xs).bestFirst(tree.root(), k));
    return ImmutableList.copyOf(Lists.transform(found, entry::apply));
  }

  /** Removes the points in a range, and returns their number. */
  int remove(XRange xs) {
    int from = xs.lower().rankIn(tree);
    int to = Math.max(from, xs.upper().rankIn(tree));
    RankSet.remove(tree, from, to, !heap.priority.isPacked);
    return to - from;
  }

  private <T extends @Nullable Object> T checked(Supplier<T> search) {
    return Callbacks.unchanged(tree, tree.version(), search);
  }

  void checkInvariants() {
    tree.checkInvariants();
    checkState(
        new HeapCheck<>(heap).holdsAtRoot(tree.root()), "the root does not hold the best point");
  }
}
