package org.abtree.core;

/**
 * Keeps the code of a rare and long step out of that of a write: a repair, the duplication of a
 * path, or making room in a node. Java 17 copies into a method whatever it has called a hundred
 * times, but a recursive call only once. A write that has taken in those steps takes seconds to
 * compile, and runs slowly until then. Without this class, filling maps of ten entries ran at a
 * third of the speed during the first seconds.
 */
final class OutOfLine {
  private OutOfLine() {}

  static void run(Runnable step) {
    run(step, 2);
  }

  private static void run(Runnable step, int depth) {
    if (depth == 0) {
      step.run();
    } else {
      run(step, depth - 1);
    }
  }
}
