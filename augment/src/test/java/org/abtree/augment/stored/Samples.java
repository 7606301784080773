package org.abtree.augment.stored;

import com.google.common.collect.BoundType;
import com.google.common.collect.Range;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.geometry.Point;
import org.abtree.augment.geometry.Segment;
import org.abtree.augment.interval.CenteredIntervalTree;
import org.abtree.augment.interval.IntervalIndex;
import org.abtree.augment.interval.LongCoverage;
import org.abtree.augment.interval.LongIntervalIndex;
import org.abtree.augment.interval.LongRangeMap;
import org.abtree.augment.interval.LongRangeSet;
import org.abtree.augment.marker.MarkerIndex;
import org.abtree.augment.marker.MarkerIndex.Growth;
import org.abtree.augment.marker.MarkerIndex.Marker;
import org.abtree.augment.priority.LongPrioritySearchTree;
import org.abtree.augment.priority.PrioritySearchTree;
import org.abtree.augment.range.DynamicRangeTree;
import org.abtree.augment.range.RangeTree;
import org.abtree.augment.range.RectangleIndex;
import org.abtree.augment.range.SegmentIndex;
import org.abtree.augment.rank.LongOrderStatisticTree;
import org.abtree.augment.rank.OrderStatisticMap;
import org.abtree.augment.rank.OrderStatisticMultiset;
import org.abtree.augment.rank.OrderStatisticSet;
import org.abtree.augment.sequence.SummaryList;
import org.abtree.augment.sequence.TreeList;
import org.abtree.augment.sequence.WeightedList;
import org.abtree.augment.summary.SummaryMap;
import org.abtree.augment.testing.Counting;
import org.abtree.core.AbTree;
import org.abtree.core.Annotation;
import org.abtree.core.Balance;
import org.abtree.core.FieldOrder;
import org.abtree.core.LongSummary;
import org.abtree.core.PackedOrder;
import org.abtree.core.Pair;
import org.abtree.core.PairOrder;
import org.abtree.core.Summary;
import org.abtree.testing.Streams;

/** One instance of each serializable class. They match the committed files, and so never change. */
final class Samples {
  /** The number of entries in each structure. */
  static final int COUNT = 38;

  /** An object, and a query whose answer depends on more than its listed contents. */
  record Sample<T>(T object, Function<T, Object> query) {
    @SuppressWarnings("unchecked")
    String describe(Object read) {
      return read.getClass() + " " + read + " " + query.apply((T) read);
    }

    @Override
    public String toString() {
      return nameOf(object.getClass());
    }
  }

  /** A field of each kind. The files hold its name. */
  enum Field
      implements
          ToIntFunction<String>, ToLongFunction<String>, ToDoubleFunction<String>,
          Function<String, String> {
    ANY;

    @Override
    public int applyAsInt(String text) {
      return text.length();
    }

    @Override
    public long applyAsLong(String text) {
      return text.charAt(1) % 2;
    }

    @Override
    public double applyAsDouble(String text) {
      return -text.charAt(1);
    }

    @Override
    public String apply(String text) {
      return text;
    }
  }

  /** The files hold its name. */
  enum Joiner implements BinaryOperator<String> {
    INSTANCE;

    @Override
    public String apply(String left, String right) {
      return left + right;
    }
  }

  private Samples() {}

  static String nameOf(Class<?> type) {
    return type.getName().substring(type.getPackageName().length() + 1).replace('$', '.');
  }

  /** Writes the samples of the latest format that a directory lacks. */
  public static void main(String[] args) throws IOException {
    for (Sample<?> sample : ofFormat2()) {
      Path file = Files.createDirectories(Path.of(args[0])).resolve(sample + ".ser");
      if (!Files.exists(file)) {
        Files.write(file, Streams.write(sample.object));
      }
    }
  }

  private static <T> Sample<T> filled(T empty, ObjIntConsumer<T> add, Function<T, Object> query) {
    IntStream.range(0, COUNT).forEach(i -> add.accept(empty, i));
    return new Sample<>(empty, query);
  }

  private static String value(int i) {
    return i % 5 == 0 ? null : "v" + i;
  }

  private static Range<Integer> range(int i) {
    return switch (i % 6) {
      case 0 -> Range.atMost(i);
      case 1 -> Range.greaterThan(i);
      case 2 -> Range.open(i, i + 3);
      case 3 -> Range.closedOpen(i, i + 3);
      case 4 -> Range.singleton(i);
      default -> Range.all();
    };
  }

