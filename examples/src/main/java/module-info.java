import org.jspecify.annotations.NullMarked;

/** Short runnable programs. */
@NullMarked
module org.abtree.examples {
  requires org.abtree.augment;
}
