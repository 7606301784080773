package org.abtree.core;

import com.google.common.math.LongMath;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.chrono.ChronoLocalDate;
import java.time.chrono.ChronoLocalDateTime;
import java.time.chrono.ChronoZonedDateTime;
import java.time.chrono.IsoChronology;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The final classes of the JDK whose natural order a word can follow, and how. */
enum Abbreviation {
  NONE(Void.class, false),
  LONG(Long.class, true),
  INTEGER(Integer.class, true),
  SHORT(Short.class, true),
  BYTE(Byte.class, true),
  CHARACTER(Character.class, true),
  DOUBLE(Double.class, true),
  FLOAT(Float.class, true),
  UNIQUE_ID(UUID.class, false),
  INSTANT(Instant.class, false),
  DURATION(Duration.class, false),
  TIME(LocalTime.class, true),
  DATE(LocalDate.class, true),
  DATE_TIME(LocalDateTime.class, false),
  OFFSET_DATE_TIME(OffsetDateTime.class, false),
  ZONED_DATE_TIME(ZonedDateTime.class, false),
  STRING(String.class, false);

  static final AbbreviatedOrder<Comparable<Object>> NATURAL_ORDER =
      new AbbreviatedOrder<>() {
        @Override
        public long abbreviate(Comparable<Object> key) {
          return ofComparable(key).of(key, 0);
        }

        @Override
        public int compare(Comparable<Object> left, Comparable<Object> right) {
          return left.compareTo(right);
        }
      };

  /** Dates of other chronologies can be compared with the JDK's, so they get the same words. */
  private static final ClassValue<Abbreviation> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected Abbreviation computeValue(Class<?> type) {
          if (ChronoLocalDate.class.isAssignableFrom(type)) {
            return DATE;
          }
          if (ChronoLocalDateTime.class.isAssignableFrom(type)) {
            return DATE_TIME;
          }
          return ChronoZonedDateTime.class.isAssignableFrom(type) ? ZONED_DATE_TIME : ofClass(type);
        }
      };

  private static final int NANO_BITS = 30;
  private static final long SECONDS_PER_DAY = 86_400;

  private final Class<?> type;

  /** Whether keys of the very class are equal if their words are. */
  final boolean isExact;

  Abbreviation(Class<?> type, boolean isExact) {
    this.type = type;
    this.isExact = isExact;
  }

  /** Returns the abbreviation that a key shares with all that it can be compared with. */
  static Abbreviation ofComparable(Object key) {
    if (key instanceof String) {
      return STRING;
    }
    return key instanceof Long
        ? LONG
        : key instanceof Instant ? INSTANT : BY_CLASS.get(key.getClass());
  }

  /** Returns the abbreviation of the very class of a key. */
  static Abbreviation ofKey(Object key) {
    Abbreviation abbreviation = ofComparable(key);
    return abbreviation.fits(key) ? abbreviation : NONE;
  }

  private static Abbreviation ofClass(Class<?> type) {
    for (Abbreviation abbreviation : values()) {
      if (abbreviation.type == type) {
        return abbreviation;
      }
    }
    return NONE;
  }

  boolean fits(@Nullable Object key) {
    return key != null && key.getClass() == type;
  }

  /** Returns the word of a key; of a string, without its first {@code skip} characters. */
  long of(Object key, int skip) {
    if (key instanceof Long number) {
      return number;
    }
    return key instanceof String text ? ofText(text, skip) : ofOther(key);
  }

  private long ofOther(Object key) {
    return switch (this) {
      case INTEGER -> (Integer) key;
      case SHORT -> (Short) key;
      case BYTE -> (Byte) key;
      case CHARACTER -> (Character) key;
      case DOUBLE -> PackedOrder.packDouble((Double) key);
      case FLOAT -> PackedOrder.packDouble((Float) key);
      case UNIQUE_ID -> ((UUID) key).getMostSignificantBits();
      case INSTANT -> ofInstant((Instant) key);
      case TIME -> ((LocalTime) key).toNanoOfDay();
      case DATE -> ((ChronoLocalDate) key).toEpochDay();
      default -> ofRareTime(key);
    };
  }

  private static long ofInstant(Instant time) {
    return ofTime(time.getEpochSecond(), time.getNano());
  }

  @SuppressWarnings("JavaLocalTimeGetNano") // The seconds come from the whole date and time.
  private long ofRareTime(Object key) {
    if (key instanceof Duration time) {
      return ofTime(time.getSeconds(), time.getNano());
    }
    if (key instanceof OffsetDateTime time) {
      return ofTime(time.toEpochSecond(), time.getNano());
    }
    if (this == DATE_TIME) {
      // Within a day, the chronology is compared before the time.
      ChronoLocalDateTime<?> time = (ChronoLocalDateTime<?>) key;
      int side = time.getChronology().compareTo(IsoChronology.INSTANCE);
      LocalTime clock = side == 0 ? time.toLocalTime() : side < 0 ? LocalTime.MIN : LocalTime.MAX;
      long day = LongMath.saturatedMultiply(time.toLocalDate().toEpochDay(), SECONDS_PER_DAY);
      return ofTime(LongMath.saturatedAdd(day, clock.toSecondOfDay()), clock.getNano());
    }
    if (this == ZONED_DATE_TIME) {
      ChronoZonedDateTime<?> time = (ChronoZonedDateTime<?>) key;
      return ofTime(time.toEpochSecond(), time.toLocalTime().getNano());
    }
    return 0;
  }

  /** Times more than 272 years from the epoch share the word at that end. */
  private static long ofTime(long seconds, int nanos) {
    long word = seconds << NANO_BITS;
    if (word >> NANO_BITS != seconds) {
      return seconds < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
    }
    return word | nanos;
  }

  /** Spells a character below 255 in one byte and any other in three, and keeps the first eight. */
  private static long ofText(String text, int skip) {
    long word = 0;
    int used = 0;
    for (int i = skip; i < text.length() && used < Long.SIZE; i++) {
      long letter = text.charAt(i);
      if (letter < 0xFF) {
        word |= letter << 56 >>> used;
        used += 8;
      } else {
        word |= (0xFF0000 | letter) << 40 >>> used;
        used += 24;
      }
    }
    return word ^ Long.MIN_VALUE;
  }
}
