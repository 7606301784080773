package org.abtree.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** One contender's part in a race. */
interface Trial {
  /** Does the timed work, and returns a digest of its answers that all contenders must share. */
  long run();

  /** Restores, off the clock, what {@link #run} uses up. */
  default void reset() {}

  /** Asks questions 0 to {@code count - 1}. */
  static Trial queries(int count, IntToLongFunction query) {
    return () -> {
      long digest = 0;
      for (int i = 0; i < count; i++) {
        digest = 31 * digest + query.applyAsLong(i);
      }
      return digest;
    };
  }

  /** Makes {@code rounds} structures, one after the other, from the same input. */
  static <S> Trial builds(int rounds, Supplier<S> build, ToLongFunction<S> digest) {
    return queries(rounds, round -> digest.applyAsLong(build.get()));
  }

  /** Makes steps 0 to {@code steps - 1} on each of {@code rounds} structures made off the clock. */
  static <S> Trial updates(
      int rounds, Supplier<S> build, int steps, ObjIntConsumer<S> step, ToLongFunction<S> digest) {
    List<S> structures = new ArrayList<>();
    return new Trial() {
      @Override
      public void reset() {
        structures.clear();
        while (structures.size() < rounds) {
          structures.add(build.get());
        }
      }

      @Override
      public long run() {
        long sum = 0;
        for (S structure : structures) {
          for (int i = 0; i < steps; i++) {
            step.accept(structure, i);
          }
          sum += digest.applyAsLong(structure);
        }
        return sum;
      }
    };
  }
}
