package org.abtree.augment.summary;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Iterables;
import com.google.common.testing.SerializableTester;
import com.sun.management.ThreadMXBean;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.abtree.augment.testing.Conformance;
import org.abtree.augment.testing.Joined;
import org.abtree.augment.testing.MapModel;
import org.abtree.augment.testing.Soak;
import org.abtree.augment.testing.Workloads;
import org.abtree.core.Balance;
import org.abtree.core.PackedOrder;
import org.abtree.core.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SummaryMapTest {
  enum Shape {
    DEFAULT,
    TWO_THREE,
    PACKED;

    <K extends Comparable<K>> SummaryMap<K, String, String> create(PackedOrder<K> packed) {
      return switch (this) {
        case DEFAULT -> SummaryMap.create(Joined.INSTANCE);
        case TWO_THREE -> SummaryMap.create(null, Joined.INSTANCE, Balance.degree(2, 3));
        case PACKED -> SummaryMap.create(packed, Joined.INSTANCE);
      };
    }
  }

  /** Its views are those of the map of ranks, whose suite runs on wide trees too. */
  static List<Shape> suiteShapes() {
    return Soak.cases(List.of(Shape.TWO_THREE));
  }

  @ParameterizedTest
  @MethodSource("suiteShapes")
  void passesGuavasSuite(Shape shape) {
    Conformance.assertNavigableMap(() -> shape.create(Conformance.PACKED_STRINGS));
  }

  @Property(seed = "36")
  @SuppressWarnings("unchecked")
  void followsTreeMapAndFoldsInKeyOrder(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    MapModel driver = new MapModel(random);
    driver.exercise(
        shape.create(PackedOrder.ints()),
        twins -> {
          var map = (SummaryMap<Integer, String, String>) twins.actual();
          map.checkInvariants();
          assertEquals(join(twins.model()), map.summary());
          int from = driver.key();
          int to = driver.key();
          boolean first = random.nextBoolean();
          boolean last = random.nextBoolean();
          twins.check(m -> m == map ? map.headSummary(to, last) : join(m.headMap(to, last)));
          twins.check(m -> m == map ? map.tailSummary(from, first) : join(m.tailMap(from, first)));
          twins.check(
              m ->
                  m == map
                      ? map.summary(from, first, to, last)
                      : join(m.subMap(from, first, to, last)));
          twins.check(
              m ->
                  m == map
                      ? map.rank(from)
                      : (int) m.keySet().stream().filter(key -> isBefore(m, key, from)).count());
          if (!map.isEmpty()) {
            int rank = random.nextInt(map.size());
            assertEquals(Iterables.get(twins.model().entrySet(), rank), map.select(rank));
          }
          checkFirstWhere(twins.model(), map, random.nextInt(map.size() + 1));
        });
  }

  private static boolean isBefore(NavigableMap<Integer, ?> map, int key, int other) {
    return map.comparator() == null ? key < other : map.comparator().compare(key, other) < 0;
  }

  @Property(seed = "38")
  void foldsLongsByKey(@ForAll @IntRange(max = 2) int kind, @ForAll long seed) {
    Random random = new Random(seed);
    ToLongFunction<String> number =
        text -> text == null ? Long.MIN_VALUE : text.hashCode() * 0x9E3779B97F4A7C15L;
    var summary =
        List.of(Summary.summingLong(number), Summary.maxLong(number), Summary.minLong(number))
            .get(kind);
    SummaryMap<Integer, String, Long> whole =
        SummaryMap.create(null, summary, Workloads.SHAPES.get(random.nextInt(3)));
    new MapModel(random)
        .exercise(
            whole,
            twins -> {
              whole.checkInvariants();
              var longs = twins.model().values().stream().mapToLong(number).summaryStatistics();
              assertEquals(
                  List.of(longs.getSum(), longs.getMax(), longs.getMin()).get(kind),
                  ((SummaryMap<?, ?, ?>) twins.actual()).summary());
            });
  }

  @Test
  void aSumIsBoxedOnlyAsAResultAndFollowsAValueThatIsPutAgain() {
    SummaryMap<Long, long[], Long> map = SummaryMap.create(Summary.summingLong(cell -> cell[0]));
    List<Long> keys = LongStream.range(0, 5000).boxed().toList();
    keys.forEach(key -> map.put(key, new long[] {1000}));
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    for (Long key : keys) {
      long[] cell = map.get(key);
      cell[0]++;
      map.put(key, cell);
    }
    assertTrue(thread.getCurrentThreadAllocatedBytes() - before < 4 * 5000);
    assertEquals(5000 * 1001, map.summary());
  }

  private static void checkFirstWhere(
      NavigableMap<Integer, String> model, SummaryMap<Integer, String, String> map, int rank) {
    Map.Entry<Integer, String> expected = Iterables.get(model.entrySet(), rank, null);
    if (expected == null) {
      assertNull(map.firstWhere(prefix -> false));
    } else {
      String wanted = join(model.headMap(expected.getKey(), true));
      assertEquals(expected, map.firstWhere(prefix -> prefix.contains(wanted)));
    }
  }

  private static String join(Map<Integer, String> entries) {
    return entries.entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .map(entry -> entry + ";")
        .collect(Collectors.joining());
  }

  @Test
  void aTestThatAlwaysPassesFindsTheFirstEntryIfAny() {
    SummaryMap<Integer, String, String> map = Shape.DEFAULT.create(null);
    assertNull(map.firstWhere(prefix -> true));
    map.putAll(Map.of(1, "a", 2, "b"));
    assertEquals(Map.entry(1, "a"), map.firstWhere(prefix -> true));
    assertEquals(Map.entry(2, "b"), map.descendingMap().firstWhere(prefix -> true));
  }

  @Test
  void copiesDivergeAndEntriesWriteThrough() {
    SummaryMap<Integer, String, String> map = Shape.TWO_THREE.create(null);
    IntStream.range(0, 6).forEach(key -> map.put(key, "a"));
    SummaryMap<Integer, String, String> copy = map.tailMap(4).copy();
    map.entrySet().forEach(entry -> entry.setValue("b"));
    copy.put(9, "c");
    assertEquals("4=b;5=b;", map.tailSummary(3, false));
    assertEquals("4=a;5=a;9=c;", copy.summary());
    assertEquals("4=a;5=a;9=c;", SerializableTester.reserialize(copy).summary());
  }

  @Test
  void aValuePutAgainIsSummarizedAgain() {
    SummaryMap<Integer, StringBuilder, String> map = SummaryMap.create(Joined.INSTANCE);
    map.put(1, new StringBuilder("a"));
    map.put(1, map.get(1).append("b"));
    assertEquals("1=ab;", map.summary());
  }

  /** Its name is still unset when the map that it refers to is read. */
  private static final class Tenant implements Serializable {
    private static final long serialVersionUID = 1;

    final SummaryMap<Integer, Tenant, String> home = SummaryMap.create(Joined.INSTANCE);
    final String name;

    Tenant(String name) {
      this.name = name;
    }

    @Override
    public String toString() {
      return String.valueOf(name);
    }
  }

  @Test
  void aValueInACycleIsSummarizedWhenComplete() {
    Tenant tenant = new Tenant("al");
    tenant.home.put(1, tenant);
    Tenant read = SerializableTester.reserialize(tenant);
    assertSame(read, read.home.get(1));
    assertEquals("1=al;", read.home.summary());
  }
}
