package org.abtree.augment.rank;

import com.google.common.collect.Multiset;
import com.google.common.collect.Ordering;
import com.google.common.collect.testing.NavigableSetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringSortedSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.SetFeature;
import com.google.common.collect.testing.google.MultisetFeature;
import com.google.common.collect.testing.google.SortedMultisetTestSuiteBuilder;
import com.google.common.collect.testing.google.TestStringMultisetGenerator;
import java.util.Collections;
import java.util.List;
import java.util.SortedSet;
import org.abtree.augment.testing.Conformance;
import org.abtree.augment.testing.Soak;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Guava's suites, with nothing suppressed. */
class RankConformanceTest {
  static List<Shape> mapShapes() {
    return Soak.cases(List.of(Shape.DEFAULT, Shape.TWO_THREE));
  }

  static List<Shape> multisetShapes() {
    return Soak.cases(List.of(Shape.PACKED, Shape.TWO_THREE));
  }

  @ParameterizedTest
  @MethodSource("mapShapes")
  void map(Shape shape) {
    Conformance.assertNavigableMap(() -> shape.map(Conformance.PACKED_STRINGS));
  }

  @ParameterizedTest
  @EnumSource
  void set(Shape shape) {
    TestStringSortedSetGenerator generator =
        new TestStringSortedSetGenerator() {
          @Override
          protected SortedSet<String> create(String[] elements) {
            SortedSet<String> set = shape.set(Conformance.PACKED_STRINGS);
            Collections.addAll(set, elements);
            return set;
          }
        };
    Conformance.assertPasses(
        NavigableSetTestSuiteBuilder.using(generator)
                .named("set")
                .withFeatures(
                    SetFeature.GENERAL_PURPOSE,
                    CollectionFeature.KNOWN_ORDER,
                    CollectionFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION)
                .withFeatures(Conformance.scope(CollectionFeature.SERIALIZABLE_INCLUDING_VIEWS))
            ::createTestSuite,
        1_800,
        9_000);
  }

  @ParameterizedTest
  @MethodSource("multisetShapes")
  void multiset(Shape shape) {
    TestStringMultisetGenerator generator =
        new TestStringMultisetGenerator() {
          @Override
          protected Multiset<String> create(String[] elements) {
            Multiset<String> multiset = shape.multiset(Conformance.PACKED_STRINGS);
            Collections.addAll(multiset, elements);
            return multiset;
          }

          @Override
          public List<String> order(List<String> insertionOrder) {
            return Ordering.natural().sortedCopy(insertionOrder);
          }
        };
    Conformance.assertPasses(
        SortedMultisetTestSuiteBuilder.using(generator)
                .named("multiset")
                .withFeatures(
                    CollectionFeature.GENERAL_PURPOSE,
                    CollectionFeature.KNOWN_ORDER,
                    CollectionFeature.ALLOWS_NULL_QUERIES,
                    CollectionFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION,
                    MultisetFeature.ENTRIES_ARE_VIEWS)
                .withFeatures(Conformance.scope(CollectionFeature.SERIALIZABLE))
            ::createTestSuite,
        10_000,
        52_000);
  }
}
