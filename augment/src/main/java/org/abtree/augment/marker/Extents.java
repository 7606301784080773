package org.abtree.augment.marker;

import org.abtree.augment.internal.fold.Digests;
import org.abtree.augment.marker.MarkerIndex.Marker;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/**
 * The annotation of a {@link MarkerTree}, and the form of its items. An item has no offset, only
 * its <em>gap</em> from the start before it, and its length. So an edit moves all later markers by
 * changing one gap. The digest of some items is the sum of their gaps and their latest end, both
 * counted from the start before the first.
 *
 * <p>An item's key is its label, and then its gap and length as the halves of one long. Its value
 * is the handle. The few that do not fit that form have a {@link Wide} as their value.
 */
final class Extents extends Digests<Pair<Long, Long>, Object> {
  static final Extents INSTANCE = new Extents();

  private static final int GAPS = 0;
  private static final int REACH = 1;
  private static final int WIDTH = 2;

  /** Stands in the key of a {@link Wide}. */
  private static final long WIDE = -1;

  private record Wide(long gap, long length, Marker<?> marker) {}

  private Extents() {
    super(WIDTH);
  }

  static long word(long gap, long length) {
    return (gap | length) > Integer.MAX_VALUE ? WIDE : gap << Integer.SIZE | length;
  }

  static Object value(long gap, long length, Marker<?> marker) {
    return word(gap, length) == WIDE ? new Wide(gap, length, marker) : marker;
  }

  static long gap(Node<?, Object> leaf, int index) {
    long word = leaf.packedSecond(index);
    return word == WIDE ? ((Wide) leaf.value(index)).gap : word >> Integer.SIZE;
  }

  static long length(Node<?, Object> leaf, int index) {
    long word = leaf.packedSecond(index);
    return word == WIDE ? ((Wide) leaf.value(index)).length : (int) word;
  }

  @SuppressWarnings("unchecked") // A tree has the handles of one index.
  static <V extends @Nullable Object> Marker<V> marker(Node<?, Object> leaf, int index) {
    Object value = leaf.value(index);
    return (Marker<V>) (leaf.packedSecond(index) == WIDE ? ((Wide) value).marker : value);
  }

  /** Returns the sum of the gaps in an entry of a leaf or branch. */
  static long gaps(Node<Pair<Long, Long>, Object> node, int index) {
    return node.isLeaf() ? gap(node, index) : ofChild(node, index, GAPS);
  }

  /** Returns the latest end in an entry of a leaf or branch, counted from the start before it. */
  static long reach(Node<Pair<Long, Long>, Object> node, int index) {
    return node.isLeaf() ? gap(node, index) + length(node, index) : ofChild(node, index, REACH);
  }

  private static long ofChild(Node<Pair<Long, Long>, Object> branch, int child, int figure) {
    return INSTANCE.of(branch)[WIDTH * (base(branch.size()) + child) + figure];
  }

  /** Returns the sum of the gaps in the entries before one that exists. */
  static long gapsBefore(Node<Pair<Long, Long>, Object> node, int index) {
    long sum = 0;
    if (node.isLeaf()) {
      for (int i = 0; i < index; i++) {
        sum += gap(node, i);
      }
      return sum;
    }
    long[] digests = INSTANCE.of(node);
    for (int place = base(node.size()) + index; place > ROOT; place /= 2) {
      // An odd place has a sibling on its left. The mask spares a branch.
      sum += digests[WIDTH * (place - 1) + GAPS] & -(place & 1);
    }
    return sum;
  }

  /** Returns the first child of a branch whose last start is after an offset, or else the last. */
  static int childAfter(Node<Pair<Long, Long>, Object> branch, long offset) {
    long[] digests = INSTANCE.of(branch);
    if (offset >= digests[WIDTH * ROOT + GAPS]) {
      return branch.size() - 1;
    }
    int place = ROOT;
    int base = base(branch.size());
    for (long left = offset; place < base; ) {
      long gaps = digests[WIDTH * 2 * place + GAPS];
      long goesRight = ~(left - gaps) >> 63;
      left -= gaps & goesRight;
      place = 2 * place - (int) goesRight;
    }
    return place - base;
  }

  /** Returns the latest end under a root, or 0. */
  static long reach(Node<Pair<Long, Long>, Object> root) {
    if (!root.isLeaf()) {
      return INSTANCE.of(root)[WIDTH * ROOT + REACH];
    }
    long[] digest = new long[WIDTH];
    INSTANCE.digest(root, digest, 0);
    return digest[REACH];
  }

  @Override
  protected void digest(Node<Pair<Long, Long>, Object> leaf, long[] digests, int at) {
    long start = 0;
    long reach = 0;
    for (int i = 0; i < leaf.size(); i++) {
      start += gap(leaf, i);
      reach = Math.max(reach, start + length(leaf, i));
    }
    digests[at + GAPS] = start;
    digests[at + REACH] = reach;
  }

  @Override
  protected void combine(long[] digests, int at, int left, int right) {
    long reach = Math.max(digests[left + REACH], digests[left + GAPS] + digests[right + REACH]);
    digests[at + GAPS] = digests[left + GAPS] + digests[right + GAPS];
    digests[at + REACH] = reach;
  }
}
