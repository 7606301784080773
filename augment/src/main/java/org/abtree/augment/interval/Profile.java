package org.abtree.augment.interval;

import java.util.Arrays;
import org.abtree.augment.internal.fold.Folder;
import org.abtree.core.Node;
import org.jspecify.annotations.Nullable;

/**
 * The depths from one coordinate up to another, relative to the depth before the first. A profile
 * is filled from left to right. Lengths are unsigned, and so cannot overflow.
 *
 * <p>A <i>stretch</i> reaches from one endpoint to the next. No delta is 0, so neighbouring
 * stretches differ in depth, and a run at the minimum is always a single stretch.
 */
final class Profile {
  /** Refills the profiles that it is given, so that an update allocates none. */
  static final Folder<Long, Long, Profile> FOLDER =
      new Folder<>() {
        @Override
        public Profile fold(Node<Long, Long> leaf, int from, int to, @Nullable Profile spare) {
          Profile profile = spare != null ? spare : new Profile();
          profile.startAt(from == to ? 0 : leaf.packedKey(from));
          for (int i = from; i < to; i++) {
            profile.extend(leaf.packedKey(i));
            profile.sum += leaf.value(i);
          }
          return profile;
        }

        @Override
        public Profile combine(Profile left, Profile right, @Nullable Profile spare) {
          Profile profile = (spare != null ? spare : new Profile()).setTo(left);
          profile.extend(right.first);
          profile.append(right);
          return profile;
        }

        @Override
        public Profile copy(Profile fold) {
          return new Profile().setTo(fold);
        }
      };

  long first;
  long last;

  /** The sum of the deltas, which is the depth from {@link #last} on. */
  long sum;

  long min;
  long max;

  // The length of all stretches at the least depth, and that of the longest.
  private long lengthAtMin;
  long longestAtMin;

  /** Makes this a profile that has no stretch yet. */
  Profile startAt(long start) {
    first = start;
    last = start;
    sum = 0;
    min = Long.MAX_VALUE;
    max = Long.MIN_VALUE;
    lengthAtMin = 0;
    longestAtMin = 0;
    return this;
  }

  private Profile setTo(Profile other) {
    first = other.first;
    last = other.last;
    sum = other.sum;
    min = other.min;
    max = other.max;
    lengthAtMin = other.lengthAtMin;
    longestAtMin = other.longestAtMin;
    return this;
  }

  /** Returns the greatest depth, or 0 if there is no stretch. */
  long maxDepth() {
    return first == last ? 0 : max;
  }

  /** Returns the length at a depth above 0. */
  long covered() {
    return last - first - (min > 0 ? 0 : lengthAtMin);
  }

  /** Adds a stretch at the present depth, unless it would be empty. */
  void extend(long end) {
    if (end != last) {
      include(end, sum, sum, end - last, end - last);
    }
  }

  /** Adds a profile that starts where this one ends. */
  void append(Profile next) {
    if (next.last != last) {
      include(next.last, sum + next.min, sum + next.max, next.lengthAtMin, next.longestAtMin);
    }
    sum += next.sum;
  }

  private void include(long end, long partMin, long partMax, long length, long longest) {
    // Masks take the place of branches, which the processor would guess wrong half of the time.
    long keeps = partMin < min ? 0 : -1;
    long adds = partMin > min ? 0 : -1;
    lengthAtMin = (lengthAtMin & keeps) + (length & adds);
    // Adding the sign bit makes a signed comparison an unsigned one.
    longestAtMin =
        Math.max((longestAtMin & keeps) + Long.MIN_VALUE, (longest & adds) + Long.MIN_VALUE)
            - Long.MIN_VALUE;
    min = Math.min(min, partMin);
    max = Math.max(max, partMax);
    last = end;
  }

  private long[] figures() {
    return new long[] {first, last, sum, min, max, lengthAtMin, longestAtMin};
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Profile that && Arrays.equals(figures(), that.figures());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(figures());
  }
}
