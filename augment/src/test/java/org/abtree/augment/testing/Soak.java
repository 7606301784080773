package org.abtree.augment.testing;

/** Tells an ordinary build from a soak, which asks for more than 50 {@code abtree.tries}. */
public final class Soak {
  private static final int USUAL_TRIES = 50;

  private Soak() {}

  /** Returns the size of an input: {@code usual} in an ordinary build, {@code large} in a soak. */
  public static int size(int usual, int large) {
    return Integer.getInteger("jqwik.tries.default", USUAL_TRIES) > USUAL_TRIES ? large : usual;
  }
}
