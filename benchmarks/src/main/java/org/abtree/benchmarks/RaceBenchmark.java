package org.abtree.benchmarks;

import static com.google.common.base.Preconditions.checkState;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Times one contender of one race. {@link Suite} supplies the parameters. */
@State(Scope.Benchmark)
public class RaceBenchmark {
  @Param("0")
  int cap;

  @Param("0")
  int race;

  @Param("0")
  int contender;

  /** The digest of this library's answers. */
  @Param("0")
  long expected;

  private Trial trial;

  /** Pollutes, builds, and checks the answers before any timing. */
  @Setup
  public void prepare() {
    Scale scale = new Scale(cap);
    Pollution.ensure(scale.of(20_000));
    Race chosen = new Catalog(scale).all().get(race);
    trial = chosen.contenders.get(contender).prepare().get();
    trial.reset();
    checkState(
        trial.run() == expected,
        "%s has other answers in %s",
        chosen.contenders.get(contender).name(),
        chosen.name());
  }

  /** An invocation is a whole run of thousands of operations, so this costs it nothing. */
  @Setup(Level.Invocation)
  public void reset() {
    trial.reset();
  }

  /** Makes one run. */
  @Benchmark
  public long run() {
    return trial.run();
  }
}
