package org.abtree.augment.internal.fold;

import static java.util.Objects.requireNonNull;

import org.abtree.core.Node;
import org.abtree.core.RangeAnnotation;
import org.abtree.core.Update;
import org.jspecify.annotations.Nullable;

/**
 * An annotation whose fold is a few longs, its <em>digest</em>. A branch has the digests of its
 * children and a binary tree above them in one array, laid out as in {@link Partials}. A leaf has
 * no state. A write digests its leaf anew and makes O(log b) combinations in each branch of its
 * path, all in place. That costs the same however many items of the leaf have changed.
 */
public abstract class Digests<K, V extends @Nullable Object>
    implements RangeAnnotation<K, V, long @Nullable []> {
  /** The place of the digest of all of a branch. */
  public static final int ROOT = 1;

  /** The number of longs in a digest. That of the place p starts at p times this. */
  private final int width;

  protected Digests(int width) {
    this.width = width;
  }

  /** Writes the digest of a leaf, which is not empty, from {@code at} on. */
  protected abstract void digest(Node<K, V> leaf, long[] digests, int at);

  /** Writes the digest of two that start at {@code left} and {@code right} from {@code at} on. */
  protected abstract void combine(long[] digests, int at, int left, int right);

  /** Returns the greater of two unsigned lengths. Their sign bits make a signed comparison do. */
  protected static long longer(long one, long other) {
    return Math.max(one + Long.MIN_VALUE, other + Long.MIN_VALUE) - Long.MIN_VALUE;
  }

  public final long[] of(Node<K, V> branch) {
    return requireNonNull(branch.state(this));
  }

  /** Returns the place of the first child of a branch with so many. */
  public static int base(int children) {
    return Integer.highestOneBit(2 * children - 1);
  }

  /** Returns whether a place of a branch stands for at least one child. */
  public static boolean isUsed(Node<?, ?> branch, int place) {
    int last = base(branch.size()) + branch.size() - 1;
    return place
        <= last >> (Integer.numberOfLeadingZeros(place) - Integer.numberOfLeadingZeros(last));
  }

  @Override
  @SuppressWarnings("NullAway") // The type of the state is nullable.
  public final long @Nullable [] build(Node<K, V> node) {
    return node.isLeaf() ? null : filled(node, newState(node), 0, node.size());
  }

  @Override
  @SuppressWarnings("NullAway") // The type of the state is nullable.
  public final long @Nullable [] copy(Node<K, V> node) {
    return node.isLeaf() ? null : of(node).clone();
  }

  @Override
  public final void inserted(Update<K, V> update) {
    refresh(update);
  }

  @Override
  public final void removed(Update<K, V> update) {
    refresh(update);
  }

  @Override
  public final void keyReplaced(Update<K, V> update) {
    refresh(update);
  }

  @Override
  public final void rangeReplaced(Update<K, V> update, int removed, int added) {
    refresh(update);
  }

  /** Has each branch of a path take its child's digest, and combine those above that anew. */
  private void refresh(Update<K, V> update) {
    for (int height = 2; height <= update.height(); height++) {
      Node<K, V> branch = update.node(height);
      long[] digests = of(branch);
      take(branch, digests, update.index(height));
      int base = base(branch.size());
      for (int place = base + update.index(height), end = base + branch.size() - 1;
          place > ROOT;
          place /= 2, end /= 2) {
        refold(digests, place / 2, end);
      }
    }
  }

  @Override
  public final void split(Node<K, V> parent, int index) {
    regroup(parent, index, 1, 2);
  }

  @Override
  public final void fused(Node<K, V> parent, int index, Node<K, V> absorbed) {
    regroup(parent, index, 2, 1);
  }

  /** Follows the change of {@code dropped} children at an index into {@code added} ones. */
  @SuppressWarnings("NullAway") // The type of the state is nullable.
  private void regroup(Node<K, V> parent, int index, int dropped, int added) {
    for (int child = index; child < index + added; child++) {
      parent.child(child).setState(this, build(parent.child(child)));
    }
    int from = base(parent.size() - added + dropped);
    int to = base(parent.size());
    long[] digests = newState(parent);
    System.arraycopy(of(parent), width * from, digests, width * to, width * index);
    System.arraycopy(
        of(parent),
        width * (from + index + dropped),
        digests,
        width * (to + index + added),
        width * (parent.size() - index - added));
    parent.setState(this, filled(parent, digests, index, index + added));
  }

  private long[] newState(Node<K, V> branch) {
    return new long[width * (base(branch.size()) + branch.size())];
  }

  /** Takes the digests of the children [from, to), and combines all anew. */
  private long[] filled(Node<K, V> branch, long[] digests, int from, int to) {
    for (int child = from; child < to; child++) {
      take(branch, digests, child);
    }
    for (int first = base(branch.size()), end = first + branch.size() - 1;
        first > ROOT;
        first /= 2, end /= 2) {
      for (int place = first / 2; place <= end / 2; place++) {
        refold(digests, place, end);
      }
    }
    return digests;
  }

  private void take(Node<K, V> branch, long[] digests, int child) {
    Node<K, V> below = branch.child(child);
    int at = width * (base(branch.size()) + child);
    if (below.isLeaf()) {
      digest(below, digests, at);
    } else {
      System.arraycopy(of(below), width * ROOT, digests, at, width);
    }
  }

  /** Combines the two digests below a place, or takes the left if that is the last of its level. */
  private void refold(long[] digests, int place, int lastBelow) {
    int left = 2 * width * place;
    if (2 * place == lastBelow) {
      System.arraycopy(digests, left, digests, width * place, width);
    } else {
      combine(digests, width * place, left, left + width);
    }
  }
}
