package org.abtree.core;

/**
 * Keeps the code of a rare and long step, such as a split, out of that of its caller. Java 17
 * copies into a method whatever it has called a hundred times. An update that has taken in all its
 * repairs takes seconds to compile, and runs slowly until then. But a recursive call is copied only
 * once.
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
