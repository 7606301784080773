package org.abtree.augment.internal.depth;

import java.util.Arrays;
import org.abtree.core.Annotation;
import org.abtree.core.Node;

/**
 * The depths from one coordinate up to another, relative to the depth before the first. A profile
 * is filled from left to right, and does not change once it is a node's state.
 *
 * <p>A <i>stretch</i> reaches from one endpoint to the next. No delta is 0, so neighbouring
 * stretches differ in depth, and a run at the minimum is always a single stretch.
 */
public final class Profile {
  private final Measure measure;
  final long first;
  long last;

  /** The sum of the deltas, which is the depth from {@link #last} on. */
  long sum;

  long min = Long.MAX_VALUE;
  long max = Long.MIN_VALUE;

  /**
   * The length that is deeper than the minimum. Keeping this and not the rest means that lengths
   * are only ever added, so those of doubles suffer no cancellation.
   */
  private long aboveMin;

  long longestAtMin;

  /** Starts a profile that has no stretch yet. */
  Profile(Measure measure, long first) {
    this.measure = measure;
    this.first = first;
    this.last = first;
  }

  /** Returns the greatest depth, or 0 if there is no stretch. */
  public long max() {
    return first == last ? 0 : max;
  }

  /** Returns the length at a depth above 0, in the form of the {@link Measure}. */
  public long covered() {
    return min > 0 ? measure.between(first, last) : aboveMin;
  }

  /** Adds a stretch at the present depth, unless it would be empty. */
  void extend(long end) {
    if (end != last) {
      include(end, sum, sum, 0, measure.between(last, end));
    }
  }

  /** Adds a profile that starts where this one ends. */
  void append(Profile next) {
    if (next.last != last) {
      include(next.last, sum + next.min, sum + next.max, next.aboveMin, next.longestAtMin);
    }
    sum += next.sum;
  }

  private void include(long end, long partMin, long partMax, long partAbove, long partLongest) {
    if (partMin < min) {
      min = partMin;
      aboveMin = measure.plus(measure.between(first, last), partAbove);
      longestAtMin = partLongest;
    } else if (partMin == min) {
      aboveMin = measure.plus(aboveMin, partAbove);
      if (Long.compareUnsigned(partLongest, longestAtMin) > 0) {
        longestAtMin = partLongest;
      }
    } else {
      aboveMin = measure.plus(aboveMin, measure.between(last, end));
    }
    max = Math.max(max, partMax);
    last = end;
  }

  private long[] figures() {
    return new long[] {first, last, sum, min, max, aboveMin, longestAtMin};
  }

  /** Keeps in each node the profile from its first endpoint to its last. */
  static final class OfNodes implements Annotation<Long, Long, Profile> {
    final Measure measure;

    OfNodes(Measure measure) {
      this.measure = measure;
    }

    @Override
    public Profile build(Node<Long, Long> node) {
      Profile profile = new Profile(measure, node.size() == 0 ? 0 : node.packedKey(0));
      for (int i = 0; i < node.size(); i++) {
        profile.extend(node.packedKey(i));
        if (node.isLeaf()) {
          profile.sum += node.value(i);
        } else {
          profile.append(node.child(i).state(this));
        }
      }
      return profile;
    }

    @Override
    public Profile copy(Node<Long, Long> node) {
      return node.state(this);
    }

    @Override
    public boolean isValid(Node<Long, Long> node) {
      return Arrays.equals(node.state(this).figures(), build(node).figures());
    }
  }
}
