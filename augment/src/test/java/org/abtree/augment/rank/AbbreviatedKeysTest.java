package org.abtree.augment.rank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.chrono.ThaiBuddhistDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.abtree.core.AbbreviatedOrder;
import org.abtree.core.Balance;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keys of each abbreviated type behave as they do in a {@link TreeMap}. */
class AbbreviatedKeysTest {
  private static final long[] LONGS = {Long.MIN_VALUE, Long.MAX_VALUE, -1, 0, 1L << 33, -1L << 33};
  private static final double[] DOUBLES = {
    -0.0,
    0.0,
    Double.NaN,
    Double.longBitsToDouble(-1),
    Double.NEGATIVE_INFINITY,
    Double.POSITIVE_INFINITY,
    Double.MIN_VALUE
  };
  private static final String LETTERS = "\0ab\u00fe\u00ff\u0100\u4e00\ud83d\uffff";

  private static final List<BiFunction<NavigableMap<Object, Object>, Object, Object>> LOOKUPS =
      List.of(
          NavigableMap::get,
          NavigableMap::floorKey,
          NavigableMap::lowerKey,
          NavigableMap::ceilingKey,
          NavigableMap::higherKey,
          (map, key) -> map.tailMap(key, true).values().stream().findFirst().orElse(null));

  private static long number(Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> LONGS[random.nextInt(LONGS.length)] + random.nextInt(3) - 1;
      case 1 -> random.nextLong();
      default -> random.nextInt(200) - 100;
    };
  }

  private static double real(Random random) {
    return random.nextBoolean() ? DOUBLES[random.nextInt(DOUBLES.length)] : number(random) / 3.0;
  }

  private static String text(Random random) {
    StringBuilder text = new StringBuilder("https://a.example/".repeat(random.nextInt(3)));
    for (int left = random.nextInt(12); left > 0; left--) {
      text.append(LETTERS.charAt(random.nextInt(random.nextBoolean() ? 2 : LETTERS.length())));
    }
    return text.toString();
  }

  private static Instant instant(Random random) {
    return Instant.ofEpochSecond(number(random) % (1L << 40), random.nextInt(3) * 499_999_999L);
  }

  private static LocalDateTime dateTime(Random random) {
    return LocalDateTime.ofInstant(instant(random), ZoneOffset.UTC);
  }

  private static LocalDate date(Random random) {
    return LocalDate.ofEpochDay(number(random) % 100_000);
  }

  private static ZoneOffset zone(Random random) {
    return ZoneOffset.ofHours(random.nextInt(3) - 1);
  }

  private static Named<Function<Random, Object>> type(String name, Function<Random, Object> keys) {
    return Named.of(name, keys);
  }

  static Stream<Named<Function<Random, Object>>> types() {
    return Stream.of(
        type("Long", r -> number(r)),
        type("Integer", r -> (int) number(r)),
        type("Short", r -> (short) number(r)),
        type("Byte", r -> (byte) number(r)),
        type("Character", r -> (char) number(r)),
        type("Double", r -> real(r)),
        type("Float", r -> (float) real(r)),
        type("String", r -> text(r)),
        type("UUID", r -> new UUID(number(r), number(r) % 3)),
        type("Instant", r -> instant(r)),
        type("Duration", r -> Duration.ofSeconds(number(r) / 2, r.nextInt(3))),
        type("LocalTime", r -> LocalTime.MIDNIGHT.plusNanos(number(r))),
        type("LocalDate", r -> date(r)),
        type("LocalDateTime", r -> dateTime(r)),
        type("OffsetDateTime", r -> instant(r).atOffset(zone(r))),
        type("ZonedDateTime", r -> instant(r).atZone(zone(r))),
        type("two calendars", r -> r.nextInt(30) > 0 ? date(r) : ThaiBuddhistDate.from(date(r))),
        type("BigDecimal", r -> BigDecimal.valueOf(number(r) * 10, r.nextInt(2))));
  }

  @ParameterizedTest
  @MethodSource("types")
  @SuppressWarnings("unchecked")
  void callersGetBackWhatATreeMapGives(Function<Random, Object> keys) {
    for (int round = 0; round < 4; round++) {
      Random random = new Random(round);
      Comparator<Object> order =
          round < 2 ? null : (Comparator<Object>) (Comparator<?>) Comparator.<Long>reverseOrder();
      NavigableMap<Object, Object> model = new TreeMap<>(order);
      OrderStatisticMap<Object, Object> map =
          OrderStatisticMap.create(
              order, Balance.degree(round % 2 == 0 ? 2 : 20, 40 - 37 * (1 - round % 2)));
      for (int step = 0; step < 3000; step++) {
        Object key = keys.apply(random);
        for (var lookup : LOOKUPS) {
          assertSame(lookup.apply(model, key), lookup.apply(map, key));
        }
        Object victim = model.ceilingKey(key);
        if (step < 1500 == (step % 4 != 0)) {
          assertSame(model.put(key, key), map.put(key, key));
        } else if (victim != null) {
          assertSame(model.remove(victim), map.remove(victim));
        }
        if (step % 300 == 299) {
          map.checkInvariants();
          Iterator<Object> own = map.keySet().iterator();
          model.keySet().forEach(expected -> assertSame(expected, own.next()));
          checkRefusals(model, map);
        }
      }
    }
  }

  private static void checkRefusals(Map<Object, Object> model, NavigableMap<Object, Object> map) {
    if (model.isEmpty()) {
      return;
    }
    Object foreign = map.firstKey() instanceof Long ? (Object) 1 : (Object) 1L;
    for (Object bad : new Object[] {null, foreign, new Object()}) {
      var refusal = assertThrows(RuntimeException.class, () -> model.get(bad)).getClass();
      LOOKUPS.forEach(lookup -> assertThrows(refusal, () -> lookup.apply(map, bad)));
      assertThrows(refusal, () -> map.put(bad, 0));
      assertThrows(refusal, () -> map.remove(bad));
    }
    assertEquals(model, map);
  }

  @ParameterizedTest
  @MethodSource("types")
  @SuppressWarnings({"unchecked", "rawtypes"})
  void theNaturalAbbreviationsNeverFallAndTellMostKeysApart(Function<Random, Object> keys) {
    AbbreviatedOrder<Object> order = (AbbreviatedOrder) AbbreviatedOrder.<Long>natural();
    Random random = new Random(1);
    List<Object> sorted = new ArrayList<>();
    while (sorted.size() < 2000) {
      sorted.add(keys.apply(random));
    }
    sorted.sort(order);
    for (int i = 1; i < sorted.size(); i++) {
      long before = order.abbreviate(sorted.get(i - 1));
      long after = order.abbreviate(sorted.get(i));
      assertTrue(
          order.compare(sorted.get(i - 1), sorted.get(i)) == 0 ? before == after : before <= after);
    }
    long distinct = sorted.stream().mapToLong(order::abbreviate).distinct().count();
    assertTrue(sorted.get(0) instanceof BigDecimal ? distinct == 1 : distinct > 150, distinct + "");
  }
}
