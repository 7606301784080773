package org.abtree.augment.rank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.core.Balance;
import org.abtree.testing.Tripwire;
import org.junit.jupiter.api.Test;

/** Counts the comparisons of single calls beside a TreeMap's, and of bulk calls in one order. */
class RankCostsTest {
  private final Tripwire wire = new Tripwire();
  private final Comparator<Integer> order = wire.order();

  @Test
  void eachCallStaysWithinTwoComparisonsOfATreeMap() {
    Map<String, BiConsumer<NavigableMap<Integer, Integer>, Integer>> calls = new LinkedHashMap<>();
    calls.put("put", (map, key) -> map.put(key, key));
    calls.put("get", (map, key) -> assertEquals(key, map.get(key)));
    calls.put("floor", (map, key) -> assertEquals(key, map.floorKey(key)));
    calls.put("ceiling", (map, key) -> assertEquals(key, map.ceilingKey(key)));
    calls.put("lower", (map, key) -> assertFalse(key.equals(map.lowerKey(key))));
    calls.put("higher", (map, key) -> assertFalse(key.equals(map.higherKey(key))));
    calls.put("tail", (map, key) -> assertEquals(key, map.tailMap(key).values().iterator().next()));
    calls.put("merge", (map, key) -> map.merge(key, 1, Integer::sum));
    calls.put("compute", (map, key) -> map.compute(key, (same, old) -> 0));
    calls.put("replace", (map, key) -> map.replace(key, 1));
    calls.put("replace if", (map, key) -> map.replace(key, 1, 2));
    calls.put("computeIfPresent", (map, key) -> map.computeIfPresent(key, (same, old) -> null));
    calls.put("putIfAbsent", (map, key) -> map.putIfAbsent(key, key));
    calls.put("remove", (map, key) -> map.remove(key));
    calls.put("computeIfAbsent", (map, key) -> map.computeIfAbsent(key, same -> key));
    calls.put("poll", (map, key) -> assertTrue(map.pollFirstEntry() != null));
    for (int n : new int[] {100, 10_000, 100_000}) {
      List<Integer> keys = new Random(n).ints().distinct().limit(n).boxed().toList();
      NavigableMap<Integer, Integer> peer = new TreeMap<>(order);
      NavigableMap<Integer, Integer> ours = new OrderStatisticMap<>(order);
      calls.forEach(
          (name, call) -> {
            long theirs = wire.count(() -> keys.forEach(key -> call.accept(peer, key)));
            long own = wire.count(() -> keys.forEach(key -> call.accept(ours, key)));
            assertTrue(own <= theirs + 2L * n, name + ": " + own + " against " + theirs);
          });
    }
  }

  @Test
  void aMultisetSearchesOnce() {
    OrderStatisticMultiset<Integer> multiset = OrderStatisticMultiset.create(order);
    IntStream.range(0, 10_000).forEach(multiset::add);
    long search = wire.count(() -> assertEquals(1, multiset.count(777)));
    // After input in order, a write first tries that end of the tree.
    assertEquals(search + 1, wire.count(() -> multiset.add(777, 2)));
    assertEquals(search, wire.count(() -> multiset.add(777, 2)));
    assertEquals(search, wire.count(() -> multiset.remove(777)));
    assertEquals(search, wire.count(() -> multiset.setCount(777, 0)));
  }

  private OrderStatisticSet<Integer> range(int from, int to, int step) {
    OrderStatisticSet<Integer> set = new OrderStatisticSet<>(order);
    set.addAll(IntStream.iterate(from, i -> i < to, i -> i + step).boxed().toList());
    return set;
  }

