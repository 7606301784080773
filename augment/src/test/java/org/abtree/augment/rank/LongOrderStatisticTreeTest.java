package org.abtree.augment.rank;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.primitives.Longs;
import com.google.common.testing.SerializableTester;
import java.util.ArrayList;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.augment.testing.Twins;
import org.abtree.core.Balance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LongOrderStatisticTreeTest {
  private static final long[] EXTREMES = {
    Long.MIN_VALUE, Long.MIN_VALUE + 1, Long.MAX_VALUE - 1, Long.MAX_VALUE
  };

  enum Width {
    TWO_THREE,
    TWO_FOUR,
    WEIGHT,
    DEFAULT;

    LongOrderStatisticTree create() {
      return switch (this) {
        case TWO_THREE -> new LongOrderStatisticTree(Balance.degree(2, 3));
        case TWO_FOUR -> new LongOrderStatisticTree(Balance.degree(2, 4));
        case WEIGHT -> new LongOrderStatisticTree(Balance.weight(2, 32));
        case DEFAULT -> new LongOrderStatisticTree();
      };
    }
  }

  /** A tree and the sorted list that it must equal. */
  private record Modelled(LongOrderStatisticTree tree, List<Long> model) {
    Modelled copy() {
      return new Modelled(tree.copy(), new ArrayList<>(model));
    }

    int count(Predicate<Long> test) {
      return (int) model.stream().filter(test).count();
    }

    OptionalLong at(int rank) {
      return rank >= 0 && rank < model.size()
          ? OptionalLong.of(model.get(rank))
          : OptionalLong.empty();
    }

    void add(long value) {
      int found = Collections.binarySearch(model, value);
      model.add(found < 0 ? ~found : found, value);
      tree.add(value);
    }

    void checkQueries(long value, long other) {
      int below = count(v -> v < value);
      int atMost = count(v -> v <= value);
      assertEquals(below, tree.rank(value));
      assertEquals(atMost - below, tree.count(value));
      assertEquals(atMost > below, tree.contains(value));
      assertEquals(
          List.of(at(below - 1), at(atMost - 1), at(below), at(atMost)),
          List.of(tree.lower(value), tree.floor(value), tree.ceiling(value), tree.higher(value)));
      if (value <= other) {
        assertEquals(count(v -> v <= other) - below, tree.countBetween(value, other));
      }
    }

    void checkContents(Random random) {
      tree.checkInvariants();
      assertEquals(model.isEmpty(), tree.isEmpty());
      assertEquals(model, IntStream.range(0, tree.size()).mapToObj(tree::select).toList());
      assertEquals(model, Twins.drain(tree.spliterator(), random));
      List<Long> visited = new ArrayList<>();
      tree.forEachLong(visited::add);
      assertEquals(model, visited);
    }
  }

  @Property(seed = "34")
  void divergingCopiesFollowTheirLists(@ForAll Width width, @ForAll long seed) {
    Random random = new Random(seed);
    int spread = 1 << random.nextInt(9);
    LongSupplier values =
        () ->
            random.nextInt(8) == 0 ? EXTREMES[random.nextInt(4)] : random.nextInt(-spread, spread);
    List<Modelled> copies =
        new ArrayList<>(List.of(new Modelled(width.create(), new ArrayList<>())));
    for (int step = 1; step <= 2000; step++) {
      Modelled one = copies.get(random.nextInt(copies.size()));
      long value = values.getAsLong();
      if (random.nextInt(4) < (step < 1400 ? 3 : 1)) {
        one.add(value);
      } else {
        assertEquals(one.model.remove((Object) value), one.tree.remove(value));
      }
      if (step % 10 == 0) {
        one.checkQueries(values.getAsLong(), values.getAsLong());
      }
      if (step % 600 == 0) {
        copies.add(one.copy());
        assertEquals(Twins.thinOut(one.model.iterator(), 5), Twins.thinOut(one.tree.iterator(), 5));
      }
    }
    copies.forEach(one -> one.checkContents(random));
  }

  @Test
  void ranksTheTextbookKeys() {
    LongOrderStatisticTree tree = Width.TWO_FOUR.create();
    LongStream.of(
            1, 7, 11, 15, 23, 34, 36, 37, 41, 42, 43, 44, 51, 66, 71, 76, 77, 78, 81, 90, 92, 97)
        .forEach(tree::add);
    assertEquals(16, tree.rank(77));
    assertEquals(77, tree.select(16));
    assertEquals(13, tree.countBetween(10, 73));
    assertEquals(1, tree.first());
    assertEquals(97, tree.last());
  }

  @Test
  void quantilesIgnoreBinaryRounding() {
    LongOrderStatisticTree tree =
        LongOrderStatisticTree.of(LongStream.rangeClosed(1, 100).toArray());
    assertEquals(7, tree.quantile(0.07));
    assertEquals(1, tree.quantile(0));
    assertEquals(100, tree.quantile(1));
    for (long n = 1; n <= 300; n++) {
      for (long k = 1; k <= n; k++) {
        assertEquals(k - 1, Quantiles.rank((double) k / n, n));
        assertEquals(k - 1, Quantiles.rank(Math.nextUp((double) (k - 1) / n), n));
      }
    }
  }

  @Test
  void aPercentileIsReadAsADecimal() {
    LongOrderStatisticTree tree =
        LongOrderStatisticTree.of(LongStream.rangeClosed(1, 1000).toArray());
    var multiset = OrderStatisticMultiset.create(tree);
    for (int tenths = 0; tenths <= 1000; tenths++) {
      assertEquals(Math.max(tenths, 1), tree.percentile(tenths / 10.0));
      assertEquals(Math.max(tenths, 1), multiset.percentile(tenths / 10.0));
    }
    assertEquals(1000, tree.percentile(99.91));
    assertEquals(2, multiset.descendingMultiset().percentile(99.9));
    for (double p : new double[] {-0.1, 100.1, Double.NaN}) {
      assertThrows(IllegalArgumentException.class, () -> tree.percentile(p));
    }
    assertThrows(NoSuchElementException.class, () -> new LongOrderStatisticTree().percentile(50));
  }

  @Test
  void quantilesOfCountsBeyondDoublePrecision() {
    long n = 100 * ((1L << 55) + 1);
    assertEquals(n / 100 * 7 - 1, Quantiles.rank(0.07, n));
    assertEquals(n / 2, Quantiles.rank(0.5, n + 1));
    assertEquals(0, Quantiles.rank(0, n));
    assertEquals(n - 1, Quantiles.rank(1, n));
  }

  @Test
  void refusesBadArguments() {
    LongOrderStatisticTree tree = LongOrderStatisticTree.of(5, 1, 1);
    for (double q : new double[] {-0.1, 1.1, Double.NaN}) {
      assertTrue(
          assertThrows(IllegalArgumentException.class, () -> tree.quantile(q))
              .getMessage()
              .contains("" + q));
    }
    assertEquals(
        "reversed bounds: -100 > -200",
        assertThrows(IllegalArgumentException.class, () -> tree.countBetween(-100, -200))
            .getMessage());
    assertThrows(IndexOutOfBoundsException.class, () -> tree.select(-1));
    assertThrows(IndexOutOfBoundsException.class, () -> tree.select(3));
    assertThrows(IllegalStateException.class, tree.iterator()::remove);
    assertEquals("[1, 1, 5]", tree.toString());
    tree.clear();
    assertThrows(NoSuchElementException.class, tree::first);
    assertThrows(NoSuchElementException.class, tree::last);
    assertThrows(NoSuchElementException.class, tree.iterator()::nextLong);
    assertThrows(NullPointerException.class, () -> tree.forEachLong(null));
  }

  @ParameterizedTest
  @EnumSource
  void buildsEverySize(Width width) {
    for (int size = 0; size <= 400; size++) {
      long[] sorted = LongStream.range(0, size).map(i -> i / 3).toArray();
      new Modelled(width.create().load(sorted), Longs.asList(sorted))
          .checkContents(new Random(size));
    }
  }

  @Test
  void ofLeavesItsArgumentAlone() {
    long[] values = {3, Long.MIN_VALUE, 3, Long.MAX_VALUE, 0};
    LongOrderStatisticTree tree = LongOrderStatisticTree.of(values);
    assertEquals(3, values[0]);
    long[] sorted = {Long.MIN_VALUE, 0, 3, 3, Long.MAX_VALUE};
    assertArrayEquals(sorted, tree.stream().toArray());
    assertArrayEquals(sorted, SerializableTester.reserialize(tree).stream().toArray());
  }

  @ParameterizedTest
  @EnumSource
  void emptiesAndRefills(Width width) {
    LongOrderStatisticTree tree = width.create();
    for (int round = 0; round < 2; round++) {
      LongStream.range(0, 20_000).forEach(tree::add);
      tree.checkInvariants();
      assertEquals(12_345, tree.rank(12_345));
      assertTrue(LongStream.range(0, 20_000).allMatch(tree::remove));
      new Modelled(tree, List.of()).checkContents(new Random(0));
    }
  }

  @Test
  void takesAMillionInAnyOrderOfArrival() {
    for (int slope = -1; slope <= 1; slope++) {
      LongOrderStatisticTree tree = new LongOrderStatisticTree();
      for (long i = 0; i < 1_000_000; i++) {
        tree.add(slope * i);
      }
      tree.checkInvariants();
      assertEquals(slope * 499_999_500_000L, tree.stream().parallel().sum());
    }
  }

  @Test
  void failsFastAtEveryStep() {
    for (long victim = 1; victim <= 6; victim++) {
      long chosen = victim;
      List<BiConsumer<LongOrderStatisticTree, LongConsumer>> loops =
          List.of(
              LongOrderStatisticTree::forEachLong,
              (tree, action) -> tree.forEach(action::accept),
              (tree, action) -> tree.stream().forEach(action));
      for (var loop : loops) {
        LongOrderStatisticTree tree = LongOrderStatisticTree.of(1, 2, 3, 4, 5, 6);
        assertThrows(
            ConcurrentModificationException.class,
            () -> loop.accept(tree, value -> tree.remove(value == chosen ? value : 0)));
      }
    }
  }

  @Test
  void streamBindsLateAndIsSorted() {
    LongOrderStatisticTree tree = LongOrderStatisticTree.of(2);
    LongStream stream = tree.stream();
    tree.add(1);
    assertArrayEquals(new long[] {1, 2}, stream.toArray());
    assertNull(tree.spliterator().getComparator());
  }
}
