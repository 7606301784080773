package org.abtree.augment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.Range;
import com.google.common.collect.testing.ListTestSuiteBuilder;
import com.google.common.collect.testing.SampleElements;
import com.google.common.collect.testing.TestListGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.ListFeature;
import com.google.common.collect.testing.testers.ListCreationTester;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.abtree.augment.interval.IntervalIndex;
import org.abtree.augment.interval.LongIntervalIndex;
import org.abtree.augment.interval.LongRangeMap;
import org.abtree.augment.interval.LongRangeSet;
import org.abtree.augment.rank.OrderStatisticMap;
import org.abtree.augment.rank.OrderStatisticSet;
import org.abtree.augment.testing.Conformance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each {@code asList} that can remove, as a list. */
class ListViewsTest {
  /** Makes a view of the elements with some numbers. The view lists them by rising number. */
  record Kind(String name, IntFunction<Object> element, Function<IntStream, List<?>> view)
      implements TestListGenerator<Object> {
    @Override
    public SampleElements<Object> samples() {
      return new SampleElements<>(
          element.apply(0), element.apply(1), element.apply(2), element.apply(3), element.apply(4));
    }

    @Override
    @SuppressWarnings("unchecked")
    public List<Object> create(Object... elements) {
      return (List<Object>)
          view.apply(
              Stream.of(elements)
                  .map(Objects::requireNonNull)
                  .mapToInt(samples().asList()::indexOf));
    }

    @Override
    public Object[] createArray(int length) {
      return new Object[length];
    }

    @Override
    public List<Object> order(List<Object> elements) {
      return elements.stream().sorted(Comparator.comparing(samples().asList()::indexOf)).toList();
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Kind> kinds() {
    return Stream.of(
        new Kind(
            "map",
            i -> Map.entry(i, "v"),
            numbers -> {
              OrderStatisticMap<Integer, String> map = new OrderStatisticMap<>();
              numbers.forEach(i -> map.put(i, "v"));
              return map.asList();
            }),
        new Kind(
            "reversed part of a map",
            i -> Map.entry(-i, "v"),
            numbers -> {
              OrderStatisticMap<Integer, String> map =
                  new OrderStatisticMap<>(Map.of(-99, "below", 99, "above"));
              numbers.forEach(i -> map.put(-i, "v"));
              return map.subMap(-50, true, 50, true).reversed().asList();
            }),
        new Kind(
            "index of longs",
            i -> new LongIntervalIndex.Entry<>(0, i, "v"),
            numbers -> {
              LongIntervalIndex<String> index = LongIntervalIndex.closed();
              numbers.forEach(i -> index.add(0, i, "v"));
              return index.asList();
            }),
        new Kind(
            "index of ranges",
            i -> new IntervalIndex.Entry<>(Range.atLeast(i), "v"),
            numbers -> {
              IntervalIndex<Integer, String> index = IntervalIndex.create();
              numbers.forEach(i -> index.add(Range.atLeast(i), "v"));
              return index.asList();
            }),
        new Kind(
            "range set",
            i -> Range.closedOpen(2L * i, 2L * i + 1),
            numbers -> {
              LongRangeSet set = new LongRangeSet();
              numbers.forEach(i -> set.add(2L * i, 2L * i + 1));
              return set.asList();
            }),
        new Kind(
            "range map",
            i -> new LongIntervalIndex.Entry<>(i, i + 1L, i),
            numbers -> {
              LongRangeMap<Integer> map = LongRangeMap.create();
              numbers.forEach(i -> map.put(i, i + 1L, i));
              return map.asList();
            }));
  }

  /**
   * The suite's cases with duplicates need a list that keeps any order, which no sorted one does.
   */
  @ParameterizedTest
  @MethodSource("kinds")
  void passesGuavasSuite(Kind kind) {
    List<Method> withDuplicates =
        Stream.of("Creation", "IndexOf", "LastIndexOf", "Remove", "RemoveAll", "RetainAll")
            .flatMap(name -> Stream.of(tester(name).getMethods()))
            .filter(method -> method.getName().matches(".*([dD]uplicate|countIgnored).*"))
            .toList();
    Conformance.assertPasses(
        ListTestSuiteBuilder.using(kind)
                .named(kind.name)
                .withFeatures(
                    ListFeature.REMOVE_OPERATIONS,
                    CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                    CollectionFeature.ALLOWS_NULL_QUERIES,
                    CollectionFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION,
                    CollectionSize.ANY)
                .suppressing(withDuplicates)
            ::createTestSuite,
        300,
        300);
  }

  private static Class<?> tester(String name) {
    try {
      return Class.forName(ListCreationTester.class.getPackageName() + ".List" + name + "Tester");
    } catch (ClassNotFoundException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aBulkCallThatFailsRemovesNothing(Kind kind) {
    List<?> view = kind.view.apply(IntStream.range(0, 4));
    List<?> before = new ArrayList<>(view);
    for (List<?> list : List.of(view, view.subList(0, 3))) {
      assertThrows(
          ArithmeticException.class, () -> list.removeIf(e -> 1 / (before.indexOf(e) - 2) <= 0));
      assertEquals(before, view);
    }
  }

  @Test
  void aViewIsLiveAndASublistFailsFast() {
    OrderStatisticSet<Integer> set = new OrderStatisticSet<>(List.of(1, 3));
    List<Integer> backwards = set.reversed().asList();
    List<Integer> part = backwards.subList(0, 1);
    set.add(2);
    assertEquals(List.of(3, 2, 1), backwards);
    assertThrows(ConcurrentModificationException.class, part::size);
  }
}
