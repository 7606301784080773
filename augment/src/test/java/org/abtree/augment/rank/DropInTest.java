package org.abtree.augment.rank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.BoundType;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import com.google.common.collect.Ordering;
import com.google.common.testing.SerializableTester;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.abtree.core.PackedOrder;
import org.junit.jupiter.api.Test;

/** What a program may rely on in the classes that these replace, beyond Guava's suites. */
class DropInTest {
  private static final Comparator<String> IGNORE_CASE = String.CASE_INSENSITIVE_ORDER;

  private static OrderStatisticSet<Integer> oneToSix() {
    return new OrderStatisticSet<>(List.of(6, 5, 1, 2, 4, 3));
  }

  @Test
  void constructorsTakeTheOrderOfSortedSourcesOnly() {
    SortedMap<String, Integer> source = new TreeMap<>(IGNORE_CASE);
    source.putAll(Map.of("a", 1, "B", 2));
    Map<String, Integer> unsorted = source;
    assertEquals("{a=1, B=2}", new OrderStatisticMap<>(source).toString());
    assertEquals("{B=2, a=1}", new OrderStatisticMap<>(unsorted).toString());
    assertEquals("[a, B]", new OrderStatisticSet<>((SortedSet<String>) source.keySet()).toString());
    assertEquals("[B, a]", new OrderStatisticSet<>(unsorted.keySet()).toString());
    assertEquals("[a, b x 2]", OrderStatisticMultiset.create(List.of("b", "a", "b")).toString());
  }

  @Test
  void comparatorIsTheOneGiven() {
    assertNull(new OrderStatisticSet<String>().comparator());
    assertNull(new OrderStatisticMap<>().descendingMap().descendingMap().comparator());
    Comparator<String> natural = Comparator.naturalOrder();
    assertSame(natural, new OrderStatisticSet<>(natural).comparator());
    assertSame(
        Ordering.natural(), OrderStatisticMultiset.create((Comparator<String>) null).comparator());
    assertEquals(
        PackedOrder.ints().reversed(),
        new OrderStatisticSet<>(PackedOrder.ints()).descendingSet().comparator());
  }

  @Test
  void anEmptyNaturalOrderRefusesWhatItCannotCompare() {
    OrderStatisticMap<Object, String> map = new OrderStatisticMap<>();
    List<Function<Object, ?>> calls =
        List.of(
            map::get,
            map::remove,
            map::containsKey,
            map::rank,
            map::headMap,
            key -> map.put(key, ""));
    for (Function<Object, ?> call : calls) {
      assertThrows(NullPointerException.class, () -> assertNull(call.apply(null)));
      assertThrows(ClassCastException.class, () -> assertNull(call.apply(new Object())));
    }
    assertThrows(ClassCastException.class, () -> map.putAll(Map.of(new Object(), "")));
    assertEquals(Map.of(), map);
  }

  @Test
  void nullIsAKeyIfTheComparatorSaysSo() {
    OrderStatisticSet<String> set = new OrderStatisticSet<>(Comparator.nullsFirst(IGNORE_CASE));
    assertFalse(set.contains(null));
    assertTrue(set.addAll(Arrays.asList("b", null, "a")));
    assertNull(set.first());
    assertEquals(0, set.asList().indexOf(null));
    assertEquals(Set.of("a", "b"), SerializableTester.reserialize(set.tailSet(null, false)));
    assertTrue(set.remove(null));
  }

  @Test
  void theFirstOfEqualKeysStaysWithTheLastValue() {
    OrderStatisticMap<String, Integer> map = new OrderStatisticMap<>(IGNORE_CASE);
    map.put("a", 0);
    map.putAll(new TreeMap<>(Map.of("A", 1, "B", 2, "b", 3)));
    assertEquals("{a=1, B=3}", map.toString());
  }

  @Test
  @SuppressWarnings("ModifyCollectionInEnhancedForLoop")
  void aReplacedValueIsNoConcurrentChange() {
    OrderStatisticMap<Integer, String> map = new OrderStatisticMap<>(Map.of(1, "a", 2, "b"));
    for (Map.Entry<Integer, String> entry : map.entrySet()) {
      map.putAll(Map.of(entry.getKey(), "x"));
      map.replaceAll((key, value) -> value + key);
      assertEquals("x" + entry.getKey(), entry.getValue());
    }
    assertEquals(Map.of(1, "x11", 2, "x2"), map);
  }

  @Test
  void savedEntriesSurviveTheRenumberingOfTheirMap() {
    Map<Integer, String> map = new OrderStatisticMap<>(Map.of(1, "a", 2, "b", 3, "c"));
    List<Map.Entry<Integer, String>> saved = new ArrayList<>(map.entrySet());
    map.clear();
    saved.forEach(entry -> map.put(entry.getKey() + 1, entry.getValue()));
    assertEquals(Map.of(2, "a", 3, "b", 4, "c"), map);
    assertEquals("[1=a, 2=b, 3=c]", saved.toString());
  }

