package org.abtree.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Closed intervals, or queries, in the order in which they are used. */
final class Spans {
  /** The system property that says where the real files are. */
  static final String DIRECTORY = "abtree.bed";

  private static final int LINE = 1_000_000_000;

  /** Where Debian's bedtools-test package puts its data, unless a property says otherwise. */
  private static final Path BED =
      Path.of(System.getProperty(DIRECTORY, "/usr/share/bedtools/data"));

  private static final Path GERP = BED.resolve("gerp.chr1.bed.gz");
  private static final Path EXONS = BED.resolve("refseq.chr1.exons.bed.gz");

  final int[] starts;
  final int[] ends;

  private Spans(int[] order, IntUnaryOperator start, IntUnaryOperator length) {
    starts = Arrays.stream(order).map(start).toArray();
    ends = new int[order.length];
    Arrays.setAll(ends, i -> starts[i] + length.applyAsInt(order[i]));
  }

  private Spans(int size, IntUnaryOperator start, IntUnaryOperator length) {
    this(Scale.shuffled(size), start, length);
  }

  Spans at(int[] order) {
    return new Spans(order, i -> starts[i], i -> ends[i] - starts[i]);
  }

  /** Returns one of the stretches of {@code count} intervals. They repeat after the last. */
  Spans part(int number, int count) {
    int first = number % (size() / count) * count;
    return at(IntStream.range(first, first + count).toArray());
  }

  /** Returns the same intervals by their starts, as a sorted file has them. */
  Spans sorted() {
    return at(
        IntStream.range(0, size())
            .boxed()
            .sorted(Comparator.comparingInt(i -> starts[i]))
            .mapToInt(i -> i)
            .toArray());
  }

  Spans shuffled() {
    return at(Scale.shuffled(size()));
  }

  int size() {
    return starts.length;
  }

  static Spans shortOnes(int size) {
    Random random = new Random(5);
    return new Spans(size, i -> random.nextInt(LINE), i -> random.nextInt(10_000)).distinct();
  }

  /** Short intervals that are as dense at any size: a query of their kind finds about ten. */
  static Spans dense(int size, int count, int seed) {
    Random random = new Random(seed);
    return new Spans(count, i -> random.nextInt(1000 * size), i -> random.nextInt(10_000))
        .distinct();
  }

  /** Lengthens the few repeats among many millions, as htsjdk keeps one value for an interval. */
  private Spans distinct() {
    LongSet seen = new LongOpenHashSet(size());
    for (int i = 0; i < size(); i++) {
      while (!seen.add(((long) starts[i] << Integer.SIZE) | ends[i])) {
        ends[i]++;
      }
    }
    return this;
  }

  static Spans mixed(int size) {
    Random random = new Random(5);
    return new Spans(
        size, i -> random.nextInt(LINE), i -> random.nextInt(i % 1000 == 0 ? 100_000_000 : 10_000));
  }

  /** Short intervals in the order of their starts, as in a sorted file or a log. */
  static Spans ascending(int size) {
    Random random = new Random(5);
    return new Spans(
        IntStream.range(0, size).toArray(), i -> 1000 * i, i -> random.nextInt(10_000));
  }

  static Spans queries(int size) {
    Random random = new Random(6);
    return new Spans(size, i -> random.nextInt(LINE), i -> 5_000);
  }

  /** Each interval lies inside the one before. */
  static Spans nested(int size) {
    return new Spans(size, i -> i, i -> LINE - 2 * i);
  }

  /** Points near the far end of {@link #nested} intervals, inside up to 20 of them. */
  static Spans nestedQueries(int size) {
    return new Spans(size, i -> LINE - i % 20, i -> 0);
  }

  static boolean hasRealData() {
    return Files.exists(GERP) && Files.exists(EXONS);
  }

  static Spans conservedElements() {
    return read(GERP);
  }

  static Spans exons() {
    return read(EXONS);
  }

  private static Spans read(Path file) {
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), UTF_8))) {
      List<List<String>> rows = in.lines().map(Splitter.on('\t')::splitToList).toList();
      IntUnaryOperator start = i -> Integer.parseInt(rows.get(i).get(1));
      return new Spans(
          IntStream.range(0, rows.size()).toArray(),
          start,
          i -> Integer.parseInt(rows.get(i).get(2)) - 1 - start.applyAsInt(i));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
