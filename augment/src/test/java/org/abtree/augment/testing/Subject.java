package org.abtree.augment.testing;

import static com.google.common.collect.BoundType.CLOSED;

import com.google.common.collect.Range;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.interval.IntervalIndex;
import org.abtree.augment.interval.LongCoverage;
import org.abtree.augment.interval.LongIntervalIndex;
import org.abtree.augment.interval.LongRangeMap;
import org.abtree.augment.interval.LongRangeSet;
import org.abtree.augment.marker.MarkerIndex;
import org.abtree.augment.priority.LongPrioritySearchTree;
import org.abtree.augment.priority.PrioritySearchTree;
import org.abtree.augment.range.DynamicRangeTree;
import org.abtree.augment.rank.LongOrderStatisticTree;
import org.abtree.augment.rank.OrderStatisticMap;
import org.abtree.augment.rank.OrderStatisticMultiset;
import org.abtree.augment.rank.OrderStatisticSet;
import org.abtree.augment.sequence.SummaryList;
import org.abtree.augment.sequence.TreeList;
import org.abtree.augment.sequence.WeightedList;
import org.abtree.augment.summary.SummaryMap;
import org.abtree.core.AbTree;
import org.abtree.core.Annotation;
import org.abtree.core.Balance;

/** Any dynamic structure, seen as a set of keys that are not negative. */
public record Subject<S>(
    S structure,
    UnaryOperator<S> copier,
    BiConsumer<S, Key> adder,
    BiConsumer<S, Key> remover,
    Counter<S> counter) {

  /** Counts the keys from min to max with the structure's own query. */
  public interface Counter<S> {
    long count(S structure, int min, int max);
  }

  public void add(Key key) {
    adder.accept(structure, key);
  }

  public void remove(Key key) {
    remover.accept(structure, key);
  }

  public long count(int min, int max) {
    return counter.count(structure, min, max);
  }

  public Subject<S> copy() {
    return with(copier.apply(structure));
  }

  /** Returns the same face on another structure of the same class. */
  @SuppressWarnings("unchecked")
  public Subject<S> with(Object other) {
    return new Subject<>((S) other, copier, adder, remover, counter);
  }

  @Override
  public String toString() {
    return structure.getClass().getSimpleName();
  }

  /** A y that has nothing to do with x. */
  private static int y(Key key) {
    return (key.number() * 0x9E3779B9) >>> 1;
  }

  /** Returns the number of keys in a sorted list that are below a number. */
  private static int place(List<Key> sorted, int number) {
    int low = 0;
    for (int high = sorted.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted.get(middle).number() < number) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns an empty instance of each dynamic structure. */
  public static List<Subject<?>> all() {
    return List.of(
        new Subject<>(
            new AbTree<Key, Key>(
                Comparator.naturalOrder(),
                Balance.degree(2, 3),
                List.of(Annotation.of(Counting.INSTANCE))),
            AbTree::copy,
            (s, k) -> s.insert(k, k),
            (s, k) -> s.remove(k),
            (s, min, max) -> s.rank(new Key(max), true) - s.rank(new Key(min), false)),
        new Subject<>(
            new LongOrderStatisticTree(),
            LongOrderStatisticTree::copy,
            (s, k) -> s.add(k.number()),
            (s, k) -> s.remove(k.number()),
            LongOrderStatisticTree::countBetween),
        new Subject<>(
            new OrderStatisticSet<Key>(),
            OrderStatisticSet::copy,
            OrderStatisticSet::add,
            OrderStatisticSet::remove,
            (s, min, max) -> s.subSet(new Key(min), true, new Key(max), true).size()),
        new Subject<>(
            new OrderStatisticMap<Key, Key>(),
            OrderStatisticMap::copy,
            (s, k) -> s.put(k, k),
            OrderStatisticMap::remove,
            (s, min, max) -> s.rank(new Key(max + 1)) - s.rank(new Key(min))),
        new Subject<>(
            OrderStatisticMultiset.<Key>create(),
            OrderStatisticMultiset::copy,
            OrderStatisticMultiset::add,
            OrderStatisticMultiset::remove,
            (s, min, max) -> s.subMultiset(new Key(min), CLOSED, new Key(max), CLOSED).size()),
        new Subject<>(
            SummaryMap.<Key, Key, Integer>create(Counting.INSTANCE),
            SummaryMap::copy,
            (s, k) -> s.put(k, k),
            SummaryMap::remove,
            (s, min, max) -> s.summary(new Key(min), true, new Key(max), true)),
        new Subject<>(
            LongPrioritySearchTree.<Key>highestFirst(),
            LongPrioritySearchTree::copy,
            (s, k) -> s.add(k.number(), y(k), k),
            (s, k) -> s.remove(k.number(), y(k), k),
            (s, min, max) -> s.countThreeSided(min, max, 0)),
        new Subject<>(
            PrioritySearchTree.<Key, Key, Key>create(),
            PrioritySearchTree::copy,
            (s, k) -> s.add(k, k, k),
            (s, k) -> s.remove(k, k, k),
            (s, min, max) -> s.countThreeSided(Range.atMost(new Key(max)), new Key(min))),
        new Subject<>(
            LongIntervalIndex.<Key>closed(),
            LongIntervalIndex::copy,
            (s, k) -> s.add(k.number(), k.number(), k),
            (s, k) -> s.remove(k.number(), k.number(), k),
            LongIntervalIndex::countOverlapping),
        new Subject<>(
            IntervalIndex.<Key, Key>create(),
            IntervalIndex::copy,
            (s, k) -> s.add(Range.singleton(k), k),
            (s, k) -> s.remove(Range.singleton(k), k),
            (s, min, max) -> s.enclosedBy(Range.closed(new Key(min), new Key(max))).size()),
        new Subject<>(
            new LongCoverage(),
            LongCoverage::copy,
            (s, k) -> s.add(2L * k.number(), 2L * k.number() + 1),
            (s, k) -> s.subtract(2L * k.number(), 2L * k.number() + 1),
            (s, min, max) -> s.coveredLength(2L * min, 2L * max + 1)),
        new Subject<>(
            new LongRangeSet(),
            LongRangeSet::copy,
            (s, k) -> s.add(2L * k.number(), 2L * k.number() + 1),
            (s, k) -> s.remove(2L * k.number(), 2L * k.number() + 1),
            (s, min, max) -> s.coveredLength(2L * min, 2L * max + 1)),
        new Subject<>(
            LongRangeMap.<Key>create(),
            LongRangeMap::copy,
            (s, k) -> s.put(k.number(), k.number() + 1L, k),
            (s, k) -> s.remove(k.number(), k.number() + 1L),
            (s, min, max) -> s.overlapping(min, max + 1L).size()),
        new Subject<>(
            new TreeList<Key>(),
            TreeList::copy,
            (s, k) -> s.add(place(s, k.number()), k),
            (s, k) -> s.remove(place(s, k.number())),
            (s, min, max) -> place(s, max + 1) - place(s, min)),
        new Subject<>(
            SummaryList.<Key, Integer>create(Counting.INSTANCE),
            SummaryList::copy,
            (s, k) -> s.add(place(s, k.number()), k),
            (s, k) -> s.remove(place(s, k.number())),
            (s, min, max) -> s.summary(place(s, min), place(s, max + 1))),
        new Subject<>(
            WeightedList.<Key>create((ToLongFunction<Key> & Serializable) key -> 1),
            WeightedList::copy,
            (s, k) -> s.add(place(s, k.number()), k),
            (s, k) -> s.remove(place(s, k.number())),
            (s, min, max) -> s.offsetOf(place(s, max + 1)) - s.offsetOf(place(s, min))),
        new Subject<>(
            MarkerIndex.<Key>create(),
            MarkerIndex::copy,
            (s, k) -> s.add(k.number(), k.number(), MarkerIndex.Growth.NONE, k),
            (s, k) -> s.remove(s.touching(k.number(), k.number()).get(0).marker()),
            (s, min, max) -> s.touching(min, max).size()),
        new Subject<>(
            DynamicRangeTree.<Key>create(),
            DynamicRangeTree::copy,
            (s, k) -> s.add(k.number(), y(k), k),
            (s, k) -> s.remove(k.number(), y(k), k),
            (s, min, max) -> s.countWithin(new Box(min, 0, max, Integer.MAX_VALUE))));
  }
}
