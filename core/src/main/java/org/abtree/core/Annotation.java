package org.abtree.core;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A state that a tree keeps in each of its nodes, and the hooks that keep it current.
 *
 * <p>Only {@link #build} is required. Every hook defaults to building the affected states anew, and
 * can be overridden with something cheaper. An update first changes the leaf and calls {@link
 * #inserted}, {@link #removed} or {@link #replaced}; then the tree rebalances from the leaf upward,
 * calling {@link #split} or {@link #fused} after each step. A share is a fuse followed by a split.
 * A hook sees correct keys, offsets and weights, but a node may be overfull or underfull.
 *
 * <p>An annotation keeps these rules:
 *
 * <ul>
 *   <li>All that changes lives in the states. Copies of a tree share the annotation object.
 *   <li>A hook changes only states of writable nodes: those it is handed, and those it reaches with
 *       {@link Node#editChild}. Other nodes may belong to a copy as well. A state holds no node.
 *   <li>What a branch takes from a child's state depends on the child's items and not on its shape,
 *       as nodes above the parent do not hear of a split or fuse.
 * </ul>
 *
 * <p>If a hook throws, the tree undoes the update and builds all states anew; see {@link AbTree}.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 * @param <S> the type of the state of one node
 */
public interface Annotation<
    K extends @Nullable Object, V extends @Nullable Object, S extends @Nullable Object> {

  /**
   * Returns an annotation whose state is the summary of the items under a node. An update calls the
   * summary O(b log n) times. The annotation is serializable if the summary is. The longs of a
   * {@link LongSummary} are boxed only when {@link Node#state} returns one.
   */
  @SuppressWarnings("unchecked") // The summaries of a LongSummary are Longs, and it takes a V.
  static <K extends @Nullable Object, V extends @Nullable Object, S extends @Nullable Object>
      Annotation<K, V, S> of(Summary<? super K, ? super V, S> summary) {
    return requireNonNull(summary, "summary") instanceof LongSummary<?> longs
        ? (Annotation<K, V, S>) new LongSummaryAnnotation<K, V>((LongSummary<V>) longs)
        : new SummaryAnnotation<>(summary);
  }

  /**
   * Returns a new state for a node, from the items of a leaf or from the children of a branch,
   * whose states are current. The tree calls this bottom-up in a bulk build, for the leaf of an
   * empty tree, for a new root with one child, just before that child splits, and after {@link
   * #releasing}.
   *
   * <p>An annotation whose {@code build} edits the children must override every other method but
   * {@link #keyReplaced}.
   */
  S build(Node<K, V> node);

  /**
   * Returns the state for a writable duplicate of {@code node}, which is shared with a copy of the
   * tree. An immutable state can be returned as it is.
   */
  default S copy(Node<K, V> node) {
    return build(node);
  }

  /** Called once after an item has entered its leaf. */
  default void inserted(Update<K, V> update) {
    rebuildPath(update);
  }

  /** Called once after an item has left its leaf. */
  default void removed(Update<K, V> update) {
    rebuildPath(update);
  }

  /** Called once after an item's value has changed from {@code oldValue}. */
  default void replaced(Update<K, V> update, V oldValue) {
    rebuildPath(update);
  }

  /**
   * Called once after {@link AbTree#replacePacked} has changed an item's key, and perhaps its
   * value. An annotation whose {@link #build} edits the children gets {@link #removed} and {@link
   * #inserted} instead.
   */
  default void keyReplaced(Update<K, V> update) {
    rebuildPath(update);
  }

  /**
   * Called after a child of {@code parent} has split into the children {@code index} and {@code
   * index + 1}. All three are writable. The left half has the state of the whole, and the right
   * half has none yet.
   */
  default void split(Node<K, V> parent, int index) {
    rebuild(parent.child(index));
    rebuild(parent.child(index + 1));
    rebuild(parent);
  }

  /**
   * Called after the child {@code index} of {@code parent} has taken in the entries of its right
   * sibling. Both parent and child are writable and have their old states. {@code absorbed} is the
   * sibling as it was; it has left the tree and is only to be read.
   */
  default void fused(Node<K, V> parent, int index, Node<K, V> absorbed) {
    rebuild(parent.child(index));
    rebuild(parent);
  }

  /**
   * Called before a root with one child is dropped, and the child takes its place. An annotation
   * whose {@link #build} moves something up from the children gives it back here.
   */
  default void dropping(Node<K, V> root) {}

  /**
   * Called from the top down on each writable branch that {@link AbTree#removeRange} or {@link
   * AbTree#append} takes apart. These call no hook for a single item, split or fuse: they rearrange
   * O(log n) nodes, and then {@link #build} those from the bottom up.
   *
   * <p>Only an annotation whose {@code build} edits the children has anything to do here. It gives
   * back to each child what the branch has taken from it, and returns true. If such an annotation
   * returns false, as the default does, the tree goes item by item or builds all states anew.
   */
  default boolean releasing(Node<K, V> branch) {
    return false;
  }

  /**
   * Returns whether the state of {@code node} is right, given that those below it are. Only {@link
   * AbTree#checkInvariants} calls this. The default builds the state anew and compares the two with
   * {@link Objects#deepEquals}.
   */
  default boolean isValid(Node<K, V> node) {
    return Objects.deepEquals(node.state(this), build(node));
  }

  private void rebuildPath(Update<K, V> update) {
    for (int height = 1; height <= update.height(); height++) {
      rebuild(update.node(height));
    }
  }

  private void rebuild(Node<K, V> node) {
    node.setState(this, build(node));
  }
}
