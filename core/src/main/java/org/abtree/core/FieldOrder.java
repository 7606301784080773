package org.abtree.core;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * An order by fields, which orders exactly as the same chain of {@link Comparator} calls does, and
 * which a tree searches far faster.
 *
 * <pre>{@code
 * var byScore = FieldOrder.comparingInt(Score::points).reversed().thenComparing(Score::player);
 * }</pre>
 *
 * <p>As many leading fields as fit make up the 64 bits of a key's {@linkplain AbbreviatedOrder
 * abbreviation}, and the first that does not fit fills what is left. An {@code int} takes 32 bits,
 * and so does an {@code Integer}, {@code Short}, {@code Byte}, {@code Character} or {@code Float};
 * an enum or {@code Boolean} takes 16. Any other field takes the rest, and helps if {@link
 * AbbreviatedOrder#natural} lists its class. Only keys that agree in all those bits are compared.
 *
 * <p>Those fields are read for every key, even where the chain would not come to them, so their
 * functions must not throw. As with the chain, a key whose later field is null is refused with a
 * {@link NullPointerException} if it ties with another in the fields before. A tree that already
 * holds such a key may accept one that ties with it, and so may one whose keys have this order only
 * for a part, as in a {@link PairOrder}. The order is serializable if its functions are.
 *
 * @param <T> the type of the keys
 */
public final class FieldOrder<T extends @Nullable Object>
    implements AbbreviatedOrder<T>, Serializable {
  private static final long serialVersionUID = 1;

  /** The fields, in the order in which they are compared. */
  // The name is frozen: it is part of the stored form.
  private final OrderedField[] fields;

  private FieldOrder(OrderedField... fields) {
    this.fields = fields;
  }

  /** Returns the order of an {@code int} field. */
  public static <T extends @Nullable Object> FieldOrder<T> comparingInt(
      ToIntFunction<? super T> field) {
    return new FieldOrder<T>().thenComparingInt(field);
  }

  /** Returns the order of a {@code long} field. */
  public static <T extends @Nullable Object> FieldOrder<T> comparingLong(
      ToLongFunction<? super T> field) {
    return new FieldOrder<T>().thenComparingLong(field);
  }

  /** Returns the order of a {@code double} field, which is that of {@link Double#compare}. */
  public static <T extends @Nullable Object> FieldOrder<T> comparingDouble(
      ToDoubleFunction<? super T> field) {
    return new FieldOrder<T>().thenComparingDouble(field);
  }

  /** Returns the natural order of a field. */
  public static <T extends @Nullable Object, U extends Comparable<? super U>>
      FieldOrder<T> comparing(Function<? super T, ? extends U> field) {
    return new FieldOrder<T>().<U>thenComparing(field);
  }

  /** Returns the order of a field under a comparator. The field may be null if that allows it. */
  public static <T extends @Nullable Object, U extends @Nullable Object> FieldOrder<T> comparing(
      Function<? super T, ? extends U> field, Comparator<? super U> order) {
    return new FieldOrder<T>().<U>thenComparing(field, order);
  }

  /** Returns this order with its ties broken by an {@code int} field. */
  @Override
  public FieldOrder<T> thenComparingInt(ToIntFunction<? super T> field) {
    return then(OrderedField.Type.INT, field);
  }

  /** Returns this order with its ties broken by a {@code long} field. */
  @Override
  public FieldOrder<T> thenComparingLong(ToLongFunction<? super T> field) {
    return then(OrderedField.Type.LONG, field);
  }

  /** Returns this order with its ties broken by a {@code double} field. */
  @Override
  public FieldOrder<T> thenComparingDouble(ToDoubleFunction<? super T> field) {
    return then(OrderedField.Type.DOUBLE, field);
  }

  /** Returns this order with its ties broken by the natural order of a field. */
  @Override
  public <U extends Comparable<? super U>> FieldOrder<T> thenComparing(
      Function<? super T, ? extends U> field) {
    return then(OrderedField.Type.COMPARABLE, field);
  }

  /**
   * Returns this order with its ties broken by a field under a comparator. The field may be null if
   * that allows it. It adds to the abbreviation if the comparator is the natural order, its
   * reverse, a {@link PackedOrder} or an {@link AbbreviatedOrder}. Otherwise the abbreviation ends
   * before it.
   */
  @Override
  public <U extends @Nullable Object> FieldOrder<T> thenComparing(
      Function<? super T, ? extends U> field, Comparator<? super U> order) {
    requireNonNull(field, "field");
    NaturalKeys natural = NaturalKeys.ifNatural(requireNonNull(order, "order"));
    return natural != null
        ? then(new OrderedField(OrderedField.Type.COMPARABLE, field, natural.isReversed()))
        : then(OrderedField.Type.COMPARED, new OrderedField.Compared(field, order));
  }

  private FieldOrder<T> then(OrderedField.Type type, Object function) {
    return then(new OrderedField(type, requireNonNull(function, "field"), false));
  }

  private FieldOrder<T> then(OrderedField field) {
    OrderedField[] more = Arrays.copyOf(fields, fields.length + 1);
    more[fields.length] = field;
    return new FieldOrder<>(more);
  }

  /** Returns the opposite order, in which all fields so far are reversed. */
  @Override
  public FieldOrder<T> reversed() {
    return new FieldOrder<>(
        Arrays.stream(fields).map(OrderedField::reversed).toArray(OrderedField[]::new));
  }

  @Override
  public int compare(T left, T right) {
    int side = 0;
    for (int i = 0; side == 0 && i < fields.length; i++) {
      side = fields[i].compare(left, right);
    }
    return side;
  }

  @Override
  public long abbreviate(T key) {
    return OrderedField.word(fields, key);
  }

  /** Returns whether {@code other} is made of the very same functions; see {@link Sameness}. */
  boolean isSame(FieldOrder<?> other) {
    return Arrays.equals(fields, other.fields, (one, two) -> one.isSame(two) ? 0 : 1);
  }

  /** Returns whether {@code other} has equal functions, in the same order and directions. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FieldOrder<?> that && Arrays.equals(fields, that.fields);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(fields);
  }
}
