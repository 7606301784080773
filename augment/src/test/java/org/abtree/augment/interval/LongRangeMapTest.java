package org.abtree.augment.interval;

import static java.lang.Long.MAX_VALUE;
import static java.lang.Long.MIN_VALUE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Lists;
import com.google.common.collect.Range;
import com.google.common.collect.RangeMap;
import com.google.common.collect.TreeRangeMap;
import com.google.common.testing.EqualsTester;
import com.google.common.testing.SerializableTester;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.LongSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.augment.interval.LongIntervalIndex.Entry;
import org.abtree.augment.testing.CountsSteps;
import org.abtree.augment.testing.Steps;
import org.abtree.augment.testing.Tampering;
import org.abtree.augment.testing.Workloads;
import org.abtree.core.Balance;
import org.abtree.testing.Tripwire;
import org.junit.jupiter.api.Test;

class LongRangeMapTest {
  private static <V> LongRangeMap<V> empty(boolean narrow) {
    return narrow ? new LongRangeMap<>(Balance.degree(2, 3)) : LongRangeMap.create();
  }

  @Property(seed = "73")
  void agreesWithAMapOfPoints(@ForAll boolean narrow, @ForAll long seed) {
    Random random = new Random(seed);
    LongRangeMap<Integer> map = empty(narrow);
    Map<Long, Integer> model = new HashMap<>();
    BinaryOperator<Integer> function = (old, given) -> old + given == 3 ? null : (old + given) % 3;
    int line = 20 << random.nextInt(6);
    for (int step = 0; step < 600; step++) {
      long start = random.nextInt(line);
      long end = start + random.nextInt(step % 50 == 0 ? line : 5);
      int value = random.nextInt(3);
      int choice = random.nextInt(4);
      List<Integer> met =
          new ArrayList<>(Lists.transform(map.overlapping(start, end), Entry::value));
      switch (choice) {
        case 0 -> map.remove(start, end);
        case 1 -> {
          map.merge(
              start,
              end,
              value,
              (old, given) -> {
                assertEquals(met.remove(0), old);
                return function.apply(old, given);
              });
          assertEquals(List.of(), met);
        }
        default -> map.put(start, end, value);
      }
      for (long point = start; point < end; point++) {
        if (choice == 0) {
          model.remove(point);
        } else {
          model.merge(point, value, choice == 1 ? function : (old, given) -> given);
        }
      }
      for (long point = -1; step % 20 == 0 && point <= 2L * line; point++) {
        assertEquals(model.get(point), map.get(point));
      }
      map.checkInvariants();
    }
  }

  @Property(seed = "74")
  void agreesWithGuavaAtTheEndsOfLong(@ForAll boolean narrow, @ForAll long seed) {
    Random random = new Random(seed);
    LongSupplier coordinates = Workloads.coordinates(random);
    LongRangeMap<Integer> map = empty(narrow);
    RangeMap<Long, Integer> model = TreeRangeMap.create();
    for (int step = 0; step < 300; step++) {
      long one = coordinates.getAsLong();
      long other = step % 10 > 0 && one < MAX_VALUE ? one + 1 : coordinates.getAsLong();
      long start = Math.min(one, other);
      long end = Math.max(one, other);
      assertEquals(model.get(other), map.get(other));
      assertEquals(
          entries(model).stream()
              .filter(e -> start < end && e.start() < end && start < e.end())
              .toList(),
          map.overlapping(start, end));
      if (random.nextInt(3) == 0) {
        map.remove(start, end);
        model.remove(Range.closedOpen(start, end));
      } else if (start < end) {
        map.put(start, end, step % 2);
        model.putCoalescing(Range.closedOpen(start, end), step % 2);
      }
      assertEquals(entries(model), map.stream().toList());
    }
    assertEquals(entries(model), Lists.newArrayList(SerializableTester.reserializeAndAssert(map)));
  }

  private static List<Entry<Integer>> entries(RangeMap<Long, Integer> model) {
    return model.asMapOfRanges().entrySet().stream()
        .map(e -> new Entry<>(e.getKey().lowerEndpoint(), e.getKey().upperEndpoint(), e.getValue()))
        .toList();
  }

  @Test
  void aRefusedCallChangesNothing() {
    LongRangeMap<String> map = LongRangeMap.create();
    map.put(0, 9, "a");
    List<Runnable> reversed =
        List.of(
            () -> map.put(3, 2, "b"),
            () -> map.remove(3, 2),
            () -> map.overlapping(3, 2),
            () -> map.merge(3, 2, "b", String::concat));
    reversed.forEach(call -> assertThrows(IllegalArgumentException.class, call::run));
    assertEquals(
        "the value of [1, 2) is null",
        assertThrows(NullPointerException.class, () -> map.put(1, 2, null)).getMessage());
    assertThrows(NullPointerException.class, () -> map.merge(1, 2, null, String::concat));
    assertThrows(NullPointerException.class, () -> map.merge(20, 30, "b", null));
    assertEquals("[Entry[start=0, end=9, value=a]]", map.toString());
    Tampering.assertRefused(map, 9, -1, "is empty");
  }

  @Test
  void aFunctionOrEqualsThatThrowsChangesNothing() {
    Tripwire wire = new Tripwire();
    record Wired(Tripwire wire, int number) {
      @Override
      public boolean equals(Object other) {
        wire.touch();
        return other instanceof Wired that && number == that.number;
      }

      @Override
      public int hashCode() {
        return number;
      }
    }
    LongRangeMap<Wired> map = empty(true);
    for (int i = 0; i < 20; i++) {
      map.put(3L * i, 3L * i + 2 + i % 2, new Wired(wire, i % 2));
    }
    List<Runnable> updates =
        List.of(
            () -> map.put(4, 13, new Wired(wire, 1)),
            () ->
                map.merge(
                    1,
                    40,
                    new Wired(wire, 0),
                    (old, given) -> {
                      wire.touch();
                      return given;
                    }));
    for (Runnable update : updates) {
      LongRangeMap<Wired> before = map.copy();
      wire.failEachCall(update, () -> assertEquals(before, map));
    }
    assertThrows(
        ConcurrentModificationException.class,
        () ->
            map.merge(
                0,
                1,
                map.get(0),
                (old, given) -> {
                  map.clear();
                  return given;
                }));
    assertTrue(map.isEmpty());
  }

  @Test
  void equalityGoesByContents() {
    List<LongRangeMap<String>> maps = List.of(empty(true), empty(false), empty(false));
    maps.get(0).put(MIN_VALUE, MAX_VALUE, "a");
    maps.get(1).put(0, MAX_VALUE, "a");
    maps.get(1).put(MIN_VALUE, 0, "a");
    maps.get(2).put(MIN_VALUE, MAX_VALUE, "b");
    new EqualsTester()
        .addEqualityGroup(maps.get(0), maps.get(1))
        .addEqualityGroup(maps.get(2))
        .addEqualityGroup(empty(true))
        .testEquals();
  }

  @Test
  @CountsSteps
  void anUpdateDoesNotPayForWhatItSwallows() {
    Steps.assertQueriesDoNotScan(
        n -> {
          LongRangeMap<Integer> map = LongRangeMap.create();
          for (int i = 0; i < n; i++) {
            map.put(i, i + 1, i);
          }
          return i -> {
            LongRangeMap<Integer> copy = map.copy();
            copy.put(i / 2, n, -1);
            copy.merge(i / 4, i / 4 + 3, 1, Integer::sum);
            copy.remove(1, n);
            assertEquals(1, copy.size());
            assertEquals(1, map.overlapping(i, i + 1).size());
          };
        });
  }
}
