package org.abtree.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Times the trial that {@link Timing} has put on the track. */
@State(Scope.Benchmark)
public class RaceBenchmark {
  /** JMH makes the instances, and takes only strings as parameters. */
  static volatile Trial track = () -> 0;

  /** An invocation is a whole run of thousands of operations, so this costs it nothing. */
  @Setup(Level.Invocation)
  public void reset() {
    track.reset();
  }

  /** Makes one run. */
  @Benchmark
  public long run() {
    return track.run();
  }
}
