package org.abtree.augment.rank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.abtree.testing.Tripwire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The stated costs, counted in comparisons and in bytes. */
class RankBoundsTest {
  private final Tripwire wire = new Tripwire();

  private static List<Integer> evens(int size) {
    return IntStream.range(0, size).mapToObj(i -> 2 * i).toList();
  }

  private void assertSearches(int searches, int size, Runnable operation) {
    // A search may waste a comparison in each node, and needs a few to check bounds and equality.
    double limit = searches * (1.3 * Math.log(size) / Math.log(2) + 5);
    long calls = wire.count(operation);
    assertTrue(calls <= limit, calls + " comparisons among " + size);
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 10_000, 100_000})
  void singleOperationsAreLogarithmicAfterAnyOrderOfArrival(int size) {
    List<Integer> scattered = new ArrayList<>(evens(size));
    Collections.shuffle(scattered, new Random(size));
    for (List<Integer> arrival : List.of(evens(size), Lists.reverse(evens(size)), scattered)) {
      OrderStatisticSet<Integer> set = new OrderStatisticSet<>(wire.<Integer>order());
      OrderStatisticMultiset<Integer> multiset =
          OrderStatisticMultiset.create(wire.<Integer>order());
      arrival.forEach(set::add);
      arrival.forEach(key -> multiset.add(key, 1000));
      OrderStatisticSet<Integer> view = set.subSet(2, 2 * size - 2);
      for (int key : scattered.subList(0, 20)) {
        assertSearches(0, size, () -> assertEquals(key, set.select(key / 2)));
        assertSearches(1, size, () -> assertEquals(key / 2, set.rank(key)));
        assertSearches(1, size, () -> assertTrue(set.contains(key)));
        assertSearches(1, size, () -> assertTrue(set.remove(key)));
        assertSearches(1, size, () -> assertTrue(set.add(key)));
        assertSearches(2, size, () -> assertEquals(key / 2, set.asList().indexOf(key)));
        assertSearches(2, size, () -> assertEquals(size - 2, view.size()));
        assertSearches(3, size, () -> assertNotNull(view.ceiling(key / 2)));
        assertSearches(0, size, () -> assertEquals(key, multiset.select(500L * key + 999)));
        assertSearches(1, size, () -> assertEquals(500L * key, multiset.rank(key)));
        assertSearches(2, size, () -> assertEquals(1000, multiset.setCount(key, 1000)));
      }
      assertSearches(2, size, () -> assertEquals(size - 2, Iterators.size(view.iterator())));
      assertSearches(2, size, () -> assertTrue(set.addAll(List.of(1, 3))));
      assertSearches(2, size, () -> assertTrue(set.removeAll(List.of(1, 3))));
      assertSearches(2, size, () -> assertTrue(multiset.removeAll(List.of(0, 2))));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 10_000, 100_000})
  void sortedInputBuildsAndMergesInLinearTime(int size) {
    List<Integer> odds = Lists.transform(evens(size), key -> key + 1);
    OrderStatisticMap<Integer, Integer> map = new OrderStatisticMap<>(wire.<Integer>order());
    OrderStatisticSet<Integer> set = new OrderStatisticSet<>(wire.<Integer>order());
    OrderStatisticMultiset<Integer> multiset = OrderStatisticMultiset.create(wire.<Integer>order());
    List<Consumer<List<Integer>>> loaders =
        List.of(keys -> map.putAll(Maps.toMap(keys, key -> key)), set::addAll, multiset::addAll);
    for (Consumer<List<Integer>> loader : loaders) {
      assertTrue(wire.count(() -> loader.accept(evens(size))) <= 3L * size);
      assertTrue(wire.count(() -> loader.accept(odds)) <= 6L * size);
    }
    assertEquals(Set.of(2 * size), new HashSet<>(List.of(map.size(), set.size(), multiset.size())));
  }

  @Test
  void anEmptyCollectionAndAChangedCopyAllocateLittle() {
    OrderStatisticSet<Integer> large = new OrderStatisticSet<>(evens(100_000));
    assertTrue(allocatedBy(() -> large.copy().add(1)) < 8000);
    assertTrue(allocatedBy(OrderStatisticMap::new) < 250);
  }

  private static long allocatedBy(Supplier<?> operation) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int run = 0; run < 3; run++) { // The first one loads classes.
      long before = threads.getCurrentThreadAllocatedBytes();
      Object result = operation.get();
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
      assertNotNull(result);
    }
    return least;
  }
}
