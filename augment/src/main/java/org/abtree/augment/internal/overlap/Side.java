package org.abtree.augment.internal.overlap;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.BoundType.CLOSED;
import static com.google.common.collect.BoundType.OPEN;

import com.google.common.collect.BoundType;
import com.google.common.collect.Range;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;

/**
 * The two sides of a {@link Range}. A side lies between points: a closed lower one just before its
 * endpoint and an open one just after it, and upper sides the other way round.
 */
public enum Side {
  LOWER,
  UPPER;

  private static final int UNBOUNDED_TAG = 0;
  private static final int OPEN_TAG = 1;
  private static final int CLOSED_TAG = 2;

  boolean isBounded(Range<?> range) {
    return this == LOWER ? range.hasLowerBound() : range.hasUpperBound();
  }

  <C extends Comparable<? super C>> C endpoint(Range<C> range) {
    return this == LOWER ? range.lowerEndpoint() : range.upperEndpoint();
  }

  /** Returns whether this side, which is bounded, lies just after its endpoint. */
  boolean isAfterEndpoint(Range<?> range) {
    return type(range) == (this == LOWER ? OPEN : CLOSED);
  }

  /** Returns −1 or 1 if this side lies before or after all points, and otherwise 0. */
  int infinity(Range<?> range) {
    return isBounded(range) ? 0 : this == LOWER ? -1 : 1;
  }

  /** Writes a tag for the kind of side, then its endpoint if it has one. */
  public <C extends Comparable<? super C>> void write(Range<C> range, ObjectOutputStream out)
      throws IOException {
    if (isBounded(range)) {
      out.writeByte(type(range) == OPEN ? OPEN_TAG : CLOSED_TAG);
      out.writeObject(endpoint(range));
    } else {
      out.writeByte(UNBOUNDED_TAG);
    }
  }

  /** Reads this side, as a range that is unbounded at the other. */
  @SuppressWarnings("unchecked") // Comparing refuses endpoints of other types.
  public <C extends Comparable<? super C>> Range<C> read(ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    int tag = in.readByte();
    if (tag == UNBOUNDED_TAG) {
      return Range.all();
    }
    checkArgument(
        tag == OPEN_TAG || tag == CLOSED_TAG, "unknown kind of bound %s, or a wrong count", tag);
    return at((C) in.readObject(), tag == OPEN_TAG ? OPEN : CLOSED);
  }

  /** Returns this side of a range, as a range that is unbounded at the other. */
  <C extends Comparable<? super C>> Range<C> alone(Range<C> range) {
    return isBounded(range) ? at(endpoint(range), type(range)) : Range.all();
  }

  private <C extends Comparable<? super C>> Range<C> at(C endpoint, BoundType type) {
    return this == LOWER ? Range.downTo(endpoint, type) : Range.upTo(endpoint, type);
  }

  private BoundType type(Range<?> range) {
    return this == LOWER ? range.lowerBoundType() : range.upperBoundType();
  }
}
