package org.abtree.benchmarks;

import com.google.common.collect.TreeMultiset;
import io.lacuna.bifurcan.IntSet;
import it.unimi.dsi.fastutil.longs.LongAVLTreeSet;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.abtree.augment.rank.LongOrderStatisticTree;

/** Distinct random longs. */
record RankRaces(Scale scale) {
  private static final String OURS = "LongOrderStatisticTree";
  private static final String BIFURCAN = "Bifurcan IntSet";
  private static final String FASTUTIL = "fastutil LongAVLTreeSet";
  private static final String GUAVA = "Guava TreeMultiset";

  /** A contender's structure and its updates. */
  private record Bag<S>(S structure, LongConsumer add, LongConsumer remove, LongSupplier size) {
    Bag<S> with(long[] keys) {
      for (long key : keys) {
        add.accept(key);
      }
      return this;
    }

    long count() {
      return size.getAsLong();
    }
  }

  private static Bag<LongOrderStatisticTree> ours() {
    LongOrderStatisticTree tree = new LongOrderStatisticTree();
    return new Bag<>(tree, tree::add, tree::remove, tree::size);
  }

  /** A linear set changes in place, which is Bifurcan's fastest way. */
  private static Bag<IntSet> bifurcan() {
    IntSet set = new IntSet().linear();
    return new Bag<>(set, set::add, set::remove, set::size);
  }

  private static Bag<LongAVLTreeSet> fastutil() {
    LongAVLTreeSet set = new LongAVLTreeSet();
    return new Bag<>(set, set::add, set::remove, set::size);
  }

  private static Bag<TreeMultiset<Long>> guava() {
    TreeMultiset<Long> set = TreeMultiset.create();
    return new Bag<>(set, set::add, set::remove, set::size);
  }

  private static long[] keys(int n) {
    return new Random(1).longs(n).toArray();
  }

  private static long[] sorted(int n) {
    return Arrays.stream(keys(n)).sorted().toArray();
  }

  private static long[] at(long[] keys, int[] positions) {
    return Arrays.stream(positions).mapToLong(i -> keys[i]).toArray();
  }

  List<Race> headline() {
    return Stream.concat(
            Stream.of(10_000, 1_000_000).flatMap(size -> bySize(size).stream()),
            Stream.of(inOrder("ascending", 1), rollingMedian(), writeAfterCopy()))
        .toList();
  }

  List<Race> further() {
    return Stream.concat(
            Stream.of(100, 10_000_000).flatMap(size -> bySize(size).stream()),
            Stream.of(
                inOrder("descending", -1),
                bulkLoad(),
                rank("rank, two threads", scale.million()).onTwoThreads()))
        .toList();
  }

  private Race inOrder(String name, int sign) {
    int n = scale.million();
    Supplier<long[]> keys = () -> Arrays.stream(sorted(n)).map(key -> sign * key).toArray();
    return new Race(OURS, "add, " + name, n, () -> add(n, keys.get(), RankRaces::ours))
        .against(BIFURCAN, () -> add(n, keys.get(), RankRaces::bifurcan))
        .against(FASTUTIL, () -> add(n, keys.get(), RankRaces::fastutil));
  }

  private List<Race> bySize(int size) {
    int n = scale.of(size);
    int updates = n * scale.rounds(n);
    Race rank = rank("rank" + Scale.at(size), n);
    Race select =
        new Race(OURS, "select" + Scale.at(size), scale.queries(), () -> oursSelect(n))
            .against(BIFURCAN, () -> bifurcanSelect(n));
    Race add =
        new Race(OURS, "add" + Scale.at(size), updates, () -> add(n, RankRaces::ours))
            .against(BIFURCAN, () -> add(n, RankRaces::bifurcan));
    if (size > 1_000_000) {
      return List.of(rank, select, add);
    }
    add.against(FASTUTIL, () -> add(n, RankRaces::fastutil));
    Race remove =
        new Race(OURS, "remove" + Scale.at(size), updates, () -> remove(n, RankRaces::ours))
            .against(BIFURCAN, () -> remove(n, RankRaces::bifurcan))
            .against(FASTUTIL, () -> remove(n, RankRaces::fastutil));
    if (size == 1_000_000) {
      add.against(GUAVA, () -> add(n, RankRaces::guava));
      remove.against(GUAVA, () -> remove(n, RankRaces::guava));
    }
    return List.of(rank, select, add, remove);
  }

  private Race rank(String workload, int n) {
    Supplier<long[]> asked = () -> at(keys(n), scale.picks(n));
    return new Race(
            OURS,
            workload,
            scale.queries(),
            () -> {
              LongOrderStatisticTree tree = ours().with(keys(n)).structure;
              long[] keys = asked.get();
              return Trial.queries(keys.length, i -> tree.rank(keys[i]));
            })
        .against(
            BIFURCAN,
            () -> {
              IntSet set = bifurcan().with(keys(n)).structure;
              long[] keys = asked.get();
              return Trial.queries(keys.length, i -> set.indexOf(keys[i]).getAsLong());
            })
        .against(
            "Arrays.binarySearch (static)",
            () -> {
              long[] array = sorted(n);
              long[] keys = asked.get();
              return Trial.queries(keys.length, i -> Arrays.binarySearch(array, keys[i]));
            });
  }

