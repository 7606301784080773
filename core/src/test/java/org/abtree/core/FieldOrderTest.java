package org.abtree.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.Serializable;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.chrono.ThaiBuddhistDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.testing.Streams;
import org.junit.jupiter.api.Test;

/** Compares field orders with the same chains of {@link Comparator}. */
class FieldOrderTest {
  private static final List<Object> INTS =
      List.of(Integer.MIN_VALUE, -1, 0, 1, 1 << 24, (1 << 24) + 1, Integer.MAX_VALUE);
  private static final List<Object> LONGS =
      List.of(Long.MIN_VALUE, -1L, 0L, 1L, 1L << 40, (1L << 40) + 1, Long.MAX_VALUE);
  private static final List<Object> DOUBLES =
      List.of(
          Double.NEGATIVE_INFINITY,
          -1.0,
          -0.0,
          0.0,
          Double.MIN_VALUE,
          Math.nextUp(1.0),
          1.0,
          Double.NaN,
          Double.longBitsToDouble(-1));

  /** The first three are also used as primitives. */
  private static final List<List<Object>> COLUMNS =
      List.of(
          INTS,
          LONGS,
          DOUBLES,
          List.of("", "\0", "a", "a long common prefix 1", "a long common prefix 2", "\u4e00", "b"),
          List.of(Short.MIN_VALUE, (short) 0, Short.MAX_VALUE),
          List.of(Byte.MIN_VALUE, (byte) 1),
          List.of('\0', 'a', '\uffff'),
          List.of(Float.NaN, -0f, 0f, -1f, Float.MAX_VALUE),
          List.of(false, true),
          List.of(DayOfWeek.MONDAY, DayOfWeek.TUESDAY, DayOfWeek.SUNDAY),
          List.of(Instant.MIN, Instant.EPOCH, Instant.ofEpochSecond(0, 1), Instant.MAX),
          List.of(LocalDate.MIN, LocalDate.EPOCH, ThaiBuddhistDate.from(LocalDate.EPOCH)),
          List.of(BigDecimal.ONE, new BigDecimal("1.0"), BigDecimal.TEN));

  private static final List<Comparator<Comparable<Object>>> FIELD_COMPARATORS =
      List.of(
          Comparator.naturalOrder(),
          Comparator.reverseOrder(),
          Comparator.nullsFirst(Comparator.naturalOrder()),
          Comparator.nullsLast(Comparator.comparing(String::valueOf)));

  private record Score(int points, String player) {}

  @Property(seed = "41", tries = 2000)
  @SuppressWarnings("unchecked") // The values of a column can be compared with each other.
  void ordersAndAbbreviatesAsTheSameChainCompares(@ForAll long seed) {
    Random random = new Random(seed);
    int[] columns = random.ints(1 + random.nextInt(4), 0, COLUMNS.size() + 3).toArray();
    FieldOrder<List<Object>> ours = null;
    Comparator<List<Object>> chain = null;
    for (int i = 0; i < columns.length; i++) {
      int at = i;
      Function<List<Object>, Comparable<Object>> field = row -> (Comparable<Object>) row.get(at);
      switch (columns[i] - COLUMNS.size()) {
        case 0 -> {
          ToIntFunction<List<Object>> number = row -> (Integer) row.get(at);
          ours = i == 0 ? FieldOrder.comparingInt(number) : ours.thenComparingInt(number);
          chain = i == 0 ? Comparator.comparingInt(number) : chain.thenComparingInt(number);
        }
        case 1 -> {
          ToLongFunction<List<Object>> number = row -> (Long) row.get(at);
          ours = i == 0 ? FieldOrder.comparingLong(number) : ours.thenComparingLong(number);
          chain = i == 0 ? Comparator.comparingLong(number) : chain.thenComparingLong(number);
        }
        case 2 -> {
          ToDoubleFunction<List<Object>> number = row -> (Double) row.get(at);
          ours = i == 0 ? FieldOrder.comparingDouble(number) : ours.thenComparingDouble(number);
          chain = i == 0 ? Comparator.comparingDouble(number) : chain.thenComparingDouble(number);
        }
        default -> {
          int kind = random.nextInt(2 * FIELD_COMPARATORS.size());
          if (kind < FIELD_COMPARATORS.size()) {
            Comparator<Comparable<Object>> order = FIELD_COMPARATORS.get(kind);
            ours = i == 0 ? FieldOrder.comparing(field, order) : ours.thenComparing(field, order);
            chain = i == 0 ? Comparator.comparing(field, order) : chain.thenComparing(field, order);
          } else {
            ours = i == 0 ? FieldOrder.comparing(field) : ours.thenComparing(field);
            chain = i == 0 ? Comparator.comparing(field) : chain.thenComparing(field);
          }
        }
      }
      while (random.nextBoolean()) {
        ours = ours.reversed();
        chain = chain.reversed();
      }
    }
    List<List<Object>> rows = Stream.generate(() -> row(random, columns)).limit(24).toList();
    assertAlike(chain, ours, rows);
  }

