package org.abtree.augment.internal.coverage;

import org.abtree.augment.internal.fold.Digests;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/**
 * The annotation of {@link Depths}. The digest of some endpoints is their <em>profile</em>: the
 * depths from the first of them up to the last, relative to the depth before the first.
 *
 * <p>A <em>stretch</em> reaches from one endpoint to the next. No delta is 0, so neighbouring
 * stretches differ in depth. Lengths are unsigned, and so cannot overflow. One endpoint has no
 * stretch; its least depth is the greatest long, and its greatest depth the least.
 */
final class Profiles extends Digests<Pair<Long, Long>, @Nullable Void> {
  static final int FIRST = 0;
  static final int LAST = 1;

  /** The sum of the deltas, which is the depth from the last endpoint on. */
  static final int SUM = 2;

  static final int MIN = 3;
  static final int MAX = 4;

  // The length of all stretches at the least depth, and that of the longest.
  static final int LENGTH_AT_MIN = 5;
  static final int LONGEST_AT_MIN = 6;

  static final int WIDTH = 7;
  static final Profiles INSTANCE = new Profiles();

  private Profiles() {
    super(WIDTH);
  }

  @Override
  protected void digest(Node<Pair<Long, Long>, @Nullable Void> leaf, long[] digests, int at) {
    int last = leaf.size() - 1;
    long depth = 0;
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;
    for (int i = 0; i < last; i++) {
      depth += leaf.packedSecond(i);
      min = Math.min(min, depth);
      max = Math.max(max, depth);
    }
    digests[at + SUM] = depth + leaf.packedSecond(last);
    long length = 0;
    long longest = 0;
    depth = 0;
    for (int i = 0; i < last; i++) {
      depth += leaf.packedSecond(i);
      if (depth == min) {
        long stretch = leaf.packedKey(i + 1) - leaf.packedKey(i);
        length += stretch;
        longest = longer(longest, stretch);
      }
    }
    digests[at + FIRST] = leaf.packedKey(0);
    digests[at + LAST] = leaf.packedKey(last);
    digests[at + MIN] = min;
    digests[at + MAX] = max;
    digests[at + LENGTH_AT_MIN] = length;
    digests[at + LONGEST_AT_MIN] = longest;
  }

  /** There are three parts: the left one, the stretch between the two, and the right one. */
  @Override
  protected void combine(long[] digests, int at, int left, int right) {
    long between = digests[left + SUM];
    boolean isPoint = digests[right + FIRST] == digests[right + LAST];
    long rightMin = isPoint ? between : between + digests[right + MIN];
    long rightMax = isPoint ? between : between + digests[right + MAX];
    long min = Math.min(digests[left + MIN], Math.min(between, rightMin));
    long inLeft = ifEqual(digests[left + MIN], min);
    long inRight = ifEqual(rightMin, min);
    long stretch = (digests[right + FIRST] - digests[left + LAST]) & ifEqual(between, min);
    digests[at + FIRST] = digests[left + FIRST];
    digests[at + LAST] = digests[right + LAST];
    digests[at + SUM] = between + digests[right + SUM];
    digests[at + MIN] = min;
    digests[at + MAX] = Math.max(digests[left + MAX], Math.max(between, rightMax));
    digests[at + LENGTH_AT_MIN] =
        (digests[left + LENGTH_AT_MIN] & inLeft)
            + stretch
            + (digests[right + LENGTH_AT_MIN] & inRight);
    digests[at + LONGEST_AT_MIN] =
        longer(
            longer(digests[left + LONGEST_AT_MIN] & inLeft, stretch),
            digests[right + LONGEST_AT_MIN] & inRight);
  }

  /** Returns all ones or none. The processor would guess a branch wrong half of the time. */
  private static long ifEqual(long one, long other) {
    long difference = one ^ other;
    return ~((difference | -difference) >> 63);
  }
}