  /** Returns at least one of each public serializable class, as {@code FormatTest} makes sure. */
  static List<Sample<?>> everything() {
    return Stream.concat(all().stream(), ofFormat2().stream()).toList();
  }

  /** Returns what came with format 2 or since. */
  static List<Sample<?>> ofFormat2() {
    return List.of(
        filled(
            LongIntervalIndex.<String>closed().withFastCounts(),
            (s, i) -> s.add(i % 9, 2L * i, value(i)),
            s -> s.countOverlapping(5, 6)),
        filled(
            IntervalIndex.<String, String>create(String.CASE_INSENSITIVE_ORDER),
            (s, i) -> s.add(Range.closed("k" + i % 7, "m" + i), value(i)),
            s -> s.containing("M3")),
        new Sample<>(new LongIntervalIndex.Entry<>(1, 2, "v"), e -> e.end()),
        new Sample<>(new IntervalIndex.Entry<>(Range.closedOpen(1, 2), "v"), e -> e.range()),
        new Sample<>(new LongPrioritySearchTree.Entry<>(1, 2, "v"), e -> e.y()),
        new Sample<>(new PrioritySearchTree.Entry<>(1, "y", "v"), e -> e.y()),
        new Sample<>(new DynamicRangeTree.Entry<>(1, 2, "v"), e -> e.y()),
        filled(new LongRangeSet(), (s, i) -> s.add(5L * i, 5L * i + i % 7), s -> s.select(20)),
        filled(
            LongRangeMap.<String>create(),
            (s, i) -> s.put(3L * i, 3L * i + i % 7, "v" + i % 3),
            s -> s.get(20)),
        listWithAFieldOrderAndASequence(),
        filled(
            SummaryList.<String, String>create(Summary.reducing("", Field.ANY, Joiner.INSTANCE)),
            (s, i) -> s.add(i / 2, "v" + i),
            s -> s.summary(3, 30)),
        new Sample<>(Summary.maxLong(Field.ANY), s -> s.of(null, "four")),
        new Sample<>(LongSummary.Operation.MIN, o -> o.identity()),
        filled(
            WeightedList.<String>create(Field.ANY),
            (s, i) -> s.add(i / 2, "v" + i),
            s -> s.indexAt(9)),
        filled(
            MarkerIndex.<String>create(),
            (s, i) -> s.add(i % 9, (long) i << i, List.of(Growth.values()).get(i % 4), value(i)),
            s -> s.touching(20, 30)),
        new Sample<>(marker(), Marker::growth),
        new Sample<>(new MarkerIndex.Entry<>(1, 2, marker()), e -> e.end()),
        new Sample<>(Growth.START, Growth::name),
        pairOfMatchesAndAFieldWithAComparator());
  }

  private static Marker<String> marker() {
    return MarkerIndex.<String>create().add(1, 2, Growth.END, "v");
  }

  private static Sample<?> pairOfMatchesAndAFieldWithAComparator() {
    LongIntervalIndex<String> index = LongIntervalIndex.closed();
    OrderStatisticSet<String> set =
        new OrderStatisticSet<>(FieldOrder.comparing(Field.ANY, String.CASE_INSENSITIVE_ORDER));
    for (int i = 0; i < COUNT; i++) {
      index.add(i, 2L * i, value(i));
      set.add((i % 2 == 0 ? "k" : "K") + i);
    }
    return new Sample<>(
        new Pair<>(index.overlapping(9, 20), set), pair -> pair.second().rank("K2"));
  }

  private static Sample<?> listWithAFieldOrderAndASequence() {
    OrderStatisticSet<String> set =
        new OrderStatisticSet<>(
            FieldOrder.comparingInt(Field.ANY)
                .reversed()
                .thenComparingLong(Field.ANY)
                .thenComparingDouble(Field.ANY)
                .thenComparing(Field.ANY));
    AbTree<Void, String> sequence =
        AbTree.sequence(
            Balance.degree(2, 4), List.of(Annotation.of(Summary.summingLong(Field.ANY))));
    TreeList<Object> list = new TreeList<>(List.of(set, sequence));
    for (int i = 2; i < COUNT; i++) {
      set.add("k" + i);
      sequence.insertAt(i / 3, null, "v" + i);
      list.add(value(i));
    }
    return new Sample<>(
        list,
        s -> {
          @SuppressWarnings("unchecked")
          var tree = (AbTree<Void, String>) s.get(1);
          return tree.root().state(tree.annotations().get(0));
        });
  }

