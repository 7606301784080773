package org.abtree.augment.testing;

import java.util.List;

/** Tells an ordinary build from a soak, which asks for more than 50 {@code abtree.tries}. */
public final class Soak {
  private static final int USUAL_TRIES = 50;
  static final boolean IS_ON = Integer.getInteger("jqwik.tries.default", USUAL_TRIES) > USUAL_TRIES;

  private Soak() {}

  /** Returns the size of an input: {@code usual} in an ordinary build, {@code large} in a soak. */
  public static int size(int usual, int large) {
    return IS_ON ? large : usual;
  }

  /** Returns the {@code usual} constants of an enum in an ordinary build, and all in a soak. */
  public static <E extends Enum<E>> List<E> cases(List<E> usual) {
    return IS_ON ? List.of(usual.get(0).getDeclaringClass().getEnumConstants()) : usual;
  }
}
