package org.abtree.augment.interval;

import static java.util.Objects.requireNonNull;
import static org.abtree.augment.interval.Ends.LOWER;
import static org.abtree.augment.interval.Ends.UPPER;

import com.google.common.collect.Range;
import java.util.Collections;
import java.util.List;
import org.abtree.augment.internal.check.Callbacks;
import org.abtree.augment.internal.pairs.Pairs;
import org.abtree.augment.interval.IntervalIndex.Entry;
import org.abtree.augment.interval.IntervalIndex.Visitor;
import org.abtree.core.AbTree;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/** One query for the ranges that overlap, or else enclose, a range that is not empty. */
final class RangeQuery<C extends Comparable<? super C>, V extends @Nullable Object>
    implements Overlaps.Exact<Range<C>, V> {
  private final AbTree<Pair<Range<C>, Range<C>>, V> tree;
  private final RangeOrder<C, V> order;
  private final Range<C> query;
  private final boolean encloses;
  private final int version;
  private final long maxStart;
  private final long minEnd;

  // Where the matches go, if anywhere.
  private @Nullable Visitor<C, ? super V> visitor;
  private @Nullable RangeMatches<C, V> found;

  /** The greatest word among the starts that have been found. */
  private long latestStart = Long.MIN_VALUE;

  RangeQuery(
      AbTree<Pair<Range<C>, Range<C>>, V> tree,
      RangeOrder<C, V> order,
      Range<C> query,
      boolean encloses) {
    this.tree = tree;
    this.order = order;
    this.query = query;
    this.encloses = encloses;
    version = tree.version();
    maxStart = order.word(encloses ? LOWER : UPPER, query);
    minEnd = order.word(encloses ? UPPER : LOWER, query);
  }

  int count() {
    try {
      return order.overlaps.run(tree, maxStart, minEnd, null, this);
    } finally {
      Callbacks.checkUnchanged(tree, version);
    }
  }

  boolean any() {
    return Callbacks.unchanged(
        tree, version, () -> order.overlaps.any(tree.root(), maxStart, minEnd, this));
  }

  void forEach(Visitor<C, ? super V> target) {
    visitor = target;
    count();
  }

  List<Entry<C, V>> list() {
    RangeMatches<C, V> entries = new RangeMatches<>();
    found = entries;
    count();
    return Collections.unmodifiableList(entries);
  }

  Sieve<Range<C>, V> sieve() {
    return new Sieve<>(
        order.ends,
        tree.root(),
        0,
        Pairs.countWhile(tree, this::startsInTime),
        (end, range) -> end == minEnd ? endsInTime(requireNonNull(range)) : end > minEnd);
  }

  @Override
  public boolean startsInTime(Range<C> range) {
    return encloses
        ? order.compare(LOWER, range, LOWER, query) <= 0
        : order.compare(LOWER, range, UPPER, query) < 0;
  }

  @Override
  public boolean endsInTime(Range<C> range) {
    return encloses
        ? order.compare(UPPER, range, UPPER, query) >= 0
        : order.compare(UPPER, range, LOWER, query) > 0;
  }

  @Override
  public boolean takesMatches() {
    return visitor != null || found != null;
  }

  @Override
  @SuppressWarnings("unchecked") // It is the key of an entry.
  public void take(long start, Object range, V value) {
    if (found != null) {
      int place = start > latestStart ? found.size() : placeOf((Range<C>) range, found);
      found.insert(place, range, value);
      latestStart = Math.max(latestStart, start);
    } else if (visitor != null) {
      visitor.accept((Range<C>) range, value);
      Callbacks.checkUnchanged(tree, version);
    }
  }

  /** A match can only belong before others from the same run, so this takes few steps. */
  private int placeOf(Range<C> range, List<Entry<C, V>> entries) {
    int place = entries.size();
    while (place > 0 && isBefore(range, entries.get(place - 1).range())) {
      place--;
    }
    return place;
  }

  private boolean isBefore(Range<C> range, Range<C> other) {
    int byLower = order.byLower.compare(range, other);
    return byLower != 0 ? byLower < 0 : order.byUpper.compare(range, other) < 0;
  }
}
