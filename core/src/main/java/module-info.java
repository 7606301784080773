import org.jspecify.annotations.NullMarked;

/** One generic (a,b)-tree, and the hooks through which annotations augment it. */
@NullMarked
module org.abtree.core {
  requires com.google.common;
  requires transitive org.jspecify;

  exports org.abtree.core;
}
