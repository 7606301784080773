package org.abtree.benchmarks;

import com.google.common.collect.Iterators;
import htsjdk.samtools.util.IntervalTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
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

  private static LongIntervalIndex<Integer> ours(Spans spans) {
    return ours(spans, Scale.values(spans.size()));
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
    return (start, end, total) -> {
      for (LongIntervalIndex.Entry<Integer> entry : index.overlapping(start, end)) {
        total.accept(entry.value());
      }
    };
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

  private static Index enclosedIndex(Spans spans, Integer[] values) {
    LongIntervalIndex<Integer> index = ours(spans, values);
    return (start, end, total) ->
        index.enclosedBy(start, end).forEach(e -> total.accept(e.value()));
  }

  private static Index htsjdkEnclosedIndex(Spans spans, Integer[] values) {
    IntervalTree<Integer> tree = htsjdk(spans, values);
    return (start, end, total) -> {
      for (Iterator<IntervalTree.Node<Integer>> i = tree.iterator(start, start); i.hasNext(); ) {
        IntervalTree.Node<Integer> node = i.next();
        if (node.getStart() > end) {
          break;
        }
        total.add(node.getEnd() <= end ? node.getValue() : 0);
      }
    };
  }

  private static CenteredIntervalTree<Integer> centered(Spans spans, Integer[] values) {
    return CenteredIntervalTree.closed(longs(spans.starts), longs(spans.ends), List.of(values));
  }

  private static Index centeredIndex(Spans spans, Integer[] values) {
    return centered(spans, values)::forEachOverlapping;
  }

  private static Index htsjdkIndex(Spans spans, Integer[] values) {
    return queries(htsjdk(spans, values));
  }

  private static Index queries(IntervalTree<Integer> tree) {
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

    /** The peer only iterates, and makes no list. */
    Race asList(String at) {
      return new Race(OURS, "overlapping, as a list" + at, count, on(IntervalRaces::listingIndex))
          .against(HTSJDK, on(IntervalRaces::htsjdkIndex));
    }

    Race againstHtsjdk(String name) {
      return race(name).against(HTSJDK, on(IntervalRaces::htsjdkIndex));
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

  private Workload dense(int size) {
    int n = scale.of(size);
    int count = scale.queries();
    return new Workload(() -> Spans.dense(n, n, 5), () -> Spans.dense(n, count, 6), count);
  }

  private List<Race> real() {
    if (!Spans.hasRealData()) {
      return List.of();
    }
    int count = scale.of(43_424);
    Supplier<Spans> file = Spans::conservedElements;
    return List.of(
        new Workload(file, Spans::exons, count).againstHtsjdk("real, in file order"),
        new Workload(file, () -> Spans.exons().shuffled(), count).againstHtsjdk("real, shuffled"),
        add("add, real, in file order", 88_292, file),
        join("real", 43_424, Spans::exons, file));
  }

  List<Race> headline() {
    Workload shortOnes = shortOnes(1_000_000);
    int n = scale.million();
    List<Race> races = new ArrayList<>(real());
    races.add(dense(100).againstHtsjdk("short" + Scale.at(100)));
    races.add(dense(10_000).againstHtsjdk("short" + Scale.at(10_000)));
    races.add(shortOnes.againstHtsjdk("short").against(JTS, shortOnes.on(IntervalRaces::jtsIndex)));
    races.add(dense(100).asList(Scale.at(100)));
    races.add(dense(10_000).asList(Scale.at(10_000)));
    races.add(shortOnes.asList(""));
    races.add(mixed().againstHtsjdk("mixed").against(JTS, mixed().on(IntervalRaces::jtsIndex)));
    for (int size : new int[] {100, 10_000, 1_000_000}) {
      int items = scale.of(size);
      races.add(
          add(
              "add" + Scale.at(size),
              items,
              () -> Spans.dense(items, Math.max(items, scale.of(100_000)), 5)));
    }
    races.add(add("add, ascending", n, () -> Spans.ascending(n)));
    races.add(remove());
    races.add(window("time window of 10,000", () -> Spans.ascending(scale.queries())));
    races.add(window("churn of 10,000", () -> Spans.dense(scale.queries(), scale.queries(), 5)));
    return races;
  }

  List<Race> further() {
    Workload shortOnes = shortOnes(1_000_000);
    int n = scale.million();
    int count = scale.queries();
    int some = scale.of(10_000);
    return List.of(
        shortOnes(10_000_000).againstHtsjdk("short" + Scale.at(10_000_000)),
        shortOnes.againstHtsjdk("short, two threads").onTwoThreads(),
        new Race(OURS, "yes or no, short", count, shortOnes.on(IntervalRaces::testingIndex))
            .against(HTSJDK, shortOnes.on(IntervalRaces::htsjdkTestingIndex)),
        new Race(OURS, "enclosed by, short", count, shortOnes.on(IntervalRaces::enclosedIndex))
            .against(HTSJDK, shortOnes.on(IntervalRaces::htsjdkEnclosedIndex)),
        counting("short", shortOnes),
        counting("mixed", mixed()),
        new Workload(() -> Spans.nested(n), () -> Spans.nestedQueries(count), count)
            .againstHtsjdk("nested"),
        add("add, nested", n, () -> Spans.nested(n)),
        add("add, ascending" + Scale.at(100), 100, () -> Spans.ascending(scale.of(100_000))),
        add("add, ascending" + Scale.at(10_000), some, () -> Spans.ascending(scale.of(100_000))),
        bulkLoad(),
        join("short", n, () -> Spans.dense(n, n, 6), () -> Spans.dense(n, n, 5)),
        centered("short", shortOnes),
        centered("mixed", mixed()));
  }

  /** The peer is a query for each interval of the first index, in order. Times are for one. */
  private static Race join(String name, int size, Supplier<Spans> one, Supplier<Spans> other) {
    Function<Boolean, Trial> trial =
        joins -> {
          LongIntervalIndex<Integer> first = ours(one.get());
          LongIntervalIndex<Integer> second = ours(other.get());
          Spans sorted = one.get().sorted();
          Total total = new Total();
          return () -> {
            if (joins) {
              first.forEachOverlappingPair(second, (s, e, v, start, end, w) -> total.add(1));
            } else {
              for (int i = 0; i < sorted.size(); i++) {
                second.forEachOverlapping(
                    sorted.starts[i], sorted.ends[i], (s, e, w) -> total.add(1));
              }
            }
            return total.take();
          };
        };
    return new Race(OURS, "join, " + name, size, () -> trial.apply(true))
        .against("a loop of its own queries", () -> trial.apply(false));
  }

  /** Each step asks what a new interval overlaps, adds it, and removes the oldest. */
  private Race window(String name, Supplier<Spans> intervals) {
    int width = scale.queries() / 20;
    return new Race(
            OURS,
            name,
            scale.queries() * scale.rounds(scale.queries()),
            build(
                scale.queries(),
                intervals,
                (spans, values) -> {
                  LongIntervalIndex<Integer> index = LongIntervalIndex.closed();
                  Total total = new Total();
                  for (int i = 0, old = -width; i < spans.size(); i++, old++) {
                    index.forEachOverlapping(spans.starts[i], spans.ends[i], total);
                    index.add(spans.starts[i], spans.ends[i], values[i]);
                    if (old >= 0) {
                      index.remove(spans.starts[old], spans.ends[old], values[old]);
                    }
                  }
                  return (int) total.take();
                }))
        .against(
            HTSJDK,
            build(
                scale.queries(),
                intervals,
                (spans, values) -> {
                  IntervalTree<Integer> tree = new IntervalTree<>();
                  Index index = queries(tree);
                  Total total = new Total();
                  for (int i = 0, old = -width; i < spans.size(); i++, old++) {
                    index.overlap(spans.starts[i], spans.ends[i], total);
                    tree.put(spans.starts[i], spans.ends[i], values[i]);
                    if (old >= 0) {
                      tree.remove(spans.starts[old], spans.ends[old]);
                    }
                  }
                  return (int) total.take();
                }));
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
        .against(JTS, workload.on(IntervalRaces::jtsIndex))
        .against(OURS, workload.on(IntervalRaces::oursIndex));
  }

  /** Repeats a job on small data, so that one run makes about a million steps. */
  private Supplier<Trial> build(
      int size, Supplier<Spans> intervals, BiFunction<Spans, Integer[], Integer> job) {
    return () -> {
      Spans all = intervals.get();
      int n = Math.min(size, all.size());
      Integer[] values = Scale.values(n);
      IntFunction<Spans> spans = scale.inputs(n, part -> all.part(part, n));
      return Trial.queries(scale.rounds(size), round -> job.apply(spans.apply(round), values));
    };
  }

  private Race add(String name, int size, Supplier<Spans> intervals) {
    return new Race(
            OURS,
            name,
            size * scale.rounds(size),
            build(size, intervals, (s, v) -> ours(s, v).size()))
        .against(HTSJDK, build(size, intervals, (s, v) -> htsjdk(s, v).size()));
  }

  private Race bulkLoad() {
    Supplier<Spans> intervals = () -> Spans.shortOnes(scale.million());
    BiFunction<Spans, Integer[], Integer> load =
        (spans, values) -> {
          LongIntervalIndex<Integer> index = LongIntervalIndex.closed();
          index.addAll(longs(spans.starts), longs(spans.ends), Arrays.asList(values));
          return index.size();
        };
    return new Race(
            OURS, "bulk load, unsorted", scale.million(), build(scale.million(), intervals, load))
        .against(HTSJDK, build(scale.million(), intervals, (s, v) -> htsjdk(s, v).size()));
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
        footprint(HTSJDK, IntervalRaces::htsjdk),
        Footprint.beside(
            "intervals, ascending",
            OURS,
            scale.million(),
            () -> Scale.values(scale.million()),
            values -> ours(Spans.ascending(values.length), values)),
        Footprint.beside(
            "a whole index of one interval",
            OURS,
            1000,
            () -> Scale.values(1),
            values ->
                Stream.generate(() -> ours(Spans.ascending(1), values)).limit(1000).toArray()));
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
