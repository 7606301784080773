package org.abtree.augment.internal.fold;

import java.util.Arrays;
import org.abtree.core.Node;
import org.abtree.core.Summary;
import org.jspecify.annotations.Nullable;

/**
 * The state of {@link PartialFolds} in a node: a binary tree of folds over its <em>groups</em>. A
 * group is a child of a branch, or a few neighbouring items of a leaf. The tree lies in an array as
 * a heap does: the place p combines 2p and 2p + 1. With the groups a, b and c:
 *
 * <pre>
 * place   1     2    3   4  5  6
 * fold    abc   ab   c   a  b  c
 * </pre>
 *
 * <p>Folds are immutable, so copies of a node share them.
 */
@SuppressWarnings({"unchecked", "NullAway"}) // A place that is in use has an S.
final class Partials<S extends @Nullable Object> {
  private static final int[] OF_BRANCH = {};

  final int groups;

  /** The place of the first group: a power of two. */
  private final int base;

  private final @Nullable Object[] folds;

  /** In a leaf, the index of the first item of each group, and then the size. */
  private final int[] starts;

  /** Creates the state of a node with that many groups, which are yet to be set. */
  Partials(int groups, boolean isOfLeaf) {
    this.groups = groups;
    base = Integer.highestOneBit(2 * groups - 1);
    folds = new Object[base + groups];
    starts = isOfLeaf ? new int[groups + 1] : OF_BRANCH;
  }

  /** Returns a state with {@code added} groups, yet to be set, in place of {@code dropped} ones. */
  Partials<S> spliced(int group, int dropped, int added) {
    int after = groups - group - dropped;
    Partials<S> result = new Partials<>(group + added + after, starts != OF_BRANCH);
    System.arraycopy(folds, base, result.folds, result.base, group);
    System.arraycopy(
        folds, base + group + dropped, result.folds, result.base + group + added, after);
    if (starts != OF_BRANCH) {
      System.arraycopy(starts, 0, result.starts, 0, group + 1);
      System.arraycopy(starts, group + dropped, result.starts, group + added, after + 1);
    }
    return result;
  }

  Partials<S> copy() {
    Partials<S> copy = spliced(0, 0, 0);
    System.arraycopy(folds, 0, copy.folds, 0, base);
    return copy;
  }

  /** Returns the index of a group's first entry; after the last group, the number of entries. */
  int start(int group) {
    return starts == OF_BRANCH ? group : starts[group];
  }

  void setStart(int group, int start) {
    starts[group] = start;
  }

  /** Returns the last group that starts at or before an entry, or after all. */
  int groupAt(int index) {
    if (starts == OF_BRANCH) {
      return index;
    }
    int group = 0;
    for (int i = 1; i <= groups; i++) {
      group += (starts[i] - index - 1) >>> 31;
    }
    return group;
  }

  /** Records that a group of a leaf has gained {@code change} items. */
  void grow(int group, int change) {
    for (int i = group + 1; i <= groups; i++) {
      starts[i] += change;
    }
  }

  S total() {
    return (S) folds[1];
  }

  void setGroup(int group, S fold) {
    folds[base + group] = fold;
  }

  /** Combines anew all folds that have one of the groups [first, last] in them. */
  void refold(Summary<?, ?, S> summary, int first, int last) {
    int low = base + first;
    int high = base + last;
    for (int end = base + groups - 1; low > 1; end /= 2) {
      low /= 2;
      high /= 2;
      for (int place = low; place <= high; place++) {
        S left = (S) folds[2 * place];
        folds[place] = 2 * place == end ? left : summary.combine(left, (S) folds[2 * place + 1]);
      }
    }
  }

  /** Returns the fold of the groups [from, to), which are not none, from the fewest places. */
  S fold(Summary<?, ?, S> summary, int from, int to) {
    S fold = null;
    for (int low = base + from, end = to == groups ? 2 * base : base + to; low < base + to; ) {
      int width = Math.min(Integer.lowestOneBit(low), Integer.highestOneBit(end - low));
      S next = (S) folds[low >> Integer.numberOfTrailingZeros(width)];
      fold = low == base + from ? next : summary.combine(fold, next);
      low += width;
    }
    return fold;
  }

  boolean isLike(Partials<S> other, Node<?, ?> node) {
    return start(groups) == node.size() && Arrays.deepEquals(folds, other.folds);
  }

  @Override
  public String toString() {
    return String.valueOf(total());
  }
}
