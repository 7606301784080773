package org.abtree.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/** The outcome of a race: for each contender, the nanoseconds of an operation. */
record Timing(Race race, List<Double> nanos) {
  /** Runs each contender in JVMs of its own or, for 0 forks, in this one. */
  static Timing of(Scale scale, Race race, int forks) throws RunnerException {
    Pollution.ensure(scale.of(20_000));
    Trial ours = race.contenders.get(0).prepare().get();
    ours.reset();
    long expected = ours.run();
    List<String> names = new Catalog(scale).all().stream().map(Race::name).toList();
    TimeValue time = TimeValue.milliseconds(scale.of(200_000) / 1000);
    List<Double> nanos = new ArrayList<>();
    for (int contender = 0; contender < race.contenders.size(); contender++) {
      OptionsBuilder options = new OptionsBuilder();
      options
          .include(RaceBenchmark.class.getName())
          .param("cap", String.valueOf(scale.cap()))
          .param("race", String.valueOf(names.indexOf(race.name())))
          .param("contender", String.valueOf(contender))
          .param("expected", String.valueOf(expected))
          .mode(Mode.AverageTime)
          .timeUnit(TimeUnit.NANOSECONDS)
          .forks(forks)
          .threads(race.threads)
          .warmupIterations(race.slow ? 0 : 2)
          .warmupTime(time)
          .measurementIterations(race.slow ? 1 : 3)
          .measurementTime(time)
          .shouldFailOnError(true)
          .verbosity(VerboseMode.SILENT);
      Statistics runs = new Runner(options.build()).runSingle().getPrimaryResult().getStatistics();
      nanos.add(runs.getPercentile(50) / race.operations);
    }
    return new Timing(race, nanos);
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
