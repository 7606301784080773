package org.abtree.benchmarks;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.math.Quantiles;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The outcome of a race: for each contender, the nanoseconds of an operation. */
record Timing(Race race, List<Double> nanos) {
  private static final int ROUNDS = 3;

  @SuppressWarnings("UnusedVariable") // It keeps the allocations from being optimized away.
  private static volatile byte[] garbage = {};

  /**
   * Runs the contenders in turns in this JVM, so that they share its polluted call sites and the
   * machine's slow spells, and takes the median of each.
   */
  static Timing of(Scale scale, Race race) throws RunnerException {
    Pollution.ensure(scale.of(20_000));
    List<Trial> trials = prepare(race);
    warmCode(scale, race, trials);
    double[][] nanos = new double[trials.size()][race.slow ? 1 : ROUNDS];
    for (int round = 0; round < nanos[0].length; round++) {
      for (int contender = 0; contender < trials.size(); contender++) {
        warmHeap();
        nanos[contender][round] = measure(scale, race, trials.get(contender));
      }
    }
    return new Timing(race, Arrays.stream(nanos).map(Quantiles.median()::compute).toList());
  }

  /** Builds the contenders, and compares their answers. */
  private static List<Trial> prepare(Race race) {
    List<Trial> trials = new ArrayList<>();
    for (Race.Contender contender : race.contenders) {
      // The state of the heap shapes a structure's layout, so each is built from the same one.
      System.gc();
      trials.add(contender.prepare().get());
    }
    System.gc();
    checkState(answersOf(trials).size() == 1, "the answers differ in %s", race.name());
    return trials;
  }

  /** Runs the contenders in turns until the compiler has had time for all of them. */
  private static void warmCode(Scale scale, Race race, List<Trial> trials) {
    long end = System.nanoTime() + TimeUnit.MICROSECONDS.toNanos(scale.of(1_000_000));
    while (!race.slow && System.nanoTime() < end) {
      Set<Long> unused = answersOf(trials);
    }
  }

  /**
   * Allocates until two collections have passed. A heap that has just been resized has pages that
   * were never touched, and their faults would be charged to whoever allocates first.
   */
  private static void warmHeap() {
    for (long until = collections() + 2; collections() < until; ) {
      for (int i = 0; i < 1000; i++) {
        garbage = new byte[4096];
      }
    }
  }

  private static long collections() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionCount)
        .sum();
  }

  /** Runs each trial once, and returns the distinct digests. */
  static Set<Long> answersOf(List<Trial> trials) {
    Set<Long> digests = new HashSet<>();
    for (Trial trial : trials) {
      trial.reset();
      digests.add(trial.run());
    }
    return digests;
  }

  private static double measure(Scale scale, Race race, Trial trial) throws RunnerException {
    RaceBenchmark.track = trial;
    Options options =
        new OptionsBuilder()
            .include(RaceBenchmark.class.getName())
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(0)
            .threads(race.threads)
            .warmupIterations(0)
            .measurementIterations(1)
            .measurementTime(TimeValue.milliseconds(scale.of(300_000) / 1000))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    double nanos = new Runner(options).runSingle().getPrimaryResult().getScore();
    RaceBenchmark.track = () -> 0;
    return nanos / race.operations;
  }

  /** Returns how many times faster this library was than a peer. */
  double ratio(int contender) {
    return nanos.get(contender) / nanos.get(0);
  }

  /** Rounds to the digits that a measurement can tell. */
  static String figure(double value) {
    return String.format(Locale.ROOT, value < 1 ? "%.2f" : value < 30 ? "%.1f" : "%,.0f", value);
  }
}
