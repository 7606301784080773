package org.abtree.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.chrono.ChronoLocalDate;
import java.time.chrono.ChronoLocalDateTime;
import java.time.chrono.Chronology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** No word contradicts {@code compareTo}, for any class that has words or can meet one that has. */
class WordsTest {
  private static final List<Chronology> CALENDARS =
      Chronology.getAvailableChronologies().stream().sorted().toList();

  @Property(seed = "42")
  @SuppressWarnings("unchecked") // The keys of one kind can be compared with each other.
  void wordsFollowTheNaturalOrder(@ForAll long seed) {
    Random random = new Random(seed);
    var order = (AbbreviatedOrder<Object>) (AbbreviatedOrder<?>) AbbreviatedOrder.<String>natural();
    for (Abbreviation kind : EnumSet.complementOf(EnumSet.of(Abbreviation.NONE))) {
      List<Object> keys =
          new ArrayList<>(Stream.generate(() -> key(kind, random)).limit(40).toList());
      var natural = (Comparator<Object>) (Comparator<?>) Comparator.naturalOrder();
      for (Comparator<Object> each : List.of(order, natural, natural.reversed())) {
        AbTree<Object, Void> tree = new AbTree<>(each, Trees.TWO_THREE, List.of());
        keys.forEach(key -> tree.insert(key, null));
        assertEquals(
            keys.stream().sorted(each).toList(),
            Trees.list(tree).stream().map(Map.Entry::getKey).toList());
      }
      keys.sort(natural);
      for (int i = 1; i < keys.size(); i++) {
        int byWords =
            Long.compare(order.abbreviate(keys.get(i - 1)), order.abbreviate(keys.get(i)));
        boolean areEqual = natural.compare(keys.get(i - 1), keys.get(i)) == 0;
        assertTrue(areEqual ? byWords == 0 : byWords <= 0, keys.get(i - 1) + ", " + keys.get(i));
      }
    }
  }

  private static Object key(Abbreviation kind, Random random) {
    long number = number(random);
    return switch (kind) {
      case LONG -> number;
      case INTEGER -> (int) (number ^ (number >> 32));
      case SHORT -> (short) number;
      case BYTE -> (byte) number;
      case CHARACTER -> (char) number;
      case DOUBLE -> Double.longBitsToDouble(number);
      case FLOAT -> Float.intBitsToFloat((int) (number >> 32));
      case STRING -> text(random);
      case UNIQUE_ID -> new UUID(number, number(random));
      case INSTANT -> Instant.ofEpochSecond(number >> 10, random.nextInt(2) * 999_999_999L);
      case DURATION -> Duration.ofSeconds(number, random.nextInt(2) * 999_999_999L);
      case TIME -> time(random);
      case DATE -> date(random);
      case DATE_TIME -> dateTime(random);
      case OFFSET_DATE_TIME -> LocalDateTime.from(dateTime(random)).atOffset(zone(random));
      case ZONED_DATE_TIME -> dateTime(random).atZone(zone(random));
      case NONE -> throw new AssertionError();
    };
  }

  /** Returns a long near zero, near an end, or near a power of two. */
  private static long number(Random random) {
    long base = new long[] {0, Long.MIN_VALUE, 1L << random.nextInt(63)}[random.nextInt(3)];
    return (random.nextBoolean() ? base : -base) + random.nextInt(3) - 1;
  }

  private static String text(Random random) {
    StringBuilder text = new StringBuilder("aaaaaaaaa".substring(random.nextInt(10)));
    for (int left = random.nextInt(4); left > 0; left--) {
      text.append("\0a\u00fe\u00ff\u0100\ud83d\uffff".charAt(random.nextInt(7)));
    }
    return text.toString();
  }

  private static LocalTime time(Random random) {
    return List.of(LocalTime.MIN, LocalTime.of(11, 0), LocalTime.NOON, LocalTime.MAX)
        .get(random.nextInt(4));
  }

  /** Most dates lie within days of each other, in the years that all calendars have. */
  private static ChronoLocalDate date(Random random) {
    return random.nextInt(5) == 0
        ? LocalDate.ofEpochDay(number(random) >> 26)
        : CALENDARS.get(random.nextInt(CALENDARS.size())).dateEpochDay(18_262 + random.nextInt(3));
  }

  private static ChronoLocalDateTime<?> dateTime(Random random) {
    return date(random).atTime(time(random));
  }

  private static ZoneOffset zone(Random random) {
    return ZoneOffset.ofHours(random.nextInt(3) - 1);
  }
}
