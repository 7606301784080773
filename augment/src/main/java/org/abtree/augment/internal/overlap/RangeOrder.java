package org.abtree.augment.internal.overlap;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.abtree.augment.internal.overlap.Side.LOWER;
import static org.abtree.augment.internal.overlap.Side.UPPER;

import com.google.common.collect.Range;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import org.abtree.core.AbTree;
import org.abtree.core.AbbreviatedOrder;
import org.abtree.core.Balance;
import org.abtree.core.Node;
import org.abtree.core.PackedOrder;
import org.abtree.core.Pair;
import org.abtree.core.PairOrder;
import org.jspecify.annotations.Nullable;

/**
 * The order of ranges by their lower and then their upper {@link Side}, for an order of endpoints.
 * The word of a range is that of its lower side. Copies of an index share this object.
 */
public final class RangeOrder<C extends Comparable<? super C>, V extends @Nullable Object>
    implements AbbreviatedOrder<Range<C>> {
  /** The comparator that the user gave, or null for the natural order. */
  public final @Nullable Comparator<? super C> given;

  final LatestEnds<Range<C>, V> ends =
      new LatestEnds<>((left, right) -> compare(UPPER, left, UPPER, right));

  private final Comparator<? super C> points;
  private final ToLongFunction<C> words;

  @SuppressWarnings({"unchecked", "ReferenceEquality"}) // It orders Cs, and may be the singleton.
  public RangeOrder(@Nullable Comparator<? super C> given) {
    this.given = given;
    points =
        given == null || given == Comparator.naturalOrder() ? AbbreviatedOrder.<C>natural() : given;
    if (points instanceof AbbreviatedOrder<?> abbreviated) {
      words = ((AbbreviatedOrder<C>) abbreviated)::abbreviate;
    } else {
      words = points instanceof PackedOrder<?> packed ? ((PackedOrder<C>) packed)::pack : any -> 0;
    }
  }

  public AbTree<Pair<Range<C>, Long>, V> newTree(Balance balance) {
    return new AbTree<>(new PairOrder<>(this, PackedOrder.longs()), balance, List.of(ends));
  }

  /** Returns the key of a range: itself, and the word of its upper side for the annotation. */
  public Pair<Range<C>, Long> key(Range<C> range) {
    return new Pair<>(range, word(UPPER, range));
  }

  @Override
  public long abbreviate(Range<C> range) {
    return word(LOWER, range);
  }

  /** Returns a number that never falls as sides rise, whichever sides they are. */
  long word(Side side, Range<C> range) {
    if (!side.isBounded(range)) {
      return side == LOWER ? Long.MIN_VALUE : Long.MAX_VALUE;
    }
    return words.applyAsLong(side.endpoint(range));
  }

  @Override
  public int compare(Range<C> left, Range<C> right) {
    int byLower = compare(LOWER, left, LOWER, right);
    return byLower != 0 ? byLower : compare(UPPER, left, UPPER, right);
  }

  /** Compares a side of one range with a side of another. */
  int compare(Side side, Range<C> range, Side otherSide, Range<C> other) {
    if (!side.isBounded(range) || !otherSide.isBounded(other)) {
      return side.infinity(range) - otherSide.infinity(other);
    }
    int byEndpoint = points.compare(side.endpoint(range), otherSide.endpoint(other));
    return byEndpoint != 0
        ? byEndpoint
        : Boolean.compare(side.isAfterEndpoint(range), otherSide.isAfterEndpoint(other));
  }

  /** Returns whether a range has any point in this order, and refuses one that is reversed. */
  public boolean checkPoints(Range<C> range) {
    boolean hasPoints = compare(LOWER, range, UPPER, range) < 0;
    checkArgument(
        hasPoints || points.compare(range.lowerEndpoint(), range.upperEndpoint()) <= 0,
        "the range %s is reversed in the index's order",
        range);
    return hasPoints;
  }

  /** Returns the least range that encloses all under a root, which has some. */
  public Range<C> span(Node<Pair<Range<C>, Long>, V> root) {
    Range<C> latest = PairOrder.first(root, 0);
    for (int i = 0; i < root.size(); i++) {
      Range<C> range =
          root.isLeaf()
              ? PairOrder.first(root, i)
              : requireNonNull(ends.of(root).latest.<Range<C>>part(i, 0, 0));
      latest = compare(UPPER, range, UPPER, latest) > 0 ? range : latest;
    }
    return LOWER.alone(PairOrder.first(root, 0)).intersection(UPPER.alone(latest));
  }

  /** Returns the name of an endpoint's class, or null if there is none. */
  public static @Nullable String endpointClass(Range<?> range) {
    if (range.hasLowerBound()) {
      return range.lowerEndpoint().getClass().getName();
    }
    return range.hasUpperBound() ? range.upperEndpoint().getClass().getName() : null;
  }

  /** Words would order an endpoint of a foreign class, so this compares one for real. */
  public void checkComparable(Range<C> range, Range<C> known) {
    int unused =
        compare(
            range.hasLowerBound() ? LOWER : UPPER,
            range,
            known.hasLowerBound() ? LOWER : UPPER,
            known);
  }
}
