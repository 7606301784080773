package org.abtree.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** One workload and its contenders, of which the first is this library. */
final class Race {
  /** {@code target} is how many times faster this library means to be, or 0 if it has no aim. */
  record Contender(String name, double target, Supplier<Trial> prepare) {}

  final String structure;
  final String workload;

  /** How many operations one run of a trial makes. */
  final int operations;

  final List<Contender> contenders = new ArrayList<>();
  int threads = 1;

  /** Whether a run takes a peer seconds, so that few are made. */
  boolean slow;

  Race(String structure, String workload, int operations, Supplier<Trial> ours) {
    this.structure = structure;
    this.workload = workload;
    this.operations = operations;
    contenders.add(new Contender("abtree", 0, ours));
  }

  Race against(String peer, Supplier<Trial> trial) {
    return against(peer, 0, trial);
  }

  Race against(String peer, double target, Supplier<Trial> trial) {
    contenders.add(new Contender(peer, target, trial));
    return this;
  }

  Race onTwoThreads() {
    threads = 2;
    return this;
  }

  Race slowly() {
    slow = true;
    return this;
  }

  String name() {
    return structure + ": " + workload;
  }
}
