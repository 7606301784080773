package org.abtree.augment.internal.fold;

import java.util.Arrays;
import org.abtree.core.Node;
import org.jspecify.annotations.Nullable;

/**
 * The state of {@link Folds} in a node: a binary tree of folds over its <em>groups</em>. A group is
 * a child of a branch, or a few neighbouring items of a leaf.
 *
 * <p>Groups are combined in twos, those in fours, and so on, as far as there are any. The folds lie
 * in order in one array: that of a group at twice its index, and that of several just before the
 * group at which they divide.
 */
final class Partials<S extends @Nullable Object> {
  private static final int[] OF_BRANCH = {};

  private final @Nullable Object[] folds;

  /** In a leaf, the index after the last item of each group. */
  private final int[] ends;

  private Partials(@Nullable Object[] folds, int[] ends) {
    this.folds = folds;
    this.ends = ends;
  }

  static <S extends @Nullable Object> Partials<S> ofBranch(int children) {
    return new Partials<>(new Object[2 * children - 1], OF_BRANCH);
  }

  static <S extends @Nullable Object> Partials<S> ofLeaf(int[] ends) {
    return new Partials<>(new Object[2 * ends.length - 1], ends);
  }

  /** The fold of a child is the child's own, and is never overwritten from here. */
  @SuppressWarnings({"unchecked", "NullAway"}) // Null only if S allows it.
  Partials<S> copy(Folder<?, ?, S> folder) {
    @Nullable Object[] copies = folds.clone();
    for (int i = 0; i < copies.length; i++) {
      if (ends != OF_BRANCH || i % 2 == 1) {
        copies[i] = folder.copy((S) copies[i]);
      }
    }
    return new Partials<>(copies, ends == OF_BRANCH ? ends : ends.clone());
  }

  /**
   * Returns the state with {@code added} groups in place of {@code dropped} ones. The folds of the
   * new groups, their ends, and all folds of several groups are yet to be set.
   */
  Partials<S> spliced(int group, int dropped, int added) {
    int after = groups() - group - dropped;
    int count = group + added + after;
    Partials<S> result = ends == OF_BRANCH ? ofBranch(count) : ofLeaf(Arrays.copyOf(ends, count));
    for (int i = 0; i < group + after; i++) {
      int from = i < group ? i : i + dropped;
      int to = i < group ? i : i + added;
      result.folds[2 * to] = folds[2 * from];
      if (ends != OF_BRANCH) {
        result.ends[to] = ends[from];
      }
    }
    for (int spare = 1; spare < Math.min(folds.length, result.folds.length); spare += 2) {
      // The parent still has the total, and will not hear of this.
      result.folds[spare] = spare == place(0, groups()) ? null : folds[spare];
    }
    return result;
  }

  int groups() {
    return (folds.length + 1) / 2;
  }

  /** Returns the position in the node of a group's first item; for the last group's end, too. */
  int start(Node<?, ?> node, int group) {
    return ends == OF_BRANCH ? node.offset(group) : group == 0 ? 0 : ends[group - 1];
  }

  void setEnd(int group, int end) {
    ends[group] = end;
  }

  /**
   * Records that a leaf has changed by 1, −1 or 0 items at {@code index}, and returns the group.
   */
  int account(int index, int change) {
    int group = 0;
    while (group < ends.length - 1 && ends[group] <= index) {
      group++;
    }
    for (int i = group; i < ends.length; i++) {
      ends[i] += change;
    }
    return group;
  }

  S total() {
    return fold(0, groups());
  }

  /** Returns the fold of the groups [low, high), which the binary tree has as one. */
  @SuppressWarnings({"unchecked", "NullAway"}) // Null only if S allows it.
  S fold(int low, int high) {
    return (S) folds[place(low, high)];
  }

  void setGroup(int group, S fold) {
    set(2 * group, fold);
  }

  /** The test spares the collector's write barrier for a fold that was overwritten in place. */
  private void set(int place, S fold) {
    if (folds[place] != fold) {
      folds[place] = fold;
    }
  }

  /** Returns the group at which several divide. */
  static int middle(int low, int high) {
    return low + Integer.highestOneBit(high - low - 1);
  }

  private static int place(int low, int high) {
    return high - low == 1 ? 2 * low : 2 * middle(low, high) - 1;
  }

  /** Combines anew the folds that have a group in them. */
  void refold(Folder<?, ?, S> folder, int group) {
    for (int half = 1; half < groups(); half *= 2) {
      int middle = (group & -(2 * half)) + half;
      if (middle < groups()) {
        combine(folder, middle, half);
      }
    }
  }

  void refoldAll(Folder<?, ?, S> folder) {
    for (int half = 1; half < groups(); half *= 2) {
      for (int middle = half; middle < groups(); middle += 2 * half) {
        combine(folder, middle, half);
      }
    }
  }

  private void combine(Folder<?, ?, S> folder, int middle, int half) {
    int low = middle - half;
    int high = Math.min(middle + half, groups());
    set(2 * middle - 1, folder.combine(fold(low, middle), fold(middle, high), fold(low, high)));
  }

  boolean hasSameFolds(Partials<S> other) {
    return Arrays.deepEquals(folds, other.folds);
  }

  @Override
  public String toString() {
    return String.valueOf(total());
  }
}
