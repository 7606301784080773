package org.abtree.core;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * An order whose keys are stored unboxed, each packed into one {@code long}. Pass one wherever a
 * structure takes a comparator. Keys compare as their packed forms do, and null is refused with a
 * {@link NullPointerException}. A structure hands back keys that are equal to the ones it was
 * given, not the same objects.
 *
 * @param <K> the type of the keys
 */
public final class PackedOrder<K> implements Comparator<K>, Serializable {
  private static final long serialVersionUID = 1;

  private static final PackedOrder<Long> LONGS = builtIn(Kind.LONGS);
  private static final PackedOrder<Integer> INTS = builtIn(Kind.INTS);
  private static final PackedOrder<Double> DOUBLES = builtIn(Kind.DOUBLES);

  /** Packs a key. */
  @SuppressWarnings("serial") // Serializable if the caller's function is.
  private final ToLongFunction<? super K> pack;

  /** Unpacks a key. */
  @SuppressWarnings("serial")
  private final LongFunction<? extends K> unpack;

  /** Whether packed forms are complemented, which reverses their order. */
  private final boolean reversed;

  private PackedOrder(
      ToLongFunction<? super K> pack, LongFunction<? extends K> unpack, boolean reversed) {
    this.pack = requireNonNull(pack, "pack");
    this.unpack = requireNonNull(unpack, "unpack");
    this.reversed = reversed;
  }

  /** For Kryo, which then sets the fields. */
  @SuppressWarnings({"UnusedMethod", "unchecked"})
  private PackedOrder() {
    this(Kind.LONGS, (LongFunction<K>) Kind.LONGS, false);
  }

  @SuppressWarnings("unchecked") // Each constant pairs a kind with the type that it unpacks.
  private static <K> PackedOrder<K> builtIn(Kind kind) {
    return (PackedOrder<K>) new PackedOrder<Object>(kind, kind, false);
  }

  /** Returns the natural order of {@code Long}, in which a key is its own packed form. */
  public static PackedOrder<Long> longs() {
    return LONGS;
  }

  /** Returns the natural order of {@code Integer}. */
  public static PackedOrder<Integer> ints() {
    return INTS;
  }

  /** Returns the order of {@link Double#compare}: −0.0 comes before 0.0, and NaN last. */
  public static PackedOrder<Double> doubles() {
    return DOUBLES;
  }

  /**
   * Returns the order of the values of {@code pack}, such as {@code of(LocalDate::toEpochDay,
   * LocalDate::ofEpochDay)}. {@code unpack} must undo {@code pack}, as the packed form is all that
   * is kept of a key. The order is serializable if both functions are.
   */
  public static <K> PackedOrder<K> of(
      ToLongFunction<? super K> pack, LongFunction<? extends K> unpack) {
    return new PackedOrder<>(pack, unpack, false);
  }

  /** Returns the form in which {@code key} is stored. */
  public long pack(K key) {
    long packed = pack.applyAsLong(requireNonNull(key, "a packed key cannot be null"));
    return reversed ? ~packed : packed;
  }

  /** Returns the key that is stored as {@code packed}. */
  public K unpack(long packed) {
    return unpack.apply(reversed ? ~packed : packed);
  }

  /** Compares the packed forms of two keys. */
  @Override
  public int compare(K left, K right) {
    return Long.compare(pack(left), pack(right));
  }

  /** Returns the opposite order, which is stored unboxed too. */
  @Override
  public PackedOrder<K> reversed() {
    return new PackedOrder<>(pack, unpack, !reversed);
  }

  /** Returns whether {@code other} is made of the very same functions; see {@link Sameness}. */
  boolean isSame(PackedOrder<?> other) {
    return Sameness.holds(pack, other.pack)
        && Sameness.holds(unpack, other.unpack)
        && reversed == other.reversed;
  }

  /** Returns whether {@code other} has equal functions and the same direction. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PackedOrder<?> that
        && pack.equals(that.pack)
        && unpack.equals(that.unpack)
        && reversed == that.reversed;
  }

  @Override
  public int hashCode() {
    return Objects.hash(pack, unpack, reversed);
  }

  static long packDouble(double key) {
    return flipNegative(Double.doubleToLongBits(key));
  }

  /** The bits of negative doubles run backwards; this turns them round, and undoes itself. */
  private static long flipNegative(long bits) {
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    if (pack == null || unpack == null) {
      throw new InvalidObjectException("bad stored PackedOrder: a function is missing");
    }
  }

  /** One class for the three built-in orders keeps the calls to them monomorphic. */
  // The names are frozen: they are part of the stored form.
  private enum Kind implements ToLongFunction<Object>, LongFunction<Object> {
    LONGS,
    INTS,
    DOUBLES;

    @Override
    public long applyAsLong(Object key) {
      if (this == LONGS) {
        return (Long) key;
      }
      return this == INTS ? (Integer) key : packDouble((Double) key);
    }

    @Override
    public Object apply(long packed) {
      if (this == LONGS) {
        return packed;
      }
      if (this == INTS) {
        return (int) packed;
      }
      return Double.longBitsToDouble(flipNegative(packed));
    }
  }
}
