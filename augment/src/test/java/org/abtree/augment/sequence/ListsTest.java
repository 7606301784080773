package org.abtree.augment.sequence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.testing.ListTestSuiteBuilder;
import com.google.common.collect.testing.TestStringListGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.ListFeature;
import com.google.common.testing.SerializableTester;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.ListIterator;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.augment.testing.Conformance;
import org.abtree.augment.testing.CountsSteps;
import org.abtree.augment.testing.Joined;
import org.abtree.augment.testing.Steps;
import org.abtree.augment.testing.Twins;
import org.abtree.core.Balance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** All the lists, as lists. */
class ListsTest {
  enum Kind {
    WIDE,
    TWO_THREE,
    SUMMARIZED,
    SUMMARIZED_TWO_THREE,
    WEIGHTED,
    WEIGHTED_TWO_THREE;

    <E> TreeBackedList<E> create() {
      return switch (this) {
        case WIDE -> new TreeList<>();
        case TWO_THREE -> new TreeList<>(Balance.degree(2, 3));
        case SUMMARIZED -> SummaryList.create(Joined.INSTANCE);
        case SUMMARIZED_TWO_THREE -> SummaryList.create(Joined.INSTANCE, Balance.degree(2, 3));
        case WEIGHTED -> WeightedList.create(Width.INSTANCE);
        case WEIGHTED_TWO_THREE -> WeightedList.create(Width.INSTANCE, Balance.degree(2, 3));
      };
    }
  }

  enum Width implements ToLongFunction<Object> {
    INSTANCE;

    @Override
    public long applyAsLong(Object element) {
      return element == null ? 0 : element.toString().length();
    }
  }

  @ParameterizedTest
  @EnumSource
  void passesGuavasSuite(Kind kind) {
    TestStringListGenerator generator =
        new TestStringListGenerator() {
          @Override
          protected List<String> create(String[] elements) {
            List<String> list = kind.create();
            Collections.addAll(list, elements);
            return list;
          }
        };
    Conformance.assertPasses(
        ListTestSuiteBuilder.using(generator)
                .named("list")
                .withFeatures(
                    ListFeature.GENERAL_PURPOSE,
                    CollectionFeature.ALLOWS_NULL_VALUES,
                    CollectionFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION)
                .withFeatures(Conformance.scope(CollectionFeature.SERIALIZABLE))
            ::createTestSuite,
        180,
        900);
  }

  @Property(seed = "75")
  void followsArrayList(@ForAll Kind kind, @ForAll long seed) {
    Random random = new Random(seed);
    TreeBackedList<Integer> list = kind.create();
    Twins<List<Integer>> twins = new Twins<>(new ArrayList<>(), list);
    for (int step = 0; step < 150; step++) {
      int from = random.nextInt(list.size() + 1);
      int to = from + random.nextInt(Math.min(list.size() - from, 1 << random.nextInt(11)) + 1);
      Integer element = step % 7 == 0 ? null : step;
      List<Integer> batch =
          random.nextBoolean()
              ? new ArrayList<>()
              : Kind.values()[random.nextInt(Kind.values().length)].create();
      random.ints(random.nextInt(1 << random.nextInt(9)), 0, 99).forEach(batch::add);
      List<Consumer<List<Integer>>> updates =
          List.of(
              l -> l.add(from, element),
              l -> l.addAll(from, batch),
              l -> l.subList(from, to).addAll(batch),
              l -> l.addAll(from, l.size() < 500 ? l : List.of()),
              l -> l.addAll(from, new ArrayList<>(l.subList(from, to))),
              l -> l.addAll(to, l.subList(from, to)),
              l -> l.subList(from, to).clear(),
              l -> l.subList(from, to).replaceAll(old -> element),
              l -> l.removeIf(old -> old != null && old % 9 == from % 9),
              l -> l.subList(from, to).sort(Comparator.nullsFirst(Comparator.reverseOrder())),
              l -> l.sort(Comparator.nullsLast(Comparator.comparing(old -> old % 3))),
              l -> wander(l.listIterator(from), new Random(seed + to)));
      twins.run(updates.get(random.nextInt(updates.size())));
      assertEquals(twins.model(), list);
      if (step % 15 == 0) {
        list.checkInvariants();
        assertEquals(twins.model(), Twins.drain(list.spliterator(), random));
        assertEquals(twins.model(), IntStream.range(0, list.size()).mapToObj(list::get).toList());
      }
    }
    assertEquals(twins.model(), SerializableTester.reserialize(list));
  }

