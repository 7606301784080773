import org.jspecify.annotations.NullMarked;

/** Rank, summary, priority, interval and geometric structures, all on one (a,b)-tree. */
@NullMarked
@SuppressWarnings("requires-automatic")
module org.abtree.augment {
  requires transitive com.google.common;
  requires transitive org.abtree.core;
  requires static com.esotericsoftware.kryo;
  requires static com.esotericsoftware.kryo.kryo5;
  requires static com.fasterxml.jackson.annotation;
  requires static com.google.gson;

  exports org.abtree.augment.geometry;
  exports org.abtree.augment.interval;
  exports org.abtree.augment.marker;
  exports org.abtree.augment.priority;
  exports org.abtree.augment.range;
  exports org.abtree.augment.rank;
  exports org.abtree.augment.sequence;
  exports org.abtree.augment.summary;
  exports org.abtree.augment.sweep;

  // A reflective call is checked against the class that declares the method.
  opens org.abtree.augment.internal.forwarding;

  // The serializer for Kryo calls the private methods of Java serialization.
  opens org.abtree.augment.geometry to
      org.abtree.core;
  opens org.abtree.augment.internal.serial to
      org.abtree.core;
  opens org.abtree.augment.interval to
      org.abtree.core;
  opens org.abtree.augment.marker to
      org.abtree.core;
  opens org.abtree.augment.priority to
      org.abtree.core;
  opens org.abtree.augment.range to
      org.abtree.core;
  opens org.abtree.augment.rank to
      org.abtree.core;
  opens org.abtree.augment.sequence to
      org.abtree.core;
  opens org.abtree.augment.summary to
      org.abtree.core;
}
