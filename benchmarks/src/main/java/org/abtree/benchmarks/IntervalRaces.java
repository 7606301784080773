package org.abtree.benchmarks;

import com.google.common.collect.Iterators;
import htsjdk.samtools.util.IntervalTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.abtree.augment.interval.CenteredIntervalTree;
import org.abtree.augment.interval.LongIntervalIndex;
import org.locationtech.jts.index.intervalrtree.SortedPackedIntervalRTree;

/** Overlap queries and updates on closed intervals. */
record IntervalRaces(Scale scale) {
  private static final String OURS = "LongIntervalIndex";
  private static final String HTSJDK = "htsjdk IntervalTree";
  private static final String JTS = "JTS SortedPackedIntervalRTree (static)";

  /** Reports the values of the intervals that overlap a query. */
  private interface Index {
    void overlap(int start, int end, Total total);
  }

  private static LongIntervalIndex<Integer> ours(Spans spans, Integer[] values) {
    LongIntervalIndex<Integer> index = LongIntervalIndex.closed();
    for (int i = 0; i < spans.size(); i++) {
      index.add(spans.starts[i], spans.ends[i], values[i]);
    }
    return index;
  }

  private static IntervalTree<Integer> htsjdk(Spans spans, Integer[] values) {
    IntervalTree<Integer> tree = new IntervalTree<>();
    for (int i = 0; i < spans.size(); i++) {
      tree.put(spans.starts[i], spans.ends[i], values[i]);
    }
    return tree;
  }

  private static Index oursIndex(Spans spans, Integer[] values) {
    return ours(spans, values)::forEachOverlapping;
  }

  private static Index listingIndex(Spans spans, Integer[] values) {
    LongIntervalIndex<Integer> index = ours(spans, values);
    return (start, end, total) ->
        index.overlapping(start, end).forEach(e -> total.accept(e.value()));
  }

  private static Index countingIndex(Spans spans, Integer[] values) {
    LongIntervalIndex<Integer> index = ours(spans, values);
    return (start, end, total) -> total.add(index.countOverlapping(start, end));
  }

  private static Index htsjdkCountingIndex(Spans spans, Integer[] values) {
    IntervalTree<Integer> tree = htsjdk(spans, values);
    return (start, end, total) -> total.add(Iterators.size(tree.overlappers(start, end)));
  }

  private static Index testingIndex(Spans spans, Integer[] values) {
    LongIntervalIndex<Integer> index = ours(spans, values);
    return (start, end, total) -> total.add(index.overlaps(start, end) ? 1 : 0);
  }

  private static Index htsjdkTestingIndex(Spans spans, Integer[] values) {
    IntervalTree<Integer> tree = htsjdk(spans, values);
    return (start, end, total) -> total.add(tree.minOverlapper(start, end) != null ? 1 : 0);
  }

  private static CenteredIntervalTree<Integer> centered(Spans spans, Integer[] values) {
    return CenteredIntervalTree.closed(longs(spans.starts), longs(spans.ends), List.of(values));
  }

  private static Index centeredIndex(Spans spans, Integer[] values) {
    return centered(spans, values)::forEachOverlapping;
  }

  private static Index htsjdkIndex(Spans spans, Integer[] values) {
    IntervalTree<Integer> tree = htsjdk(spans, values);
    return (start, end, total) -> {
      for (Iterator<IntervalTree.Node<Integer>> i = tree.overlappers(start, end); i.hasNext(); ) {
        total.accept(i.next().getValue());
      }
    };
  }

  private static Index jtsIndex(Spans spans, Integer[] values) {
    SortedPackedIntervalRTree tree = new SortedPackedIntervalRTree();
    for (int i = 0; i < spans.size(); i++) {
      tree.insert(spans.starts[i], spans.ends[i], values[i]);
    }
    return tree::query;
  }

  private static long[] longs(int[] ints) {
    return Arrays.stream(ints).asLongStream().toArray();
  }

  /** Some intervals and the queries to ask of them. */
  private record Workload(Supplier<Spans> intervals, Supplier<Spans> queries, int count) {
    Supplier<Trial> on(BiFunction<Spans, Integer[], Index> build) {
      return () -> {
        Spans spans = intervals.get();
        Index index = build.apply(spans, Scale.values(spans.size()));
        Spans asked = queries.get();
        // Each run has a total of its own, as two threads may run at once.
        return () -> {
          Total total = new Total();
          for (int i = 0; i < count; i++) {
            index.overlap(asked.starts[i], asked.ends[i], total);
          }
          return total.take();
        };
      };
    }

    Race race(String name) {
      return new Race(OURS, "overlap, " + name, count, on(IntervalRaces::oursIndex));
    }

    Race race(String name, double target) {
      return race(name).against(HTSJDK, target, on(IntervalRaces::htsjdkIndex));
    }
  }

  private Workload uniform(Supplier<Spans> intervals, int count) {
    return new Workload(intervals, () -> Spans.queries(count), count);
  }

  private Workload shortOnes(int size) {
    return uniform(() -> Spans.shortOnes(scale.of(size)), scale.queries());
  }

  private Workload mixed() {
    return uniform(() -> Spans.mixed(scale.million()), scale.of(50_000));
  }