  private Trial oursSelect(int n) {
    LongOrderStatisticTree tree = ours().with(keys(n)).structure;
    int[] ranks = scale.picks(n);
    return Trial.queries(ranks.length, i -> tree.select(ranks[i]));
  }

  private Trial bifurcanSelect(int n) {
    IntSet set = bifurcan().with(keys(n)).structure;
    int[] ranks = scale.picks(n);
    return Trial.queries(ranks.length, i -> set.nth(ranks[i]));
  }

  private Trial add(int n, long[] keys, Supplier<Bag<?>> empty) {
    return Trial.builds(scale.rounds(n), () -> empty.get().with(keys), Bag::count);
  }

  private Trial add(int n, Supplier<Bag<?>> empty) {
    IntFunction<long[]> keys = scale.inputs(n, seed -> new Random(seed + 1).longs(n).toArray());
    return Trial.queries(scale.rounds(n), round -> empty.get().with(keys.apply(round)).count());
  }

  /** Each structure has its own keys, and so loses them in another order of ranks. */
  private Trial remove(int n, Supplier<Bag<?>> empty) {
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Filled(Bag<?> bag, long[] victims) {}
    int[] order = Scale.shuffled(n);
    Random random = new Random(1);
    return Trial.updates(
        scale.rounds(n),
        () -> {
          long[] keys = random.longs(n).toArray();
          return new Filled(empty.get().with(keys), at(keys, order));
        },
        n,
        (filled, i) -> filled.bag.remove.accept(filled.victims[i]),
        filled -> filled.bag.count());
  }

  private Race rollingMedian() {
    int steps = scale.queries();
    int window = steps / 20;
    return new Race(
            OURS,
            "rolling median of 10,000",
            steps,
            () ->
                () -> {
                  Bag<LongOrderStatisticTree> bag = ours();
                  return slide(bag, steps, window, () -> bag.structure.quantile(0.5));
                })
        .against(
            BIFURCAN,
            () ->
                () -> {
                  Bag<IntSet> bag = bifurcan();
                  return slide(bag, steps, window, () -> bag.structure.nth((bag.count() - 1) / 2));
                });
  }

  private static long slide(Bag<?> bag, int steps, int window, LongSupplier median) {
    long scatter = 0x9E3779B97F4A7C15L;
    return Trial.queries(
            steps,
            i -> {
              bag.add.accept(i * scatter);
              if (i >= window) {
                bag.remove.accept((i - window) * scatter);
              }
              return median.getAsLong();
            })
        .run();
  }

  private Race bulkLoad() {
    int n = scale.million();
    return new Race(
            OURS,
            "bulk load, unsorted",
            n,
            () -> {
              long[] keys = keys(n);
              return () -> LongOrderStatisticTree.of(keys).size();
            })
        .against(
            FASTUTIL,
            () -> {
              long[] keys = keys(n);
              return () -> new LongAVLTreeSet(keys).size();
            });
  }

  private Race writeAfterCopy() {
    int n = scale.million();
    Supplier<long[]> fresh = () -> new Random(4).longs(scale.queries()).toArray();
    return new Race(
            OURS,
            "copy, then add",
            scale.queries(),
            () -> {
              LongOrderStatisticTree tree = ours().with(keys(n)).structure;
              long[] keys = fresh.get();
              return Trial.queries(
                  keys.length,
                  i -> {
                    LongOrderStatisticTree copy = tree.copy();
                    copy.add(keys[i]);
                    return copy.size();
                  });
            })
        .against(
            BIFURCAN,
            () -> {
              IntSet set = bifurcan().with(keys(n)).structure.forked();
              long[] keys = fresh.get();
              return Trial.queries(keys.length, i -> set.add(keys[i]).size());
            });
  }

  List<Footprint> footprints() {
    int n = scale.million();
    return List.of(
        Footprint.of("longs, random", OURS, n, () -> ours().with(keys(n)).structure),
        Footprint.of("longs, random", BIFURCAN, n, () -> bifurcan().with(keys(n)).structure),
        Footprint.of("longs, random", FASTUTIL, n, () -> fastutil().with(keys(n)).structure),
        Footprint.of("longs, random", GUAVA, n, () -> guava().with(keys(n)).structure),
        Footprint.of("longs, ascending", OURS, n, () -> ours().with(sorted(n)).structure),
        small(0, OURS, RankRaces::ours),
        small(0, FASTUTIL, RankRaces::fastutil),
        small(10, OURS, RankRaces::ours),
        small(10, FASTUTIL, RankRaces::fastutil));
  }

  private static Footprint small(int size, String name, Supplier<Bag<?>> empty) {
    return Footprint.of(
        "a whole structure of " + size + " longs",
        name,
        1000,
        () ->
            LongStream.range(0, 1000)
                .mapToObj(i -> empty.get().with(keys(size)).structure)
                .toArray());
  }
}