  @Test
  void anEntryReadsThroughWhileItsMapGrows() {
    Map<Integer, String> map = new OrderStatisticMap<>(Map.of(5, "a"));
    Map.Entry<Integer, String> entry = map.entrySet().iterator().next();
    map.put(1, "first");
    map.put(5, "b");
    assertEquals("b", entry.getValue());
  }

  @Test
  void anEntryKeepsItsKeyThroughARollback() {
    Map<Integer, String> map = new OrderStatisticMap<>(Map.of(1, "a", 2, "b", 3, "c", 4, "d"));
    List<Map.Entry<Integer, String>> seen = new ArrayList<>();
    assertThrows(
        ArithmeticException.class,
        () -> map.entrySet().removeIf(entry -> seen.add(entry) && 9 / (3 - entry.getKey()) > 0));
    assertEquals("c", seen.get(2).setValue("new"));
    assertEquals(Map.of(1, "a", 2, "b", 3, "new", 4, "d"), map);
  }

  @Test
  void anEntryFollowsItsKeyUntilThatIsRemoved() {
    OrderStatisticMap<Integer, String> map = new OrderStatisticMap<>(Map.of(5, "a"));
    Map.Entry<Integer, String> entry = map.entrySet().iterator().next();
    map.putAll(Map.of(1, "first", 5, "b"));
    assertEquals("b", entry.setValue("c"));
    assertEquals(Map.of(1, "first", 5, "c"), map);
    map.remove(5);
    assertEquals("c", entry.setValue("d"));
    assertEquals("5=d", entry.toString());
    assertEquals(Map.of(1, "first"), map);
    assertThrows(UnsupportedOperationException.class, () -> map.firstEntry().setValue(""));
    assertThrows(UnsupportedOperationException.class, () -> map.select(0).setValue(""));
  }

  @Test
  void removalInsideALoopNeverSkipsInSilence() {
    for (int victim : oneToSix()) {
      OrderStatisticMap<Integer, Integer> map =
          new OrderStatisticMap<>(Maps.toMap(oneToSix(), key -> key));
      OrderStatisticMultiset<Integer> twice = OrderStatisticMultiset.create(oneToSix());
      twice.addAll(oneToSix());
      for (Collection<Integer> all :
          List.of(oneToSix(), map.copy().keySet(), map.values(), twice)) {
        assertThrows(
            ConcurrentModificationException.class,
            () -> all.forEach(element -> all.remove(element == victim ? victim : 0)));
      }
    }
  }

  @Test
  void aStaleIteratorNeitherRemovesNorSplits() {
    for (Collection<Integer> all : List.of(oneToSix(), OrderStatisticMultiset.create(oneToSix()))) {
      Spliterator<Integer> spliterator = all.spliterator();
      all.remove(6);
      assertEquals(5, spliterator.estimateSize());
      Iterator<Integer> iterator = all.iterator();
      assertEquals(1, iterator.next());
      all.add(0);
      assertThrows(ConcurrentModificationException.class, iterator::remove);
      assertThrows(ConcurrentModificationException.class, spliterator::trySplit);
      assertEquals(List.of(0, 1, 2, 3, 4, 5), List.copyOf(all));
    }
  }

  @Test
  void spliteratorsReportTheirOrder() {
    int sorted =
        Spliterator.ORDERED | Spliterator.SORTED | Spliterator.SIZED | Spliterator.SUBSIZED;
    assertEquals(sorted | Spliterator.DISTINCT, oneToSix().spliterator().characteristics());
    assertEquals(sorted, OrderStatisticMultiset.create(oneToSix()).spliterator().characteristics());
    assertEquals(List.copyOf(oneToSix()), oneToSix().descendingSet().stream().sorted().toList());
    OrderStatisticMap<Integer, String> map = new OrderStatisticMap<>();
    var byKey = map.descendingMap().entrySet().spliterator().getComparator();
    assertTrue(byKey.compare(Map.entry(2, ""), Map.entry(1, "")) < 0);
    assertThrows(IllegalStateException.class, map.values().spliterator()::getComparator);
  }

  @Test
  void aCopyKeepsTheBoundsAndACloneDropsThem() {
    OrderStatisticSet<Integer> set = oneToSix();
    OrderStatisticSet<Integer> copy = set.descendingSet().tailSet(3).copy();
    OrderStatisticSet<Integer> clone = set.descendingSet().tailSet(3).clone();
    OrderStatisticSet<Integer> whole = set.clone();
    set.clear();
    assertEquals(
        "9 is outside the view's range (-inf, 3]",
        assertThrows(IllegalArgumentException.class, () -> copy.add(9)).getMessage());
    clone.add(9);
    assertEquals("[3, 2, 1] [9, 3, 2, 1]", copy + " " + clone);
    assertEquals(oneToSix(), whole);
  }

