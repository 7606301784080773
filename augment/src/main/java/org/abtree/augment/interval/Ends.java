package org.abtree.augment.interval;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.BoundType.CLOSED;
import static com.google.common.collect.BoundType.OPEN;

import com.google.common.collect.BoundType;
import com.google.common.collect.Range;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Comparator;

/**
 * The two ends of a {@link Range}. An end lies between points: a closed lower end just before its
 * endpoint and an open one just after it, and upper ends the other way round.
 */
enum Ends implements Comparator<Range<?>> {
  LOWER,
  UPPER;

  private static final int UNBOUNDED_TAG = 0;
  private static final int OPEN_TAG = 1;
  private static final int CLOSED_TAG = 2;

  /** Compares ranges by this end alone. */
  @Override
  @SuppressWarnings("unchecked") // Both ranges are of one index.
  public int compare(Range<?> left, Range<?> right) {
    if (!isBounded(left) || !isBounded(right)) {
      return direction() * Boolean.compare(isBounded(right), isBounded(left));
    }
    int byEndpoint = ((Comparable<Object>) endpoint(left)).compareTo(endpoint(right));
    return byEndpoint != 0
        ? byEndpoint
        : direction() * Boolean.compare(type(left) == CLOSED, type(right) == CLOSED);
  }

  /**
   * Returns all that lies beyond this end, which is bounded. Its other end is at the same place.
   */
  <C extends Comparable<? super C>> Range<C> beyond(Range<C> range) {
    BoundType flipped = type(range) == OPEN ? CLOSED : OPEN;
    return this == LOWER
        ? Range.upTo(range.lowerEndpoint(), flipped)
        : Range.downTo(range.upperEndpoint(), flipped);
  }

  /** Writes a tag for the kind of end, then its endpoint if it has one. */
  void write(Range<?> range, ObjectOutputStream out) throws IOException {
    if (isBounded(range)) {
      out.writeByte(type(range) == OPEN ? OPEN_TAG : CLOSED_TAG);
      out.writeObject(endpoint(range));
    } else {
      out.writeByte(UNBOUNDED_TAG);
    }
  }

  /** Reads this end, as a range that is unbounded at the other. */
  @SuppressWarnings("unchecked") // Comparing refuses endpoints of other types.
  <C extends Comparable<? super C>> Range<C> read(ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    int tag = in.readByte();
    if (tag == UNBOUNDED_TAG) {
      return Range.all();
    }
    checkArgument(
        tag == OPEN_TAG || tag == CLOSED_TAG, "unknown kind of bound %s, or a wrong count", tag);
    BoundType type = tag == OPEN_TAG ? OPEN : CLOSED;
    C endpoint = (C) in.readObject();
    return this == LOWER ? Range.downTo(endpoint, type) : Range.upTo(endpoint, type);
  }

  private int direction() {
    return this == LOWER ? -1 : 1;
  }

  private boolean isBounded(Range<?> range) {
    return this == LOWER ? range.hasLowerBound() : range.hasUpperBound();
  }

  private Object endpoint(Range<?> range) {
    return this == LOWER ? range.lowerEndpoint() : range.upperEndpoint();
  }

  private BoundType type(Range<?> range) {
    return this == LOWER ? range.lowerBoundType() : range.upperBoundType();
  }
}
