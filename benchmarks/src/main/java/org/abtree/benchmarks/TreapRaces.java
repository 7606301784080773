package org.abtree.benchmarks;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.abtree.augment.interval.LongCoverage;
import org.abtree.augment.priority.LongPrioritySearchTree;
import org.abtree.augment.summary.SummaryMap;
import org.abtree.core.Summary;

/** Points, sums and depths, beside a {@link Treap} that answers the same queries. */
record TreapRaces(Scale scale) {
  private static final String POINTS = "LongPrioritySearchTree";
  private static final String SUMS = "SummaryMap, summingLong";
  private static final String PEER = "augmented treap";
  private static final long SPAN = 1L << 60;

  private interface Query<S> {
    long ask(S structure, long key);
  }

  List<Race> headline() {
    return Stream.concat(bySize(10_000).stream(), Stream.of(window())).toList();
  }

  List<Race> further() {
    return Stream.of(100, 1_000_000).flatMap(size -> bySize(size).stream()).toList();
  }

  private List<Race> bySize(int size) {
    int n = scale.of(size);
    String at = Scale.at(size);
    int updates = n * scale.rounds(n);
    long length = SPAN / n * 4;
    return List.of(
        new Race(
                POINTS,
                "add" + at,
                updates,
                () -> builds(n, keys -> points(keys).best(0, SPAN).orElseThrow().y()))
            .against(PEER, () -> builds(n, keys -> treap(keys).maxFrom(0))),
        new Race(
                POINTS,
                "top 10" + at,
                scale.queries(),
                () -> queries(n, TreapRaces::points, TreapRaces::topTen))
            .against(PEER, () -> queries(n, TreapRaces::treap, (t, key) -> t.topFrom(key, 10))),
        new Race(SUMS, "put" + at, updates, () -> builds(n, keys -> sums(keys).summary()))
            .against(PEER, () -> builds(n, keys -> treap(keys).sumBefore(SPAN))),
        new Race(
                SUMS,
                "headSummary" + at,
                scale.queries(),
                () -> queries(n, TreapRaces::sums, (map, key) -> map.headSummary(key, false)))
            .against(PEER, () -> queries(n, TreapRaces::treap, Treap::sumBefore)),
        new Race("LongCoverage", "add" + at, updates, () -> builds(n, keys -> cover(keys, length)))
            .against(PEER, () -> builds(n, keys -> coverByTreap(keys, length))));
  }

  private static long[] keys(int count, int seed) {
    return new Random(seed).longs(count, 0, SPAN).toArray();
  }

  /** Returns a value that has nothing to do with the order of the keys. */
  private static long valueOf(long key) {
    return key & 0xFFFFFFF;
  }

  private Trial builds(int n, ToLongFunction<long[]> build) {
    IntFunction<long[]> keys = scale.inputs(n, seed -> keys(n, seed));
    return Trial.queries(scale.rounds(n), round -> build.applyAsLong(keys.apply(round)));
  }

  private <S> Trial queries(int n, Function<long[], S> build, Query<S> query) {
    S structure = build.apply(keys(n, 0));
    long[] asked = keys(scale.queries(), -1);
    return Trial.queries(asked.length, i -> query.ask(structure, asked[i]));
  }

  private static Treap treap(long[] keys) {
    Treap treap = new Treap();
    for (long key : keys) {
      treap.add(key, valueOf(key));
    }
    return treap;
  }

  private static LongPrioritySearchTree<String> points(long[] keys) {
    LongPrioritySearchTree<String> points = LongPrioritySearchTree.highestFirst();
    for (long key : keys) {
      points.add(key, valueOf(key), "");
    }
    return points;
  }

  private static long topTen(LongPrioritySearchTree<String> points, long from) {
    long sum = 0;
    for (LongPrioritySearchTree.Entry<String> point : points.best(from, SPAN, 10)) {
      sum += point.y();
    }
    return sum;
  }

  private static SummaryMap<Long, Long, Long> sums(long[] keys) {
    SummaryMap<Long, Long, Long> sums = SummaryMap.create(Summary.summingLong(Long::longValue));
    for (long key : keys) {
      sums.put(key, valueOf(key));
    }
    return sums;
  }

  private static long cover(long[] starts, long length) {
    LongCoverage coverage = new LongCoverage();
    for (long start : starts) {
      coverage.add(start, start + length);
    }
    return coverage.maxDepth(0, Long.MAX_VALUE);
  }

  private static long coverByTreap(long[] starts, long length) {
    Treap deltas = new Treap();
    for (long start : starts) {
      deltas.add(start, 1);
      deltas.add(start + length, -1);
    }
    return deltas.peak();
  }

  /** Each step adds a point, drops the oldest, and asks for the best of the latest twentieth. */
  private Race window() {
    int steps = scale.queries();
    return new Race(POINTS, "time window of 10,000", steps, () -> oursWindow(keys(steps, 1)))
        .against(PEER, () -> treapWindow(keys(steps, 1)));
  }

  private static Trial oursWindow(long[] ys) {
    int width = ys.length / 20;
    return () -> {
      LongPrioritySearchTree<String> points = LongPrioritySearchTree.highestFirst();
      long sum = 0;
      for (int time = 0; time < ys.length; time++) {
        points.add(time, ys[time], "");
        if (time >= width) {
          points.remove(time - width, ys[time - width], "");
        }
        sum += points.best(time - width / 20, time).orElseThrow().y();
      }
      return sum;
    };
  }

  private static Trial treapWindow(long[] ys) {
    int width = ys.length / 20;
    return () -> {
      Treap points = new Treap();
      long sum = 0;
      for (int time = 0; time < ys.length; time++) {
        points.add(time, ys[time]);
        if (time >= width) {
          points.remove(time - width);
        }
        sum += points.maxFrom(time - width / 20);
      }
      return sum;
    };
  }
}
