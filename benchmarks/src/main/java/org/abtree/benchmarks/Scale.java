package org.abtree.benchmarks;

import com.google.common.primitives.Ints;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The sizes of a run. A smoke test caps them all. */
record Scale(int cap) {
  /** Above the integers that Java caches. */
  private static final int FIRST_VALUE = 1000;

  int of(int size) {
    return Math.min(size, cap);
  }

  boolean isCapped() {
    return cap < Integer.MAX_VALUE;
  }

  int million() {
    return of(1_000_000);
  }

  int queries() {
    return of(200_000);
  }

  /** Returns how many structures of {@code size} items make a million. */
  int rounds(int size) {
    return Math.max(million() / size, 1);
  }

  /**
   * Returns an input for each of the {@link #rounds}. They repeat only after 100,000 items, since
   * the processor would learn the branches of a shorter input by heart.
   */
  <T> IntFunction<T> inputs(int size, IntFunction<T> bySeed) {
    List<T> inputs = IntStream.range(0, Math.max(of(100_000) / size, 1)).mapToObj(bySeed).toList();
    return round -> inputs.get(round % inputs.size());
  }

  /** Returns the suffix that tells a workload from the one at a million items. */
  static String at(int size) {
    return size == 1_000_000 ? "" : String.format(Locale.ROOT, ", n = %,d", size);
  }

  /** Returns the numbers below {@code size} in a random order. */
  static int[] shuffled(int size) {
    int[] order = IntStream.range(0, size).toArray();
    Collections.shuffle(Ints.asList(order), new Random(2));
    return order;
  }

  /** Returns the items that the queries ask about. */
  int[] picks(int size) {
    return new Random(3).ints(queries(), 0, size).toArray();
  }

  /** Returns a distinct object for each item, which a query has to load to add it up. */
  static Integer[] values(int size) {
    return IntStream.range(0, size).mapToObj(i -> i + FIRST_VALUE).toArray(Integer[]::new);
  }

  /** Returns the way back from one of the {@link #values} to its item. */
  static <T> Function<Integer, T> itemOf(List<T> items) {
    return value -> items.get(value - FIRST_VALUE);
  }
}