  private static List<Object> row(Random random, int[] columns) {
    Object[] row = new Object[columns.length];
    for (int i = 0; i < row.length; i++) {
      List<Object> values = COLUMNS.get(columns[i] % COLUMNS.size());
      boolean isNull = i > 0 && columns[i] < COLUMNS.size() && random.nextInt(20) == 0;
      row[i] = isNull ? null : values.get(random.nextInt(values.size()));
    }
    return Arrays.asList(row);
  }

  private static void assertAlike(
      Comparator<List<Object>> chain, FieldOrder<List<Object>> ours, List<List<Object>> rows) {
    for (List<Object> left : rows) {
      for (List<Object> right : rows) {
        Integer side = outcome(() -> chain.compare(left, right));
        assertEquals(side, outcome(() -> ours.compare(left, right)));
        int byWords = Long.compare(ours.abbreviate(left), ours.abbreviate(right));
        assertTrue(
            side == null || byWords == 0 || byWords == Integer.signum(side), left + "" + right);
      }
    }
    List<List<Object>> sorted = new ArrayList<>(rows);
    sorted.removeIf(row -> row.contains(null));
    AbTree<List<Object>, Void> tree = new AbTree<>(ours, Trees.TWO_THREE, List.of());
    sorted.forEach(row -> tree.insert(row, null));
    sorted.sort(chain);
    assertEquals(sorted, Trees.list(tree).stream().map(Map.Entry::getKey).toList());
  }

  private static Integer outcome(IntSupplier comparison) {
    try {
      return comparison.getAsInt();
    } catch (NullPointerException nullField) {
      return null;
    }
  }

  @Test
  void theLeadingFieldsTellKeysApart() {
    var board = FieldOrder.comparingInt(Score::points).reversed().thenComparing(Score::player);
    assertRise(board, new Score(9, "zoe"), new Score(7, "anna"), new Score(7, "anne"));
    FieldOrder<long[]> numbers =
        FieldOrder.<long[], Boolean>comparing(row -> row[0] > 0)
            .thenComparing(row -> DayOfWeek.of((int) row[1]))
            .thenComparingLong(row -> row[2]);
    assertRise(
        numbers,
        new long[] {0, 7, 0},
        new long[] {1, 1, -5},
        new long[] {1, 1, 3},
        new long[] {1, 1, 4},
        new long[] {1, 1, 1L << 60},
        new long[] {1, 2, 0});
    assertRise(FieldOrder.<Long>comparingLong(key -> key), Long.MAX_VALUE - 1, Long.MAX_VALUE);
    FieldOrder<Integer> days =
        FieldOrder.<Integer, Integer>comparing(day -> 0).thenComparing(LocalDate::ofEpochDay);
    assertRise(days, 20_000, 20_001);
  }

  @SafeVarargs
  private static <T> void assertRise(FieldOrder<T> order, T... keys) {
    for (int i = 1; i < keys.length; i++) {
      assertTrue(order.abbreviate(keys[i - 1]) < order.abbreviate(keys[i]), "at " + i);
    }
  }

  @Test
  void nullIsRefusedAsAFunctionAndAsAFirstField() {
    assertThrows(NullPointerException.class, () -> FieldOrder.comparingInt(null));
    FieldOrder<Score> byPlayer = FieldOrder.comparing(Score::player);
    assertThrows(NullPointerException.class, () -> byPlayer.abbreviate(new Score(1, null)));
  }

  @Test
  void aLaterFieldThatIsNullIsRefusedOnlyInATie() {
    var ascending = FieldOrder.comparingInt(Score::points).thenComparing(Score::player);
    for (FieldOrder<Score> order : List.of(ascending, ascending.reversed())) {
      AbTree<Score, Void> tree = new AbTree<>(order, Trees.TWO_THREE, List.of());
      for (int points = 0; points < 100; points += 2) {
        Score tied = new Score(points, null);
        tree.put(new Score(points, "ann"), null);
        assertThrows(NullPointerException.class, () -> tree.put(tied, null));
      }
      for (int points = 0; points < 100; points += 2) {
        Score tied = new Score(points, null);
        tree.put(new Score(points + 1, null), null);
        assertThrows(NullPointerException.class, () -> tree.insert(tied, null));
      }
      assertEquals(
          IntStream.range(0, 100).mapToObj(i -> order.equals(ascending) ? i : 99 - i).toList(),
          Trees.list(tree).stream().map(item -> item.getKey().points()).toList());
    }
  }

  @Test
  void travelsAndIsEqualByItsFunctions() throws Exception {
    ToIntFunction<String> length = (ToIntFunction<String> & Serializable) String::length;
    FieldOrder<String> order = FieldOrder.comparingInt(length).reversed();
    assertEquals(order, FieldOrder.comparingInt(length).reversed());
    assertEquals(order.hashCode(), order.reversed().reversed().hashCode());
    assertNotEquals(order, order.reversed());
    @SuppressWarnings("unchecked") // It is what was written.
    var back = (FieldOrder<String>) Streams.read(Streams.write(order));
    assertEquals(order.abbreviate("abc"), back.abbreviate("abc"));
    assertEquals(-1, back.compare("abc", "a"));
    assertThrows(
        UncheckedIOException.class, () -> Streams.write(FieldOrder.comparingInt(String::length)));
  }
}
