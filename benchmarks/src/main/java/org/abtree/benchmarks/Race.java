package org.abtree.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** One workload and its contenders, of which the first is this library. */
final class Race {
  record Contender(String name, Supplier<Trial> prepare) {}

  final String structure;
  final String workload;

  /** How many operations one run of a trial makes. */
  final int operations;

  final List<Contender> contenders = new ArrayList<>();
  boolean isOnTwoThreads;

  Race(String structure, String workload, int operations, Supplier<Trial> ours) {
    this.structure = structure;
    this.workload = workload;
    this.operations = operations;
    contenders.add(new Contender("abtree", ours));
  }

  Race against(String peer, Supplier<Trial> trial) {
    contenders.add(new Contender(peer, trial));
    return this;
  }

  Race onTwoThreads() {
    isOnTwoThreads = true;
    return this;
  }

  String name() {
    return structure + ": " + workload;
  }
}
