package org.abtree.augment.internal.fold;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.function.ToLongFunction;
import org.abtree.core.LongSummary;
import org.abtree.core.Node;
import org.abtree.core.Update;
import org.jspecify.annotations.Nullable;

/**
 * The sums of a sequence whose terms are not negative, and whose total fits a long. The running
 * totals of a node therefore never fall, and can be searched by halving.
 */
public final class Weights<E extends @Nullable Object> extends Sums<@Nullable Void, E> {
  private Weights(ToLongFunction<? super E> weight) {
    super(new LongSummary<>(LongSummary.Operation.SUM, weight));
  }

  /** Returns the annotation for a function, which is the same for all who pass that very one. */
  public static <E extends @Nullable Object> Weights<E> of(ToLongFunction<? super E> weight) {
    return SharedFolds.intern(new Weights<E>(weight));
  }

  public ToLongFunction<? super E> function() {
    return summary().mapper();
  }

  /** Returns the weight of an element, and refuses one that is negative. */
  public long weigh(E element) {
    long weight = function().applyAsLong(element);
    checkArgument(weight >= 0, "the weight %s of %s is negative", weight, element);
    return weight;
  }

  @Override
  long term(Node<@Nullable Void, E> node, int index) {
    return node.isLeaf() ? weigh(node.value(index)) : super.term(node, index);
  }

  @Override
  public long[] build(Node<@Nullable Void, E> node) {
    long[] totals = super.build(node);
    for (long total : totals) {
      checkFits(total);
    }
    return totals;
  }

  @Override
  public void inserted(Update<@Nullable Void, E> update) {
    super.inserted(update);
    checkFits(total(update.node(update.height())));
  }

  @Override
  public void replaced(Update<@Nullable Void, E> update, E oldValue) {
    super.replaced(update, oldValue);
    checkFits(total(update.node(update.height())));
  }

  /** The sum of two longs that are not negative is negative exactly if it has overflowed. */
  private static void checkFits(long total) {
    if (total < 0) {
      throw new ArithmeticException("the total weight would exceed " + Long.MAX_VALUE);
    }
  }

  public long total(Node<@Nullable Void, E> node) {
    return sum(node);
  }

  /** Returns the weight before an item that exists. */
  public long before(Node<@Nullable Void, E> root, int rank) {
    Node<@Nullable Void, E> node = root;
    int position = rank;
    long before = 0;
    while (!node.isLeaf()) {
      int child = node.indexAt(position);
      before += sum(node, 0, child);
      position -= node.offset(child);
      node = node.child(child);
    }
    return before + sum(node, 0, position);
  }

  /** Returns the rank of the item that covers an offset below the total. */
  public int rankAt(Node<@Nullable Void, E> root, long offset) {
    Node<@Nullable Void, E> node = root;
    long left = offset;
    for (int rank = 0; ; ) {
      long[] totals = node.state(this);
      long target = totals[0] + left;
      int index = 0;
      for (int count = node.size(); count > 1; count -= count >>> 1) {
        int half = count >>> 1;
        // The difference is right even where the totals wrap around, and its sign spares a branch.
        index += half & ~(int) ((target - totals[index + half]) >> 63);
      }
      if (node.isLeaf()) {
        return rank + index;
      }
      rank += node.offset(index);
      left = target - totals[index];
      node = node.child(index);
    }
  }
}
