package org.abtree.augment.sweep;

/** Receives the pairs that a sweep finds, each once and in no particular order. */
@FunctionalInterface
public interface PairVisitor {
  /** Receives one pair, as positions in the lists that the sweep was given. */
  void accept(int first, int second);
}