  @Test
  void copiesOfMapsAndMultisetsDiverge() {
    OrderStatisticMap<Integer, String> map = new OrderStatisticMap<>(Map.of(1, "a", 2, "b"));
    List<Map<Integer, String>> others = List.of(map.copy(), map.clone(), map.headMap(2).clone());
    map.put(1, "changed");
    others.forEach(other -> other.put(3, "c"));
    assertEquals("[{1=a, 2=b, 3=c}, {1=a, 2=b, 3=c}, {1=a, 3=c}]", others.toString());

    OrderStatisticMultiset<Integer> multiset = Shape.TWO_THREE.multiset(PackedOrder.ints());
    multiset.addAll(oneToSix());
    OrderStatisticMultiset<Integer> copy = multiset.copy();
    multiset.add(1, 10);
    copy.checkInvariants();
    assertEquals(List.of(15L, 5L), List.of(multiset.rank(6), copy.rank(6)));
  }

  @Test
  void bulkCallsMayBeGivenAViewOfTheirTarget() {
    OrderStatisticSet<Integer> set = oneToSix();
    assertTrue(set.removeAll(set.headSet(3)));
    assertTrue(set.retainAll(set.subSet(3, 6)));
    assertFalse(set.addAll(set.tailSet(4)));
    assertEquals(Set.of(3, 4, 5), set);
  }

  @Test
  void asListIsLiveAndItsPartsFailFast() {
    OrderStatisticSet<Integer> set = oneToSix();
    List<Integer> list = set.descendingSet().asList();
    List<Integer> part = list.subList(1, 5).subList(1, 3);
    ListIterator<Integer> iterator = list.listIterator(2);
    assertEquals(List.of(4, 3), part);
    assertEquals(5, iterator.previous());
    set.add(7);
    assertEquals(List.of(7, 7, 6), List.of(list.size(), list.get(0), list.lastIndexOf(1)));
    assertEquals(List.of(7, 6), list.stream().limit(2).toList());
    assertThrows(ConcurrentModificationException.class, part::size);
    assertThrows(ConcurrentModificationException.class, iterator::next);
    assertThrows(UnsupportedOperationException.class, list::clear);
  }

  @Test
  void asListSearchesByEquals() {
    OrderStatisticSet<String> set = new OrderStatisticSet<>(IGNORE_CASE);
    set.add("a");
    assertEquals(
        List.of(true, false, false, false),
        Stream.<Object>of("a", "A", null, 1).map(set.asList()::contains).toList());
  }

  @Test
  void multisetCountsPastTheRangeOfInt() {
    OrderStatisticMultiset<String> multiset = OrderStatisticMultiset.create();
    long most = Integer.MAX_VALUE;
    List.of("a", "b", "c").forEach(element -> multiset.add(element, Integer.MAX_VALUE));
    assertEquals(Integer.MAX_VALUE, multiset.size());
    assertEquals(3 * most, multiset.totalCount());
    assertEquals(3 * most / 2, multiset.spliterator().trySplit().estimateSize());
    assertEquals(2 * most, multiset.rank("c"));
    assertEquals("b", multiset.select(2 * most - 1));
    assertEquals("c", multiset.select(2 * most));
    assertEquals("a", multiset.descendingMultiset().quantile(0.7));
    assertThrows(IllegalArgumentException.class, () -> multiset.add("a"));
    assertThrows(IllegalArgumentException.class, () -> multiset.addAll(List.of("0", "c")));
    assertEquals(3 * most, multiset.totalCount());
    assertThrows(
        NoSuchElementException.class,
        () -> multiset.headMultiset("a", BoundType.OPEN).quantile(0.5));
  }

  @Test
  void aChangedCountEndsOnlyTheIterationOfOccurrences() {
    OrderStatisticMultiset<String> multiset = OrderStatisticMultiset.create(List.of("a", "b"));
    for (Multiset.Entry<String> entry : multiset.entrySet()) {
      multiset.add(entry.getElement(), 1000);
      assertEquals(1001, entry.getCount());
    }
    Iterator<String> occurrences = multiset.iterator();
    multiset.setCount("a", 1001);
    assertEquals("a", occurrences.next());
    multiset.setCount("a", 1);
    assertThrows(ConcurrentModificationException.class, occurrences::next);
  }

  @Test
  void aPartOfASetsListFindsOnlyItsOwnElements() {
    OrderStatisticSet<Integer> set = new OrderStatisticSet<>();
    set.addAll(List.of(10, 20, 30, 40, 50));
    List<Integer> part = set.asList().subList(1, 4);
    for (int element = 5; element < 60; element += 5) {
      assertEquals(List.of(20, 30, 40).contains(element), part.contains(element));
      assertEquals(List.of(20, 30, 40).lastIndexOf(element), part.lastIndexOf(element));
    }
  }
}