  /** Writes what it reads back into the list, so that a wrong step shows there. */
  private static void wander(ListIterator<Integer> walk, Random random) {
    for (int step = 0; step < 40; step++) {
      boolean forward = random.nextBoolean();
      if (forward ? walk.hasNext() : walk.hasPrevious()) {
        Integer read = forward ? walk.next() : walk.previous();
        switch (random.nextInt(8)) {
          case 0 -> walk.remove();
          case 1 -> walk.add(read);
          case 2 -> walk.set(walk.nextIndex());
          default -> {}
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRefusedCallChangesNothing(Kind kind) {
    List<Integer> list = kind.create();
    list.addAll(Arrays.asList(3, 2, 0, 1, null));
    List<Runnable> badIndex =
        List.of(
            () -> list.add(6, 0),
            () -> list.addAll(-1, List.of()),
            () -> list.remove(5),
            () -> list.set(-1, 0),
            () -> list.listIterator(6));
    badIndex.forEach(call -> assertThrows(IndexOutOfBoundsException.class, call::run));
    assertThrows(ArithmeticException.class, () -> list.removeIf(e -> 1 / e >= 0));
    assertThrows(ArithmeticException.class, () -> list.replaceAll(e -> 1 / e));
    assertThrows(NullPointerException.class, () -> list.sort(null));
    assertThrows(ArithmeticException.class, () -> list.subList(0, 3).removeIf(e -> 1 / e >= 0));
    assertThrows(ArithmeticException.class, () -> list.subList(0, 3).replaceAll(e -> 1 / e));
    assertEquals(Arrays.asList(3, 2, 0, 1, null), list);
    assertThrows(
        ConcurrentModificationException.class,
        () -> list.sort((a, b) -> list.add(a) && list.add(b) ? 0 : 1));
  }

  @Test
  @CountsSteps
  void aSliceIsCopiedWithoutAScan() {
    Steps.assertQueriesDoNotScan(
        n -> {
          List<Integer> list = new TreeList<>(IntStream.range(0, 20 * n).boxed().toList());
          return i -> assertEquals(i, new TreeList<>(list.subList(i, 19 * n)).get(0));
        });
  }

  @Test
  void aCopyIsIndependent() {
    TreeList<Integer> list = new TreeList<>(IntStream.range(0, 300).boxed().toList());
    List<List<Integer>> copies = List.of(list.copy(), new TreeList<>(list));
    list.subList(1, 300).clear();
    copies.forEach(copy -> copy.set(0, -1));
    assertEquals(List.of(0), list);
    copies.forEach(copy -> assertEquals(299, copy.get(299)));
  }

  @Test
  @CountsSteps
  @SuppressWarnings("ModifyingCollectionWithItself") // That is allowed here.
  void noCallByIndexScansTheList() {
    Steps.assertQueriesDoNotScan(
        n -> {
          TreeList<Integer> list =
              IntStream.range(0, n)
                  .boxed()
                  .collect(Collectors.toCollection(() -> new TreeList<>(Balance.degree(4, 8))));
          return i -> {
            TreeList<Integer> copy = list.copy();
            assertTrue(copy.addAll(i, copy));
            copy.subList(i, i + n).clear();
            copy.add(i, copy.remove(i));
            assertTrue(list.copy().addAll(i, list.subList(i / 2, n)));
            assertEquals(i, copy.set(i, -1));
            assertEquals(-1, copy.listIterator(i).next());
          };
        });
  }
}
