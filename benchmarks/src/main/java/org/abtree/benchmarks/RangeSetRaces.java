package org.abtree.benchmarks;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.abtree.augment.interval.LongRangeSet;
import org.roaringbitmap.RoaringBitmap;

/** The range set beside Guava's and a bitmap, on ranges and on single points. */
record RangeSetRaces(Scale scale) {
  private static final String OURS = "LongRangeSet";
  private static final String GUAVA = "Guava TreeRangeSet";
  private static final String ROARING = "RoaringBitmap";

  /** A set that takes ranges of one length by their starts. */
  private record Members(Object structure, LongConsumer add, LongPredicate contains) {}

  private static Members ours(int length) {
    LongRangeSet set = new LongRangeSet();
    return new Members(set, start -> set.add(start, start + length), set::contains);
  }

  private static Members guava(int length) {
    RangeSet<Long> set = TreeRangeSet.create();
    return new Members(
        set, start -> set.add(Range.closedOpen(start, start + length)), set::contains);
  }

  private static Members roaring(int length) {
    RoaringBitmap set = new RoaringBitmap();
    LongConsumer add =
        length == 1 ? start -> set.add((int) start) : start -> set.add(start, start + length);
    return new Members(set, add, point -> set.contains((int) point));
  }

  List<Race> headline() {
    int n = scale.of(100_000);
    return List.of(
        race("add 100,000 ranges of 500", n, 500, empty -> adds(empty, 500)),
        race("contains, among those", scale.queries(), 500, empty -> lookups(empty, 500)),
        race("add 100,000 dense points", n, 1, empty -> adds(empty, 1)));
  }

  private Race race(String name, int steps, int length, Function<Supplier<Members>, Trial> trial) {
    return new Race(OURS, name, steps, () -> trial.apply(() -> ours(length)))
        .against(GUAVA, () -> trial.apply(() -> guava(length)))
        .against(ROARING, () -> trial.apply(() -> roaring(length)));
  }

  /** The ranges cover about a fifth of the line. */
  private long[] points(int count, int length, int seed) {
    return new Random(seed).longs(count, 0, 4L * length * scale.of(100_000)).toArray();
  }

  private static Members filled(Members members, long[] starts) {
    for (long start : starts) {
      members.add.accept(start);
    }
    return members;
  }

  private Trial adds(Supplier<Members> empty, int length) {
    long[] starts = points(scale.of(100_000), length, 1);
    return () -> filled(empty.get(), starts).contains.test(starts[0]) ? 1 : 0;
  }

  private Trial lookups(Supplier<Members> empty, int length) {
    Members members = filled(empty.get(), points(scale.of(100_000), length, 1));
    long[] asked = points(scale.queries(), length, 2);
    return Trial.queries(asked.length, i -> members.contains.test(asked[i]) ? 1 : 0);
  }

  List<Footprint> footprints() {
    return List.of(
        footprint("added ranges of 500", OURS, ours(500), 500),
        footprint("added ranges of 500", GUAVA, guava(500), 500),
        footprint("added ranges of 500", ROARING, roaring(500), 500),
        footprint("added dense points", OURS, ours(1), 1),
        footprint("added dense points", ROARING, roaring(1), 1));
  }

  private Footprint footprint(String contents, String name, Members empty, int length) {
    int n = scale.of(100_000);
    return Footprint.of(contents, name, n, () -> filled(empty, points(n, length, 1)).structure);
  }
}
