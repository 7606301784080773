package org.abtree.augment.priority;

import static com.google.common.base.Preconditions.checkState;

import java.util.List;
import org.abtree.augment.internal.pairs.Pairs;
import org.abtree.augment.internal.removal.RankSet;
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
  private final PairOrder<X, Y> order;

  PointTree(PairOrder<X, Y> order, boolean highestFirst, Balance balance) {
    this.order = order;
    heap = new Heap<>(new Priority<>(order, highestFirst));
    tree = new AbTree<>(order, balance, List.of(heap));
  }

  private PointTree(PointTree<X, Y, V> source) {
    order = source.order;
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

  /** Returns the number of points with an x before {@code x} or, if inclusive, not after it. */
  int rank(X x, boolean inclusive) {
    return Pairs.countWhile(tree, own -> order.firstOrder().compare(own, x) < (inclusive ? 1 : 0));
  }

  /** Starts a query on the ranks [from, to). */
  ThreeSided<X, Y, V> query(int from, int to) {
    return new ThreeSided<>(tree, heap, from, to);
  }

  /** Removes the ranks [from, to), and returns their number. */
  int remove(int from, int to) {
    return RankSet.range(from, to).removeFrom(tree, !heap.priority.isPacked);
  }

  void checkInvariants() {
    tree.checkInvariants();
    checkState(
        new HeapCheck<>(heap).holdsAtRoot(tree.root()), "the root does not hold the best point");
  }
}
