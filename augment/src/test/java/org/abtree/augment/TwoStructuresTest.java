package org.abtree.augment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Ordering;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.abtree.augment.rank.OrderStatisticMap;
import org.abtree.augment.rank.OrderStatisticMultiset;
import org.abtree.augment.rank.OrderStatisticSet;
import org.abtree.augment.sequence.SummaryList;
import org.abtree.augment.sequence.WeightedList;
import org.abtree.augment.summary.SummaryMap;
import org.abtree.augment.testing.CountsSteps;
import org.abtree.augment.testing.Steps;
import org.abtree.core.Summary;
import org.junit.jupiter.api.Test;

/** What two structures may share, and what a call on both costs. */
class TwoStructuresTest {
  /** Two of these are equal for as long as their prices are. */
  private record Total(Map<String, Long> prices)
      implements Summary<Object, String, Long>, ToLongFunction<String> {
    Total() {
      this(new HashMap<>(Map.of("tea", 3L)));
    }

    @Override
    public long applyAsLong(String item) {
      return prices.get(item);
    }

    @Override
    public Long identity() {
      return 0L;
    }

    @Override
    public Long of(Object key, String item) {
      return applyAsLong(item);
    }

    @Override
    public Long combine(Long left, Long right) {
      return left + right;
    }
  }

  @Test
  void anEqualFunctionIsNotTakenForOnesOwn() {
    List<Function<Total, Summary<Object, String, Long>>> spellings =
        List.of(total -> total, Summary::summingLong, Summary::maxLong);
    for (var spelling : spellings) {
      Total cheap = new Total();
      Total dear = new Total();
      SummaryList<String, Long> cheapList = SummaryList.create(spelling.apply(cheap));
      SummaryList<String, Long> dearList = SummaryList.create(spelling.apply(dear));
      SummaryMap<Integer, String, Long> cheapMap = SummaryMap.create(spelling.apply(cheap));
      SummaryMap<Integer, String, Long> dearMap = SummaryMap.create(spelling.apply(dear));
      WeightedList<String> light = WeightedList.create(cheap);
      WeightedList<String> heavy = WeightedList.create(dear);
      dear.prices.put("tea", 500L);
      List.<List<String>>of(cheapList, dearList, light, heavy).forEach(list -> list.add("tea"));
      List.of(cheapMap, dearMap).forEach(map -> map.put(1, "tea"));
      assertEquals(
          List.of(3L, 3L, 3L),
          List.of(cheapList.summary(), cheapMap.summary(), light.totalWeight()));
      assertEquals(
          List.of(500L, 500L, 500L),
          List.of(dearList.summary(), dearMap.summary(), heavy.totalWeight()));
    }
  }

  @Test
  void aJoinDoesNotBringAnEqualSummaryAlong() {
    Total dear = new Total();
    SummaryList<String, Long> list = SummaryList.create(new Total());
    SummaryList<String, Long> other = SummaryList.create(dear);
    other.addAll(Collections.nCopies(1000, "tea"));
    list.addAll(other);
    dear.prices.put("tea", 500L);
    list.add(500, "tea");
    assertEquals(3003, list.summary());
  }

  @Test
  void aSublistIsUnchangedIfTheSummaryThrows() {
    Total total = new Total(new HashMap<>(Map.of("a", 1L, "b", 2L, "c", 3L)));
    SummaryList<String, Long> list = SummaryList.create(total);
    list.addAll(List.of("c", "b", "a"));
    assertThrows(
        NullPointerException.class,
        () -> list.subList(0, 3).replaceAll(item -> item.equals("a") ? "unknown" : "a"));
    assertEquals(List.of("c", "b", "a"), list);
    total.prices.remove("c");
    assertThrows(NullPointerException.class, () -> list.subList(0, 3).sort(null));
    total.prices.put("c", 3L);
    assertEquals(List.of("c", "b", "a"), list);
    assertEquals(6, list.summary());
  }

  @Test
  void aComparatorThatWritesDuringAJoinLosesNoKey() {
    int[] callsLeft = {-1};
    Runnable[] meddle = new Runnable[1];
    Comparator<Integer> order =
        (a, b) -> {
          if (callsLeft[0]-- == 0) {
            meddle[0].run();
          }
          return a.compareTo(b);
        };
    OrderStatisticMap<Integer, Integer> front = new OrderStatisticMap<>(order);
    OrderStatisticMap<Integer, Integer> back = new OrderStatisticMap<>(order);
    IntStream.range(0, 400).forEach(i -> (i < 200 ? front : back).put(i, i));
    callsLeft[0] = -1;
    back.copy().putAll(front);
    int calls = -1 - callsLeft[0];
    assertTrue(calls > 0);
    for (int call = 0; call < calls; call++) {
      OrderStatisticMap<Integer, Integer> map = back.copy();
      meddle[0] = () -> map.put(999, 0);
      callsLeft[0] = call;
      assertThrows(ConcurrentModificationException.class, () -> map.putAll(front));
      assertEquals(201, map.size());
      assertEquals(999, map.lastKey());
    }
  }

  @Test
  @CountsSteps
  void theNaturalOrderIsKnownInEachSpelling() {
    for (Comparator<Integer> spelling :
        List.of(Comparator.<Integer>naturalOrder(), Ordering.<Integer>natural())) {
      Steps.assertQueriesDoNotScan(
          n -> {
            OrderStatisticMultiset<Integer> low = OrderStatisticMultiset.create();
            OrderStatisticMultiset<Integer> high = OrderStatisticMultiset.create(spelling);
            OrderStatisticSet<Integer> lowSet = new OrderStatisticSet<>();
            OrderStatisticSet<Integer> highSet = new OrderStatisticSet<>(spelling);
            for (int i = 0; i < 20 * n; i++) {
              (i < 10 * n ? low : high).add(i);
              (i < 10 * n ? lowSet : highSet).add(i);
            }
            return i -> {
              assertTrue(low.copy().addAll(high));
              assertTrue(high.copy().addAll(low));
              assertTrue(lowSet.copy().addAll(highSet));
            };
          });
    }
  }

  @Test
  @CountsSteps
  void aSmallSetTakesInALargeOneAtItsOwnCost() {
    Steps.assertQueriesDoNotScan(
        n -> {
          OrderStatisticSet<Integer> large =
              new OrderStatisticSet<>(IntStream.range(0, 10 * n).boxed().toList());
          return i -> {
            OrderStatisticSet<Integer> small = new OrderStatisticSet<>(List.of(-1, i));
            small.addAll(large);
            assertEquals(10 * n + 1, small.size());
          };
        });
  }
}
