package org.abtree.augment.rank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.BoundType;
import com.google.common.collect.Multisets;
import com.google.common.collect.SortedMultiset;
import com.google.common.collect.TreeMultiset;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.augment.testing.MapModel;
import org.abtree.augment.testing.Twins;
import org.abtree.core.PackedOrder;

/** Thousands of operations through nested views, beside the classes that these replace. */
class RankModelTest {
  private static final int KEYS = 200;

  @Property(seed = "31")
  void mapFollowsTreeMap(@ForAll Shape shape, @ForAll long seed) {
    MapModel driver = new MapModel(new Random(seed));
    driver.exercise(
        shape.map(PackedOrder.ints()),
        twins -> {
          var map = (OrderStatisticMap<Integer, String>) twins.actual();
          map.checkInvariants();
          List<Map.Entry<Integer, String>> entries = List.copyOf(twins.model().entrySet());
          assertEquals(entries, IntStream.range(0, map.size()).mapToObj(map::select).toList());
          assertThrows(IndexOutOfBoundsException.class, () -> map.select(entries.size()));
          int key = driver.key();
          assertEquals(
              countBefore(twins.model().keySet(), twins.model().comparator(), key), map.rank(key));
        });
  }

  @Property(seed = "32")
  void setFollowsTreeSet(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    OrderStatisticSet<Integer> set = shape.set(PackedOrder.ints());
    Twins<NavigableSet<Integer>> whole = new Twins<>(new TreeSet<>(), set);
    whole.exercise(
        random,
        () -> setView(random),
        twins -> {
          int key = random.nextInt(KEYS);
          twins.check(
              switch (random.nextInt(8)) {
                case 0 -> s -> s.remove(key);
                case 1 -> s -> key % 2 == 0 ? s.pollFirst() : s.pollLast();
                case 2 ->
                    s -> Arrays.asList(s.lower(key), s.floor(key), s.ceiling(key), s.higher(key));
                case 3 -> s -> Arrays.asList(s.contains(key), s.size(), s.first(), s.last());
                default -> s -> s.add(key);
              });
          if (random.nextInt(20) == 0) {
            changeMany(twins, whole, random);
            checkRanks(twins.model(), (OrderStatisticSet<Integer>) twins.actual(), random);
          }
        });
  }

  private static UnaryOperator<NavigableSet<Integer>> setView(Random random) {
    // A coarse grid makes bounds meet those of the enclosing view.
    int from = random.nextInt(6) * KEYS / 5;
    int to = random.nextInt(6) * KEYS / 5;
    int flags = random.nextInt(4);
    return switch (random.nextInt(4)) {
      case 0 -> NavigableSet::descendingSet;
      case 1 -> s -> s.subSet(from, flags < 2, to, flags % 2 == 0);
      case 2 -> s -> s.tailSet(from, flags < 2);
      default -> s -> s.headSet(to, flags < 2);
    };
  }

  private static <C extends Collection<Integer>> void changeMany(
      Twins<C> twins, Twins<C> whole, Random random) {
    List<Integer> some = random.ints(1 << random.nextInt(8), 0, KEYS).boxed().toList();
    int stride = 2 + random.nextInt(9);
    switch (random.nextInt(9)) {
      case 0 -> twins.check(c -> c.removeAll(some));
      case 1 -> twins.check(c -> c.retainAll(some));
      case 2 -> twins.check(c -> c.removeIf(key -> key % stride == 0));
      case 3 -> twins.check(c -> Twins.thinOut(c.iterator(), stride));
      case 4 -> twins.run(Collection::clear);
      default -> whole.check(c -> c.addAll(some));
    }
    whole.check(List::copyOf);
  }

  private static void checkRanks(
      NavigableSet<Integer> model, OrderStatisticSet<Integer> set, Random random) {
    set.checkInvariants();
    List<Integer> elements = List.copyOf(model);
    int key = random.nextInt(KEYS);
    assertEquals(countBefore(model, model.comparator(), key), set.rank(key));
    assertEquals(elements, IntStream.range(0, set.size()).mapToObj(set::select).toList());
    assertEquals(elements, Twins.drain(set.spliterator(), random));
    assertEquals(elements, set.asList());
    assertEquals(elements.indexOf(key), set.asList().indexOf(key));
  }

  @Property(seed = "33")
  void multisetFollowsTreeMultiset(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Twins<SortedMultiset<Integer>> whole =
        new Twins<>(TreeMultiset.<Integer>create(), shape.multiset(PackedOrder.ints()));
    whole.exercise(
        random,
        () -> multisetView(random),
        twins -> {
          int key = random.nextInt(KEYS);
          int count = random.nextInt(4);
          twins.check(
              switch (random.nextInt(12)) {
                case 0 -> m -> m.remove(key, count);
                case 1 -> m -> m.setCount(key, count);
                case 2 -> m -> m.setCount(key, count, key % 3);
                case 3 -> m -> key % 2 == 0 ? m.pollFirstEntry() : m.pollLastEntry();
                case 4 ->
                    m ->
                        Arrays.asList(
                            m.count(key), m.contains(key), m.size(), m.firstEntry(), m.lastEntry());
                case 5 -> m -> m.elementSet().remove(key);
                // The model throws when it is asked to remove an entry that is out of range.
                case 6 ->
                    m ->
                        m.contains(key)
                            && m.entrySet().remove(Multisets.immutableEntry(key, count));
                case 7 -> m -> m.remove(key);
                default -> m -> m.add(key, count);
              });
          if (random.nextInt(20) == 0) {
            changeMany(twins, whole, random);
            twins.check(m -> List.of(m.toString(), m.hashCode(), m.elementSet().size()));
            checkOccurrences(
                twins.model(), (OrderStatisticMultiset<Integer>) twins.actual(), random);
          }
        });
  }

  private static UnaryOperator<SortedMultiset<Integer>> multisetView(Random random) {
    List<Integer> ends = random.ints(2, 0, 6).mapToObj(i -> i * KEYS / 5).toList();
    List<BoundType> types =
        random.ints(2, 0, 2).mapToObj(i -> i == 0 ? BoundType.OPEN : BoundType.CLOSED).toList();
    return switch (random.nextInt(4)) {
      case 0 -> m -> m.subMultiset(ends.get(0), types.get(0), ends.get(1), types.get(1));
      case 1 -> m -> m.headMultiset(ends.get(0), types.get(0));
      case 2 -> m -> m.tailMultiset(ends.get(0), types.get(0));
      default -> SortedMultiset::descendingMultiset;
    };
  }

  private static void checkOccurrences(
      SortedMultiset<Integer> model, OrderStatisticMultiset<Integer> multiset, Random random) {
    multiset.checkInvariants();
    List<Integer> all = List.copyOf(model);
    int key = random.nextInt(KEYS);
    assertEquals(countBefore(all, model.comparator(), key), multiset.rank(key));
    assertEquals(
        all, LongStream.range(0, multiset.totalCount()).mapToObj(multiset::select).toList());
    assertEquals(all, Twins.drain(multiset.spliterator(), random));
    assertThrows(IndexOutOfBoundsException.class, () -> multiset.select(-1));
    assertThrows(IndexOutOfBoundsException.class, () -> multiset.select(all.size()));
    if (!all.isEmpty()) {
      assertEquals(all.get((all.size() - 1) / 2), multiset.quantile(0.5));
    }
  }

  private static long countBefore(
      Collection<Integer> keys, Comparator<? super Integer> order, int key) {
    return keys.stream().filter(k -> order == null ? k < key : order.compare(k, key) < 0).count();
  }
}
