package org.abtree.core;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Booleans;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a tree is made with: its order, balance and annotations. Its nodes and copies share it. */
final class Layout<K extends @Nullable Object, V extends @Nullable Object> {
  private static final Annotation<?, ?, ?>[] NO_ANNOTATIONS = {};

  final Comparator<? super K> comparator;
  final Keys keys;
  final Balance balance;
  final Annotation<K, V, ?>[] annotations;

  final boolean isAnnotated;

  /** Whether every annotation is a {@link RangeAnnotation}. */
  final boolean takesRanges;

  /** The annotation, if there is just one. A node then holds its state without an array. */
  final @Nullable Annotation<K, V, ?> soleAnnotation;

  /** The root of every empty tree with this layout. No tree owns it. */
  final Node<K, V> emptyRoot;

  /**
   * Whether each annotation's {@code build} has been seen to edit a child, which means that it
   * moves data up, as a heap does. An annotation cannot be asked: those that were written for
   * release 1.0.0 would not say so, and must keep working. These only ever become true, and do so
   * before a tree that depends on it can reach another thread.
   */
  private final boolean[] movesUp;

  @SuppressWarnings("unchecked") // The array holds the elements of the list.
  Layout(
      Comparator<? super K> comparator,
      Balance balance,
      List<? extends Annotation<K, V, ?>> annotations) {
    this.comparator = requireNonNull(comparator, "comparator");
    this.keys = Keys.of(comparator);
    this.balance = requireNonNull(balance, "balance");
    this.annotations = (Annotation<K, V, ?>[]) List.copyOf(annotations).toArray(NO_ANNOTATIONS);
    isAnnotated = this.annotations.length > 0;
    takesRanges = annotations.stream().allMatch(RangeAnnotation.class::isInstance);
    soleAnnotation = this.annotations.length == 1 ? this.annotations[0] : null;
    movesUp = new boolean[this.annotations.length];
    for (int slot = 0; slot < this.annotations.length; slot++) {
      Annotation<K, V, ?> annotation = this.annotations[slot];
      checkArgument(slotOf(annotation) == slot, "annotation %s is given twice", annotation);
    }
    emptyRoot = new Node<>(this, new Owner(), 1);
    buildStates(emptyRoot);
  }

  int slotOf(Annotation<K, V, ?> annotation) {
    for (int slot = 0; slot < annotations.length; slot++) {
      if (annotations[slot] == annotation) {
        return slot;
      }
    }
    throw new IllegalArgumentException("the tree does not have the annotation " + annotation);
  }

  void buildStates(Node<K, V> node) {
    node.clearStates();
    for (int slot = 0; slot < annotations.length; slot++) {
      int edits = node.owner.edits;
      node.putState(slot, annotations[slot].build(node));
      if (node.owner.edits != edits) {
        movesUp[slot] = true;
      }
    }
  }

  /** Builds the states of a writable node and of all nodes under it, and returns it. */
  Node<K, V> buildAllStates(Node<K, V> node) {
    for (int i = 0; !node.isLeaf() && i < node.size; i++) {
      buildAllStates(node.childAt(i));
    }
    buildStates(node);
    return node;
  }

  /** Returns whether some annotation has been seen to move something up from the children. */
  boolean movesUp() {
    return Booleans.contains(movesUp, true);
  }

  /** Makes each child of a writable branch fit to be a root, and returns whether that worked. */
  boolean release(Node<K, V> branch) {
    for (int slot = 0; slot < annotations.length; slot++) {
      if (!annotations[slot].releasing(branch) && movesUp[slot]) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether nodes of another layout can stand among ours, and prepares for them if so. */
  boolean adopt(Layout<K, V> other) {
    boolean fits =
        Sameness.holds(comparator, other.comparator)
            && balance.equals(other.balance)
            && annotations.length == other.annotations.length
            && IntStream.range(0, annotations.length)
                .allMatch(slot -> annotations[slot] == other.annotations[slot]);
    for (int slot = 0; fits && slot < annotations.length; slot++) {
      if (other.movesUp[slot]) {
        movesUp[slot] = true;
      }
    }
    return fits;
  }
}
