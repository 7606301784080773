package org.abtree.benchmarks;

import com.google.common.math.Quantiles;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * The outcome of a race.
 *
 * @param runs for each JVM, the nanoseconds that an operation took each contender
 */
record Timing(Race race, List<List<Double>> runs) {
  /** Returns the median over the JVMs. */
  double nanos(int contender) {
    return Quantiles.median().compute(runs.stream().map(run -> run.get(contender)).toList());
  }

  /** Returns how many times as fast as a peer this library was, as the median over the JVMs. */
  double ratio(int contender) {
    return Quantiles.median().compute(ratios(contender));
  }

  /** Returns the least and the greatest ratio. */
  String spread(int contender) {
    List<Double> ratios = ratios(contender);
    return figure(Collections.min(ratios)) + " to " + figure(Collections.max(ratios));
  }

  private List<Double> ratios(int contender) {
    return runs.stream().map(run -> run.get(contender) / run.get(0)).toList();
  }

  /** Rounds to the digits that a measurement can tell. */
  static String figure(double value) {
    return String.format(Locale.ROOT, value < 1 ? "%.2f" : value < 30 ? "%.1f" : "%,.0f", value);
  }
}
