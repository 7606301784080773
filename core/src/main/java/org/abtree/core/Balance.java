package org.abtree.core;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.BigIntegerMath;
import com.google.common.primitives.ImmutableLongArray;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The rule that says when a node splits and when it fuses with a sibling. Under either rule all
 * leaves lie at one depth, and a branch other than the root has from {@code a} to {@code b}
 * children. Instances are immutable.
 */
public final class Balance {
  final int a;
  final int b;
  final boolean byWeight;

  // Limits on a node's load, by height.
  private final long[] least;
  private final long[] most;

  private Balance(int a, int b, boolean byWeight, long[] least, long[] most) {
    this.a = a;
    this.b = b;
    this.byWeight = byWeight;
    this.least = least;
    this.most = most;
  }

  /**
   * Returns the classical rule: a node has {@code a} to {@code b} entries, and the root at most
   * {@code b}.
   *
   * @throws IllegalArgumentException unless a ≥ 2 and b ≥ 2a − 1
   */
  public static Balance degree(int a, int b) {
    checkArgument(a >= 2, "degree balance needs a >= 2, but a = %s", a);
    checkArgument(b >= 2L * a - 1, "degree balance needs b >= 2a - 1, but a = %s, b = %s", a, b);
    return new Balance(a, b, false, new long[] {a}, new long[] {b});
  }

  /**
   * Returns the rule that limits weights. With γ = √(ab), a node of height h holds at most √b·γ^h
   * items and, unless it is the root, at least √a·γ^h. Ω(γ^h) updates pass through a node between
   * two of its repairs, which pays for split and fuse hooks that cost as much as the node's weight.
   *
   * @throws IllegalArgumentException unless a ≥ 2 and b ≥ 16a
   */
  public static Balance weight(int a, int b) {
    checkArgument(a >= 2, "weight balance needs a >= 2, but a = %s", a);
    checkArgument(b >= 16L * a, "weight balance needs b >= 16a, but a = %s, b = %s", a, b);
    long step = (long) a * b;
    return new Balance(
        a, b, true, limits(a, step, RoundingMode.CEILING), limits(b, step, RoundingMode.FLOOR));
  }

  /** Returns √(factor·step^h) for h = 1, 2, …, ending with a limit that no tree comes near. */
  private static long[] limits(int factor, long step, RoundingMode rounding) {
    BigInteger unreachable = BigInteger.ONE.shiftLeft(Integer.SIZE + 1);
    ImmutableLongArray.Builder limits = ImmutableLongArray.builder();
    BigInteger square = BigInteger.valueOf(factor);
    BigInteger limit;
    do {
      square = square.multiply(BigInteger.valueOf(step));
      limit = BigIntegerMath.sqrt(square, rounding).min(unreachable);
      limits.add(limit.longValueExact());
    } while (!limit.equals(unreachable));
    return limits.build().toArray();
  }

  private static long limit(long[] limits, Node<?, ?> node) {
    return limits[Math.min(node.height, limits.length) - 1];
  }

  /**
   * Returns the capacity for a node that is full: a multiple of its size, or all that it can ever
   * need.
   */
  int grownCapacity(int size) {
    long limit = most[0] + 1;
    long wanted = size == 0 ? 1 : size < 12 ? 12 : size < 24 ? 4L * size : 2L * size;
    return (int) (size < limit && 3 * wanted > 2 * limit ? limit : wanted);
  }

  /** Whether one split or fuse brings a leaf with so many items back into balance. */
  boolean canRepair(int leafSize) {
    return leafSize > 0 && leafSize <= most[0] + most[0] / 2;
  }

  boolean isOverfull(Node<?, ?> node) {
    return byWeight ? node.weight > limit(most, node) : node.size > b;
  }

  boolean isUnderfull(Node<?, ?> node) {
    return byWeight ? node.weight < limit(least, node) : node.size < a;
  }

  /** Whether a node that has just been fused splits again, which makes the fuse a share. */
  boolean needsShare(Node<?, ?> fused) {
    return byWeight ? 4L * fused.weight > 3 * limit(most, fused) : isOverfull(fused);
  }

  /** Whether a bulk build closes this node, far enough from both limits for updates to come. */
  boolean isFilled(Node<?, ?> node) {
    return byWeight ? 2L * node.weight >= limit(most, node) : node.size >= b - b / 4;
  }

  /**
   * Returns the number of entries that stay in the left half of a split. Under degree balance, the
   * half at an end where input keeps arriving gets more of the room.
   *
   * @param grownAt the entry that came last, or −1
   */
  int splitPoint(Node<?, ?> node, int grownAt) {
    if (!byWeight || node.isLeaf()) {
      int bias = byWeight ? 0 : (node.size / 2 - a) * 3 / 4;
      return node.size / 2 + (grownAt == 0 ? -bias : grownAt == node.size - 1 ? bias : 0);
    }
    int middle = node.indexAt(node.weight / 2);
    int before = node.offset(middle);
    int after = node.weight - node.offset(middle + 1);
    return before >= after ? middle : middle + 1;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Balance that && a == that.a && b == that.b && byWeight == that.byWeight;
  }

  @Override
  public int hashCode() {
    return Objects.hash(a, b, byWeight);
  }

  /** Returns the call that makes this rule, such as {@code degree(2, 3)}. */
  @Override
  public String toString() {
    return (byWeight ? "weight(" : "degree(") + a + ", " + b + ")";
  }
}