  /** Returns what format 1 holds. */
  static List<Sample<?>> all() {
    List<Sample<?>> all = new ArrayList<>(collections());
    all.addAll(indexes());
    all.addAll(planar());
    return all;
  }

  private static List<Sample<?>> collections() {
    return List.of(
        new Sample<>(new Pair<>("a", 1), Pair::second),
        filled(
            new AbTree<Pair<String, Long>, String>(
                new PairOrder<String, Long>(Comparator.reverseOrder(), PackedOrder.longs()),
                Balance.degree(2, 4),
                List.of(Annotation.of(Counting.INSTANCE))),
            (s, i) -> s.insert(new Pair<>("k" + i % 3, i % 7L), value(i)),
            s -> s.root().state(s.annotations().get(0))),
        filled(
            new LongOrderStatisticTree(),
            (s, i) -> s.add(i / 2 * 0x9E3779B97F4A7C15L),
            s -> s.rank(0)),
        filled(
            new OrderStatisticSet<Integer>(PackedOrder.ints().reversed()).headSet(-1),
            (s, i) -> s.add(3 * i),
            s -> s.rank(10)),
        filled(
            new OrderStatisticMap<Double, String>(PackedOrder.doubles()).descendingMap(),
            (s, i) -> s.put(i / 4.0 - 2, value(i)),
            s -> s.rank(0.1)),
        filled(
            OrderStatisticMultiset.<String>create()
                .subMultiset("a", BoundType.OPEN, "z", BoundType.CLOSED),
            (s, i) -> s.add("k" + i, Integer.MAX_VALUE - i),
            s -> s.comparator() + " " + s.rank("k3")),
        filled(
            SummaryMap.<String, String, Integer>create(Counting.INSTANCE),
            (s, i) -> s.put("k" + i, value(i)),
            s -> s.headSummary("k3", true)));
  }

  private static List<Sample<?>> indexes() {
    long[] starts = IntStream.range(0, COUNT).mapToLong(i -> i % 9).toArray();
    long[] ends = Arrays.stream(starts).map(start -> 2 * start + 1).toArray();
    List<String> values = IntStream.range(0, COUNT).mapToObj(Samples::value).toList();
    return List.of(
        filled(
            LongPrioritySearchTree.<String>lowestFirst(),
            (s, i) -> s.add(i % 9, i % 4 - 2, value(i)),
            s -> s.threeSided(2, 6, -1)),
        filled(
            PrioritySearchTree.<String, Integer, String>create(Comparator.reverseOrder()),
            (s, i) -> s.add("x" + i % 9, i % 4, value(i)),
            s -> s.best(Range.all(), 3)),
        filled(
            LongIntervalIndex.<String>halfOpen(),
            (s, i) -> s.add(starts[i], ends[i], value(i)),
            s -> s.containing(5)),
        filled(
            IntervalIndex.<Integer, String>create(),
            (s, i) -> s.add(range(i), value(i)),
            s -> s.containing(12)),
        filled(
            new LongCoverage(),
            (s, i) -> s.add(i / 2, 100 - i / 2),
            s -> s.deepestPoint(Long.MIN_VALUE, Long.MAX_VALUE)),
        new Sample<>(CenteredIntervalTree.closed(starts, ends, values), s -> s.containing(5)));
  }

  private static List<Sample<?>> planar() {
    List<Integer> items = IntStream.range(0, COUNT).boxed().toList();
    Box window = new Box(2, Double.NEGATIVE_INFINITY, 9, 3.5);
    return List.of(
        new Sample<>(window, Box::minY),
        new Sample<>(new Point(0.1, -2), Point::x),
        new Sample<>(new Segment(1, 2, 3, 0.4), Segment::y2),
        filled(
            DynamicRangeTree.<String>create(),
            (s, i) -> s.add(i % 11, i % 7 / 0.9, value(i)),
            s -> s.countWithin(window)),
        new Sample<>(
            RangeTree.of(items, List.of(i -> i % 11, i -> i % 7 / 0.9, i -> -i)),
            s -> s.countWithin(new double[] {2, 1, -30}, new double[] {9, 5, 0})),
        new Sample<>(
            RectangleIndex.of(items, i -> new Box(i % 11, i % 7, i, i % 7 + 0.5)),
            s -> s.intersecting(window).stream().sorted().toList()),
        new Sample<>(
            SegmentIndex.of(items, i -> new Segment(i, 0, i + 5, 10)),
            s -> s.intersecting(window).stream().sorted().toList()));
  }
}