  @Test
  void setsInTheSameOrderAreMergedOrJoined() {
    int n = 100_000;
    OrderStatisticSet<Integer> all = range(0, n, 1);
    OrderStatisticSet<Integer> even = range(0, n, 2);
    OrderStatisticSet<Integer> few = range(0, n, 1000);
    assertTrue(wire.count(() -> assertTrue(all.containsAll(even))) <= 3L * n);
    assertTrue(wire.count(() -> assertTrue(all.copy().retainAll(even))) <= 4L * n);
    assertTrue(wire.count(() -> assertTrue(all.copy().retainAll(few))) <= 40L * few.size());
    assertTrue(wire.count(() -> assertFalse(few.retainAll(all))) <= 60L * few.size());
    OrderStatisticSet<Integer> middle = range(40_000, 60_000, 1);
    assertTrue(wire.count(() -> middle.addAll(all.tailSet(60_000))) <= 200);
    assertTrue(wire.count(() -> middle.addAll(all.headSet(40_000))) <= 200);
    assertEquals(all, middle);
    middle.checkInvariants();
  }

  @Test
  void aSublistFindsAnElementByItsRank() {
    List<Integer> list = range(0, 100_000, 1).descendingSet().asList().subList(5, 90_000);
    assertTrue(wire.count(() -> assertEquals(89_994, list.indexOf(10_000))) <= 40);
    assertEquals(
        List.of(-1, 0, -1),
        List.of(list.indexOf(9_999), list.lastIndexOf(99_994), list.indexOf(99_995)));
    assertTrue(wire.count(() -> assertTrue(list.contains(10_000))) <= 40);
  }

  private static NavigableSet<Integer> any(Random random, NavigableSet<Integer> empty) {
    int from = random.nextInt(4) * 100;
    int width = 50 << random.nextInt(4);
    random.ints(random.nextInt(2 << random.nextInt(9)), from, from + width).forEach(empty::add);
    return empty;
  }

  @Property(seed = "33", tries = 1000)
  void bulkCallsBetweenViewsAgreeWithTreeSet(@ForAll long seed) {
    Random random = new Random(seed);
    List<OrderStatisticSet<Integer>> ours = new ArrayList<>();
    List<NavigableSet<Integer>> models = new ArrayList<>();
    List<NavigableSet<Integer>> views = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      ours.add(OrderStatisticSet.create(null, Balance.degree(2, 3 + random.nextInt(2))));
      models.add(new TreeSet<>(any(random, ours.get(i))));
      int low = random.nextBoolean() ? -1 : random.nextInt(300);
      int high = random.nextBoolean() ? 999 : low + random.nextInt(400);
      views.add(ours.get(i).subSet(low, true, high, false));
      views.add(models.get(i).subSet(low, true, high, false));
    }
    assertEquals(views.get(1).containsAll(views.get(3)), views.get(0).containsAll(views.get(2)));
    if (random.nextBoolean()) {
      assertEquals(views.get(1).retainAll(views.get(3)), views.get(0).retainAll(views.get(2)));
      assertTrue(views.get(2).containsAll(views.get(0)));
    } else {
      assertEquals(models.get(0).addAll(views.get(3)), ours.get(0).addAll(views.get(2)));
    }
    for (int i = 0; i < 2; i++) {
      assertEquals(List.copyOf(models.get(i)), List.copyOf(ours.get(i)));
      ours.get(i).checkInvariants();
    }
  }

  @Test
  void mapsAndMultisetsJoinOnTooButNotPastTheirBounds() {
    OrderStatisticMap<Integer, Integer> map = new OrderStatisticMap<>(order);
    OrderStatisticMultiset<Integer> multiset = OrderStatisticMultiset.create(order);
    for (int i = 0; i < 1000; i++) {
      map.put(i, -i);
      multiset.add(i, 2);
    }
    OrderStatisticMap<Integer, Integer> otherMap = new OrderStatisticMap<>(order);
    OrderStatisticMultiset<Integer> otherMultiset = OrderStatisticMultiset.create(order);
    assertThrows(IllegalArgumentException.class, () -> otherMap.headMap(999).putAll(map));
    assertThrows(IllegalArgumentException.class, () -> otherMap.tailMap(1).putAll(map));
    assertTrue(wire.count(() -> otherMap.putAll(map)) <= 9);
    assertTrue(wire.count(() -> assertTrue(otherMultiset.addAll(multiset))) <= 9);
    assertEquals(map, otherMap);
    assertEquals(multiset, otherMultiset);
    assertTrue(otherMultiset.containsAll(multiset));
  }
}
