package org.abtree.core;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Comparator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** One field of a {@link FieldOrder}: how it compares, and which bits it gives to a word. */
@SuppressWarnings({"unchecked", "NullAway"}) // The function has that type, and takes the keys.
// The names are frozen: they are part of the stored form.
record OrderedField(Type type, Object function, boolean isReversed) implements Serializable {
  enum Type {
    INT,
    LONG,
    DOUBLE,
    COMPARABLE,
    COMPARED
  }

  /** The function of a field of the type {@code COMPARED}. */
  record Compared(Function<?, ?> field, Comparator<?> order) implements Serializable {
    Object of(Object key) {
      return ((Function<Object, Object>) field).apply(key);
    }
  }

  /** Ends the word of a key with a null field. Any 16 bits would do that few other words end in. */
  private static final char NULL_MARK = 0xA5C3;

  static boolean mayHaveNull(long word) {
    return (char) word == NULL_MARK;
  }

  OrderedField reversed() {
    return new OrderedField(type, function, !isReversed);
  }

  boolean isSame(OrderedField other) {
    if (function instanceof Compared own && other.function instanceof Compared others) {
      return isReversed == other.isReversed
          && Sameness.holds(own.field, others.field)
          && Sameness.holds(own.order, others.order);
    }
    return type == other.type
        && isReversed == other.isReversed
        && Sameness.holds(function, other.function);
  }

  int compare(@Nullable Object first, @Nullable Object second) {
    Object left = isReversed ? second : first;
    Object right = isReversed ? first : second;
    if (function instanceof Compared own) {
      return ((Comparator<Object>) own.order).compare(own.of(left), own.of(right));
    }
    return type == Type.COMPARABLE
        ? object(left).compareTo(object(right))
        : Long.compare(number(left), number(right));
  }

  private Comparable<Object> object(Object key) {
    return ((Function<Object, Comparable<Object>>) function).apply(key);
  }

  private long number(Object key) {
    if (type == Type.INT) {
      return ((ToIntFunction<Object>) function).applyAsInt(key);
    }
    return type == Type.LONG
        ? ((ToLongFunction<Object>) function).applyAsLong(key)
        : PackedOrder.packDouble(((ToDoubleFunction<Object>) function).applyAsDouble(key));
  }

  /**
   * Lays the fields of a key side by side, from the highest bit down. Only a field that is all
   * there may be followed by another, and keys that can be compared agree on which those are.
   */
  static long word(OrderedField[] fields, @Nullable Object key) {
    long word = 0;
    for (int i = 0, used = 0; i < fields.length && used < Long.SIZE; i++) {
      OrderedField field = fields[i];
      int width = Long.SIZE;
      long bits; // They are signed, and fill the long from its top.
      if (field.type == Type.COMPARABLE) {
        Object value = field.object(key);
        if (value == null && i > 0) {
          return (word | NULL_MARK) ^ Long.MIN_VALUE;
        }
        width = widthOf(requireNonNull(value, "the first field is null"));
        bits = bitsOf(value, used);
      } else if (field.function instanceof Compared own) {
        Object value = own.of(key);
        try {
          bits = bitsOf(value, own.order, used);
        } catch (NullPointerException refusal) {
          if (value != null || i == 0) {
            throw refusal;
          }
          return (word | NULL_MARK) ^ Long.MIN_VALUE;
        }
      } else if (field.type == Type.INT) {
        width = Integer.SIZE;
        bits = field.number(key) << Integer.SIZE;
      } else {
        bits = field.type == Type.LONG ? ofLong(field.number(key), used) : field.number(key);
      }
      long unsigned = (field.isReversed ? ~bits : bits) ^ Long.MIN_VALUE;
      word |= (unsigned & (-1L << (Long.SIZE - width))) >>> used;
      used += width;
    }
    return word ^ Long.MIN_VALUE;
  }

  private static long bitsOf(Object value, Comparator<?> order, int used) {
    if (order instanceof PackedOrder<?> packed) {
      return ofLong(((PackedOrder<Object>) packed).pack(value), used);
    }
    return order instanceof AbbreviatedOrder<?> abbreviated
        ? ((AbbreviatedOrder<Object>) abbreviated).abbreviate(value)
        : 0;
  }

  private static int widthOf(Object value) {
    if (value instanceof Enum || value instanceof Boolean) {
      return Short.SIZE;
    }
    return isSmallInteger(value) || value instanceof Float ? Integer.SIZE : Long.SIZE;
  }

  private static boolean isSmallInteger(Object value) {
    return value instanceof Integer
        || value instanceof Short
        || value instanceof Byte
        || value instanceof Character;
  }

  @SuppressWarnings("EnumOrdinal") // That is how enums compare.
  private static long bitsOf(Object value, int used) {
    if (value instanceof Enum<?> constant) {
      return (long) constant.ordinal() << (Long.SIZE - Short.SIZE) ^ Long.MIN_VALUE;
    }
    if (value instanceof Boolean flag) {
      return flag ? Long.MAX_VALUE : 0;
    }
    if (value instanceof Float number) {
      return ofFloat(number);
    }
    Abbreviation abbreviation = Abbreviation.ofComparable(value);
    long word = abbreviation.of(value, 0);
    if (abbreviation == Abbreviation.LONG || abbreviation == Abbreviation.DATE) {
      return ofLong(word, used);
    }
    return isSmallInteger(value) ? word << Integer.SIZE : word;
  }

  /** Most longs are small, so one that has to be cut short keeps its leading digits, as a float. */
  private static long ofLong(long number, int used) {
    return used == 0 ? number : ofFloat((float) number);
  }

  private static long ofFloat(float number) {
    int bits = Float.floatToIntBits(number);
    return (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE;
  }
}
