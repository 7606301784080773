package org.abtree.augment.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.testing.NavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.Feature;
import com.google.common.collect.testing.features.MapFeature;
import com.google.common.primitives.Longs;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import junit.framework.TestFailure;
import junit.framework.TestResult;
import junit.framework.TestSuite;
import org.abtree.core.PackedOrder;

/**
 * Runs Guava's conformance suites, each as one test: a report of every case would be huge. A soak
 * runs them whole. An ordinary build leaves out the collections of fewer than three elements, and
 * the second run of all cases on a deserialized copy.
 */
public final class Conformance {
  /**
   * The suites' samples are ASCII strings of fewer than eight characters, so they can be packed.
   */
  public static final PackedOrder<String> PACKED_STRINGS =
      PackedOrder.of(
          (ToLongFunction<String> & Serializable) Conformance::pack,
          (LongFunction<String> & Serializable) Conformance::unpack);

  private Conformance() {}

  private static long pack(String text) {
    return Longs.fromByteArray(Arrays.copyOf(text.getBytes(StandardCharsets.US_ASCII), Long.BYTES));
  }

  private static String unpack(long packed) {
    return new String(Longs.toByteArray(packed), StandardCharsets.US_ASCII).replace("\0", "");
  }

  /** Returns the sizes and the serialization that this run tests. */
  public static List<Feature<?>> scope(CollectionFeature serializable) {
    return Soak.IS_ON ? List.of(CollectionSize.ANY, serializable) : List.of(CollectionSize.SEVERAL);
  }

  /** Fails unless all cases pass, and they are at least so many in this kind of run. */
  public static void assertPasses(Supplier<TestSuite> suite, int usualCases, int soakCases) {
    int leastCases = Soak.size(usualCases, soakCases);
    TestResult result = new TestResult();
    // Most of the time goes into the traces of expected exceptions, which a short stack keeps
    // small.
    CompletableFuture.runAsync(() -> suite.get().run(result)).join();
    List<TestFailure> failures = new ArrayList<>(Collections.list(result.errors()));
    failures.addAll(Collections.list(result.failures()));
    if (!failures.isEmpty()) {
      throw new AssertionError(
          failures.size() + " cases failed, among them " + failures.get(0),
          failures.get(0).thrownException());
    }
    // The suites of an older Guava have fewer cases.
    int least = System.getProperty("abtree.guava") == null ? leastCases : leastCases / 4 * 3;
    assertTrue(result.runCount() >= least, "only " + result.runCount() + " cases ran");
  }

  /** Runs the map suite with all the features that a {@code TreeMap} has. */
  public static void assertNavigableMap(Supplier<NavigableMap<String, String>> empty) {
    TestStringSortedMapGenerator generator =
        new TestStringSortedMapGenerator() {
          @Override
          protected SortedMap<String, String> create(Map.Entry<String, String>[] entries) {
            NavigableMap<String, String> map = empty.get();
            for (Map.Entry<String, String> entry : entries) {
              map.put(entry.getKey(), entry.getValue());
            }
            return map;
          }
        };
    assertPasses(
        NavigableMapTestSuiteBuilder.using(generator)
                .named("map")
                .withFeatures(
                    MapFeature.GENERAL_PURPOSE,
                    MapFeature.ALLOWS_NULL_VALUES,
                    MapFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION,
                    CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                    CollectionFeature.KNOWN_ORDER)
                .withFeatures(scope(CollectionFeature.SERIALIZABLE))
            ::createTestSuite,
        13_000,
        59_000);
  }
}
