package org.abtree.augment.internal.fold;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import org.abtree.core.LongSummary;
import org.abtree.core.Summary;
import org.jspecify.annotations.Nullable;

/**
 * Trees can be joined only if they have the very same annotation, so structures with the same
 * summary share one. The same means made of the very same objects of the user's. Objects that are
 * merely equal today may differ tomorrow.
 */
public final class SharedFolds {
  private static final Interner<Folds<?, ?, ?>> ALL = Interners.newWeakInterner();

  /** The class of {@link Summary#reducing}, whose {@code equals} goes by identity. */
  private static final Class<?> REDUCTION = Summary.reducing(0, any -> 0, Integer::sum).getClass();

  private SharedFolds() {}

  @SuppressWarnings("unchecked") // It has the same class and summary.
  public static <F extends Folds<?, ?, ?>> F intern(F folds) {
    return (F) ALL.intern(folds);
  }

  @SuppressWarnings("ReferenceEquality")
  static boolean areSame(Folds<?, ?, ?> folds, @Nullable Object other) {
    if (!(other instanceof Folds<?, ?, ?> that) || folds.getClass() != that.getClass()) {
      return false;
    }
    if (folds.summary() instanceof LongSummary<?> one
        && that.summary() instanceof LongSummary<?> two) {
      return one.operation() == two.operation() && one.mapper() == two.mapper();
    }
    return folds.summary() == that.summary()
        || (REDUCTION.isInstance(folds.summary()) && folds.summary().equals(that.summary()));
  }

  static int hash(Folds<?, ?, ?> folds) {
    Object summary = folds.summary();
    if (summary instanceof LongSummary<?> longs) {
      return System.identityHashCode(longs.mapper());
    }
    return REDUCTION.isInstance(summary) ? summary.hashCode() : System.identityHashCode(summary);
  }
}
