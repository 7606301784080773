package org.abtree.augment.interval;

import static org.abtree.augment.interval.Ends.LOWER;
import static org.abtree.augment.interval.Ends.UPPER;

import com.google.common.collect.Range;
import java.util.Comparator;
import java.util.List;
import org.abtree.core.AbTree;
import org.abtree.core.AbbreviatedOrder;
import org.abtree.core.Balance;
import org.abtree.core.PackedOrder;
import org.abtree.core.Pair;
import org.abtree.core.PairOrder;
import org.jspecify.annotations.Nullable;

/**
 * An order of endpoints, and what follows from it for the {@link Ends} of ranges: their order and
 * words, and the annotation and query of a tree of ranges. Copies of an index share it.
 */
final class RangeOrder<C extends Comparable<? super C>, V extends @Nullable Object> {
  /** The comparator that the user gave, or null for the natural order. */
  final @Nullable Comparator<? super C> given;

  private final Comparator<? super C> points;
  final AbbreviatedOrder<Range<C>> byLower = byEnd(LOWER);
  final AbbreviatedOrder<Range<C>> byUpper = byEnd(UPPER);
  final LatestEnds<Range<C>, V> ends = new LatestEnds<>(byUpper);
  final Overlaps<Range<C>, V> overlaps = new Overlaps<>(ends);

  @SuppressWarnings("ReferenceEquality") // The natural order is a singleton.
  RangeOrder(@Nullable Comparator<? super C> given) {
    this.given = given;
    points =
        given == null || given == Comparator.naturalOrder() ? AbbreviatedOrder.<C>natural() : given;
  }

  /**
   * A range is both parts of its key: the first is compared by one end, the second by the other.
   */
  AbTree<Pair<Range<C>, Range<C>>, V> newTree(Balance balance) {
    return new AbTree<>(new PairOrder<>(byLower, byUpper), balance, List.of(ends));
  }

  private AbbreviatedOrder<Range<C>> byEnd(Ends end) {
    return new AbbreviatedOrder<>() {
      @Override
      public long abbreviate(Range<C> range) {
        return word(end, range);
      }

      @Override
      public int compare(Range<C> left, Range<C> right) {
        return RangeOrder.this.compare(end, left, end, right);
      }
    };
  }

  /** Returns a number that never falls as ends rise, whichever ends they are. */
  @SuppressWarnings("unchecked") // It is an order of Cs.
  long word(Ends end, Range<C> range) {
    if (!end.isBounded(range)) {
      return end == LOWER ? Long.MIN_VALUE : Long.MAX_VALUE;
    }
    if (points instanceof AbbreviatedOrder<?> abbreviating) {
      return ((AbbreviatedOrder<C>) abbreviating).abbreviate(end.endpoint(range));
    }
    return points instanceof PackedOrder<?> packing
        ? ((PackedOrder<C>) packing).pack(end.endpoint(range))
        : 0;
  }

  /** Compares an end of one range with an end of another. */
  int compare(Ends end, Range<C> range, Ends otherEnd, Range<C> other) {
    if (!end.isBounded(range) || !otherEnd.isBounded(other)) {
      return end.infinity(range) - otherEnd.infinity(other);
    }
    int byEndpoint = points.compare(end.endpoint(range), otherEnd.endpoint(other));
    return byEndpoint != 0
        ? byEndpoint
        : Boolean.compare(end.isAfterEndpoint(range), otherEnd.isAfterEndpoint(other));
  }

  /**
   * Returns whether a range has no points in this order.
   *
   * @throws IllegalArgumentException if its endpoints are reversed in this order
   */
  boolean isEmpty(Range<C> range) {
    if (compare(LOWER, range, UPPER, range) < 0) {
      return false;
    }
    if (points.compare(range.lowerEndpoint(), range.upperEndpoint()) > 0) {
      throw new IllegalArgumentException(
          "the range " + range + " is reversed in the index's order");
    }
    return true;
  }

  /** Returns the name of an endpoint's class, or null if there is none. */
  static @Nullable String endpointClass(Range<?> range) {
    if (range.hasLowerBound()) {
      return range.lowerEndpoint().getClass().getName();
    }
    return range.hasUpperBound() ? range.upperEndpoint().getClass().getName() : null;
  }

  /** Abbreviations would order an endpoint of a foreign class, so this compares one for real. */
  void checkComparable(Range<C> range, Range<C> known) {
    int unused =
        compare(
            range.hasLowerBound() ? LOWER : UPPER,
            range,
            known.hasLowerBound() ? LOWER : UPPER,
            known);
  }
}