  List<Race> headline() {
    Workload shortOnes = shortOnes(1_000_000);
    List<Race> races = new ArrayList<>();
    races.add(shortOnes.race("short", 4).against(JTS, 3, shortOnes.on(IntervalRaces::jtsIndex)));
    races.add(mixed().race("mixed", 15).against(JTS, mixed().on(IntervalRaces::jtsIndex)));
    if (Spans.hasRealData()) {
      races.add(
          new Workload(Spans::conservedElements, Spans::exons, scale.of(43_424)).race("real", 2));
    }
    races.add(add("add", () -> Spans.shortOnes(scale.million()), 2.5));
    races.add(remove());
    return races;
  }

  List<Race> further() {
    Workload shortOnes = shortOnes(1_000_000);
    int n = scale.million();
    int count = scale.queries();
    return List.of(
        shortOnes(100).race("short" + Scale.at(100), 0),
        shortOnes(10_000).race("short" + Scale.at(10_000), 0),
        shortOnes(10_000_000).race("short" + Scale.at(10_000_000), 0).slowly(),
        shortOnes.race("short, two threads", 0).onTwoThreads(),
        new Race(
                OURS, "overlap, short, as a list", count, shortOnes.on(IntervalRaces::listingIndex))
            .against(HTSJDK, shortOnes.on(IntervalRaces::htsjdkIndex)),
        new Race(OURS, "yes or no, short", count, shortOnes.on(IntervalRaces::testingIndex))
            .against(HTSJDK, shortOnes.on(IntervalRaces::htsjdkTestingIndex)),
        counting("short", shortOnes),
        counting("mixed", mixed()),
        new Workload(() -> Spans.nested(n), () -> Spans.nestedQueries(count), count)
            .race("nested", 0),
        add("add, nested", () -> Spans.nested(n), 0),
        add("add, ascending", () -> Spans.ascending(n), 0),
        bulkLoad(),
        centered("short", shortOnes),
        centered("mixed", mixed()));
  }

  /** Reads no values, and so shows the cost of the index alone. */
  private static Race counting(String name, Workload workload) {
    return new Race(
            OURS, "count, " + name, workload.count, workload.on(IntervalRaces::countingIndex))
        .against(HTSJDK, workload.on(IntervalRaces::htsjdkCountingIndex));
  }

  private static Race centered(String name, Workload workload) {
    return new Race(
            "CenteredIntervalTree",
            "overlap, " + name,
            workload.count,
            workload.on(IntervalRaces::centeredIndex))
        .against(JTS, workload.on(IntervalRaces::jtsIndex));
  }

  private Supplier<Trial> build(
      Supplier<Spans> intervals, BiFunction<Spans, Integer[], Integer> size) {
    return () -> {
      Spans spans = intervals.get();
      Integer[] values = Scale.values(spans.size());
      return () -> size.apply(spans, values);
    };
  }

  private Race add(String name, Supplier<Spans> intervals, double target) {
    return new Race(OURS, name, scale.million(), build(intervals, (s, v) -> ours(s, v).size()))
        .against(HTSJDK, target, build(intervals, (s, v) -> htsjdk(s, v).size()));
  }

  private Race bulkLoad() {
    Supplier<Spans> intervals = () -> Spans.shortOnes(scale.million());
    BiFunction<Spans, Integer[], Integer> load =
        (spans, values) -> {
          LongIntervalIndex<Integer> index = LongIntervalIndex.closed();
          index.addAll(longs(spans.starts), longs(spans.ends), Arrays.asList(values));
          return index.size();
        };
    return new Race(OURS, "bulk load, unsorted", scale.million(), build(intervals, load))
        .against(HTSJDK, build(intervals, (s, v) -> htsjdk(s, v).size()));
  }

  private Race remove() {
    int n = scale.million();
    return new Race(
            OURS,
            "remove",
            n,
            () -> {
              Spans spans = Spans.shortOnes(n);
              Integer[] values = Scale.values(n);
              int[] order = Scale.shuffled(n);
              Spans victims = spans.at(order);
              Integer[] theirs =
                  Arrays.stream(order).mapToObj(i -> values[i]).toArray(Integer[]::new);
              return Trial.updates(
                  1,
                  () -> ours(spans, values),
                  n,
                  (index, i) -> index.remove(victims.starts[i], victims.ends[i], theirs[i]),
                  LongIntervalIndex::size);
            })
        .against(
            HTSJDK,
            2.5,
            () -> {
              Spans spans = Spans.shortOnes(n);
              Integer[] values = Scale.values(n);
              Spans victims = spans.at(Scale.shuffled(n));
              return Trial.updates(
                  1,
                  () -> htsjdk(spans, values),
                  n,
                  (tree, i) -> tree.remove(victims.starts[i], victims.ends[i]),
                  IntervalTree::size);
            });
  }

  List<Footprint> footprints() {
    return List.of(
        footprint(OURS, IntervalRaces::ours),
        footprint("CenteredIntervalTree", IntervalRaces::centered),
        footprint(HTSJDK, IntervalRaces::htsjdk));
  }

  private Footprint footprint(String name, BiFunction<Spans, Integer[], ?> build) {
    int n = scale.million();
    return Footprint.beside(
        "intervals, short",
        name,
        n,
        () -> Scale.values(n),
        values -> build.apply(Spans.shortOnes(n), values));
  }
}
