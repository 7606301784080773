import org.jspecify.annotations.NullMarked;

/** Rank, summary, priority, interval and geometric structures, all on one (a,b)-tree. */
@NullMarked
module org.abtree.augment {
  requires transitive com.google.common;
  requires transitive org.abtree.core;

  exports org.abtree.augment.geometry;
  exports org.abtree.augment.interval;
  exports org.abtree.augment.priority;
  exports org.abtree.augment.range;
  exports org.abtree.augment.rank;
  exports org.abtree.augment.summary;
  exports org.abtree.augment.sweep;
}
