package org.abtree.augment.range;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Lists;
import com.google.common.testing.GcFinalization;
import com.google.common.testing.SerializableTester;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.geometry.Point;
import org.abtree.augment.range.DynamicRangeTree.Entry;
import org.abtree.augment.testing.CountsSteps;
import org.abtree.augment.testing.Scatter;
import org.abtree.augment.testing.Soak;
import org.abtree.augment.testing.Steps;
import org.abtree.augment.testing.Tampering;
import org.abtree.core.Balance;
import org.abtree.testing.Tripwire;
import org.junit.jupiter.api.Test;

class DynamicRangeTreeTest {
  private static final Box PLANE =
      new Box(NEGATIVE_INFINITY, NEGATIVE_INFINITY, POSITIVE_INFINITY, POSITIVE_INFINITY);

  private static <V> DynamicRangeTree<V> smallest() {
    return new DynamicRangeTree<>(Balance.weight(2, 32), Balance.degree(2, 3));
  }

  /** A tree, and beside it a list of its entries in order of arrival. */
  private record Twin(DynamicRangeTree<Integer> tree, List<Entry<Integer>> model) {
    Twin copy() {
      return new Twin(tree.copy(), new ArrayList<>(model));
    }

    void update(boolean adds, Scatter scatter, Random random) {
      Point point = scatter.point(random);
      Integer value = random.nextInt(20) == 0 ? null : random.nextInt(500);
      Entry<Integer> entry = new Entry<>(point.x(), point.y(), value);
      if (adds) {
        tree.add(entry.x(), entry.y(), value);
        model.add(entry);
        return;
      }
      if (!model.isEmpty() && random.nextInt(10) > 0) {
        entry = model.get(random.nextInt(model.size()));
      }
      boolean present = model.remove(entry);
      assertEquals(present, tree.contains(entry.x(), entry.y(), entry.value()));
      assertEquals(present, tree.remove(entry.x(), entry.y(), entry.value()));
    }

    void addAll(int count, Scatter scatter, Random random) {
      List<Point> points = Stream.generate(() -> scatter.point(random)).limit(count).toList();
      int first = model.size();
      List<Integer> values = IntStream.range(first, first + count).boxed().toList();
      tree.addAll(values, v -> points.get(v - first).x(), v -> points.get(v - first).y());
      values.forEach(
          v -> model.add(new Entry<>(points.get(v - first).x(), points.get(v - first).y(), v)));
    }

    void compare(Box box) {
      List<Integer> expected =
          model.stream().filter(e -> Scatter.holds(box, e.x(), e.y())).map(Entry::value).toList();
      assertArrayEquals(sorted(expected), sorted(tree.within(box)));
      assertEquals(expected.size(), tree.countWithin(box));
    }

    /** No value is negative, so −1 can stand for null. */
    private static int[] sorted(List<Integer> values) {
      return values.stream().mapToInt(value -> value == null ? -1 : value).sorted().toArray();
    }

    void compareAll() {
      tree.checkInvariants();
      Comparator<Entry<Integer>> byX = Comparator.comparingDouble(Entry::x);
      assertEquals(
          model.stream().sorted(byX.thenComparingDouble(Entry::y)).toList(),
          Lists.newArrayList(tree));
      assertEquals(model.size(), tree.size());
      compare(PLANE);
    }
  }

  private static void growAndShrink(
      DynamicRangeTree<Integer> empty, int steps, Scatter scatter, Random random) {
    List<Twin> twins = new ArrayList<>(List.of(new Twin(empty, new ArrayList<>())));
    for (int step = 1; step <= 2 * steps; step++) {
      Twin twin = twins.get(random.nextInt(5) > 0 ? 0 : random.nextInt(twins.size()));
      twin.update(random.nextInt(20) > (step < steps ? 0 : 18), scatter, random);
      if (step % (steps / 30) == 0) {
        twin.compare(scatter.box(random));
      }
      if (step % (steps / 3) == 0) {
        twin.compareAll();
        twins.add(twin.copy());
      }
    }
    twins.forEach(Twin::compareAll);
  }

  @Property(seed = "65")
  void agreesWithAList(@ForAll Scatter scatter, @ForAll long seed) {
    Random random = new Random(seed);
    growAndShrink(smallest(), 30 + random.nextInt(Soak.size(400, 1200)), scatter, random);
    growAndShrink(
        DynamicRangeTree.create(), 30 + random.nextInt(Soak.size(150, 500)), scatter, random);
  }

  @Test
  void agreesWithAListWhileHighBranchesSplitAndFuse() {
    Random random = new Random(1);
    growAndShrink(smallest(), Soak.size(4500, 6000), Scatter.FEW_INTEGERS, random);
    growAndShrink(DynamicRangeTree.create(), Soak.size(1500, 6000), Scatter.TENTHS, random);
    growAndShrink(
        new DynamicRangeTree<>(Balance.weight(4, 64), Balance.degree(16, 64)),
        Soak.size(3000, 6000),
        Scatter.TENTHS,
        random);
  }

  @Property(seed = "69")
  void addsBatchesOfAnySizeAsAListDoes(@ForAll Scatter scatter, @ForAll long seed) {
    Random random = new Random(seed);
    Twin twin =
        new Twin(random.nextBoolean() ? smallest() : DynamicRangeTree.create(), new ArrayList<>());
    for (int round = 0; round < Soak.size(4, 6); round++) {
      Twin before = twin.copy();
      twin.addAll(random.nextInt(1 << random.nextInt(Soak.size(10, 13))), scatter, random);
      for (int step = 0; step < Soak.size(5, 10); step++) {
        twin.update(random.nextBoolean(), scatter, random);
        twin.compare(scatter.box(random));
      }
      before.compareAll();
    }
    twin.compareAll();
  }

  /** So many points lie level with a box that no secondary tree answers by a short scan. */
  @Property(seed = "70")
  void agreesWithAListOnLargeBoxes(@ForAll Scatter scatter, @ForAll long seed) {
    Random random = new Random(seed);
    Twin twin =
        new Twin(random.nextBoolean() ? smallest() : DynamicRangeTree.create(), new ArrayList<>());
    twin.addAll(random.nextInt(1500, Soak.size(2000, 8000)), scatter, random);
    for (int query = 0; query < Soak.size(10, 20); query++) {
      twin.compare(scatter.box(random));
    }
  }

  @Test
  void agreesWithAListWhileTheDefaultBranchesSplitAndFuse() {
    Random random = new Random(4);
    Twin twin = new Twin(DynamicRangeTree.create(), new ArrayList<>());
    for (int step = 0; step < Soak.size(36_000, 70_000); step++) {
      twin.update(true, step % 2 == 0 ? Scatter.INTEGERS : Scatter.UNIFORM, random);
    }
    for (int keepBelow : new int[] {500, 40}) {
      for (Entry<Integer> entry : twin.model) {
        if (entry.value() != null && entry.value() >= keepBelow) {
          assertTrue(twin.tree.remove(entry.x(), entry.y(), entry.value()));
        }
      }
      twin.model.removeIf(entry -> entry.value() != null && entry.value() >= keepBelow);
      twin.compareAll();
      for (int query = 0; query < 30; query++) {
        twin.compare((query % 2 == 0 ? Scatter.INTEGERS : Scatter.UNIFORM).box(random));
      }
    }
  }

  @Test
  void aRefusedBatchAddsNothing() {
    for (int size : new int[] {0, 100}) {
      Twin twin = new Twin(smallest(), new ArrayList<>());
      twin.addAll(size, Scatter.INTEGERS, new Random(5));
      DynamicRangeTree<Integer> tree = twin.tree;
      List<Integer> values = List.of(1, 2, 3);
      for (double bad : new double[] {NaN, NEGATIVE_INFINITY}) {
        assertThrows(
            IllegalArgumentException.class,
            () -> tree.addAll(values, v -> v, v -> v == 3 ? bad : v));
        assertThrows(IllegalArgumentException.class, () -> tree.contains(bad, 0, 1));
      }
      assertThrows(NullPointerException.class, () -> tree.addAll(List.of(), null, v -> v));
      assertThrows(NullPointerException.class, () -> tree.addAll(List.of(), v -> v, null));
      ToDoubleFunction<Integer> meddling =
          v -> {
            tree.add(50, 50, v);
            tree.remove(50, 50, v);
            return v;
          };
      assertThrows(
          ConcurrentModificationException.class, () -> tree.addAll(values, meddling, v -> v));
      twin.compareAll();
      Tripwire wire = new Tripwire();
      ToDoubleFunction<Integer> wired =
          v -> {
            wire.touch();
            return -0.0;
          };
      assertEquals(6, wire.count(() -> tree.copy().addAll(values, wired, wired)));
      wire.failEachCall(() -> tree.addAll(values, wired, wired), twin::compareAll);
      assertTrue(tree.contains(0.0, -0.0, 3));
    }
  }

  /** Scanning the ties of a point, or the points that are counted, would be quadratic. */
  @Test
  @CountsSteps
  void tiesInEitherCoordinateOrBothCostNothingExtra() {
    for (int[] slope : new int[][] {{0, 1}, {-1, 0}, {0, 0}}) {
      Steps.assertNearlyLinear(n -> fillAndDrain(DynamicRangeTree.create(), n, slope[0], slope[1]));
    }
  }

  private static void fillAndDrain(DynamicRangeTree<Integer> tree, int size, int dx, int dy) {
    for (int i = 0; i < size; i++) {
      tree.add(i * dx, i * dy, i);
    }
    // The oldest half leaves from the front, and the rest from the back.
    for (int left = size; left > 0; left--) {
      int i = left > size / 2 ? size - left : size - size / 2 + left - 1;
      assertEquals(left, tree.countWithin(PLANE));
      assertTrue(tree.remove(i * dx, i * dy, i));
    }
    assertTrue(tree.isEmpty());
  }

  /** The tree is narrow, so that it has several levels. The points lie on two diagonals. */
  @Test
  @CountsSteps
  void pointsLevelWithABoxOrAboveItAreNotScanned() {
    Steps.assertQueriesDoNotScan(
        n -> {
          DynamicRangeTree<Integer> tree =
              new DynamicRangeTree<>(Balance.weight(2, 32), Balance.degree(16, 64));
          tree.addAll(IntStream.range(0, n).boxed().toList(), i -> i, i -> i % 2 == 0 ? i : -i);
          return x -> {
            assertEquals((n - x) / 2, tree.countWithin(new Box(x, 0, n, n)));
            assertEquals(List.of(x), tree.within(new Box(x, -x, n, x)));
          };
        });
  }

  /** A value whose {@code equals} runs other code first. */
  private record Wired(int id, Runnable onEquals) {
    @Override
    public boolean equals(Object other) {
      onEquals.run();
      return other instanceof Wired that && id == that.id;
    }

    @Override
    public int hashCode() {
      return id;
    }
  }

  private static DynamicRangeTree<Wired> grid(Runnable onEquals) {
    DynamicRangeTree<Wired> tree = smallest();
    for (int id = 0; id < 1000; id++) {
      tree.add(id % 10, id / 10 % 10, new Wired(id, onEquals));
    }
    return tree;
  }

  @Test
  void onlyValuesAtThePointAreComparedAndTheyMayThrow() {
    Tripwire wire = new Tripwire();
    DynamicRangeTree<Wired> tree = grid(wire::touch);
    assertEquals(10, wire.count(() -> tree.remove(3, 4, new Wired(-1, wire::touch))));
    assertEquals(10, wire.count(() -> tree.remove(3, 4, new Wired(943, wire::touch))));
    Runnable unchanged = () -> assertEquals(999, tree.countWithin(new Box(0, 0, 9, 9)));
    wire.failEachCall(() -> tree.forEachWithin(new Box(1, 1, 2, 3), v -> wire.touch()), unchanged);
    wire.failEachCall(() -> tree.remove(3, 4, new Wired(843, wire::touch)), unchanged);
    assertEquals(8, tree.countWithin(new Box(3, 4, 3, 4)));
    tree.checkInvariants();
  }

  @Test
  void callbacksMayReadButNotChangeTheTree() {
    DynamicRangeTree<Wired> tree = grid(() -> {});
    Wired extra = new Wired(-1, () -> {});
    List<Integer> nested = new ArrayList<>();
    tree.forEachWithin(new Box(0, 0, 0, 0), v -> nested.add(tree.copy().within(PLANE).size()));
    assertEquals(Collections.nCopies(10, 1000), nested);
    Runnable change = () -> tree.add(-1, -1, extra);
    Class<ConcurrentModificationException> failure = ConcurrentModificationException.class;
    assertThrows(failure, () -> tree.forEachWithin(PLANE, value -> change.run()));
    assertThrows(failure, () -> tree.forEach(entry -> change.run()));
    assertThrows(failure, () -> tree.remove(0, 0, new Wired(0, change)));
    assertEquals(1003, tree.size());
    tree.checkInvariants();
  }

  @Test
  void refusesBadInputAndReadsNegativeZeroAsZero() {
    DynamicRangeTree<String> tree = DynamicRangeTree.create();
    tree.add(-0.0, 0.0, "a");
    Exception refusal = assertThrows(IllegalArgumentException.class, () -> tree.add(1, NaN, "b"));
    assertTrue(refusal.getMessage().contains("(1.0, NaN)"));
    assertThrows(IllegalArgumentException.class, () -> tree.add(POSITIVE_INFINITY, 1, "b"));
    assertThrows(IllegalArgumentException.class, () -> tree.remove(NaN, 0, "a"));
    assertThrows(NullPointerException.class, () -> tree.within(null));
    assertThrows(NullPointerException.class, () -> tree.forEachWithin(PLANE, null));
    assertThrows(UnsupportedOperationException.class, () -> tree.within(PLANE).clear());
    assertEquals("[Entry[x=0.0, y=0.0, value=a]]", tree.toString());
    DynamicRangeTree<String> copy = tree.copy();
    copy.clear();
    assertEquals(List.of(), copy.within(PLANE));
    assertFalse(tree.isEmpty());
    assertTrue(tree.remove(0.0, -0.0, "a"));
  }

  @Test
  void aRemovedValueIsCollectableEvenIfEqualOnesStay() {
    DynamicRangeTree<List<Integer>> tree = smallest();
    for (int i = 0; i < 1000; i++) {
      tree.add(0, 0, Lists.newArrayList(i / 500));
    }
    WeakReference<Object> oldest = new WeakReference<>(Lists.newArrayList(tree).get(500).value());
    assertTrue(tree.remove(0, 0, List.of(1)));
    GcFinalization.awaitClear(oldest);
    assertEquals(999, tree.countWithin(PLANE));
  }

  @Test
  void threadsReadCopyAndChangeTheirCopiesWhileTheWriterGoesOn() throws Exception {
    Random random = new Random(2);
    Twin writer = new Twin(smallest(), new ArrayList<>());
    ExecutorService pool = Executors.newFixedThreadPool(3);
    try {
      List<Future<Void>> readers = new ArrayList<>();
      for (int step = 1; step <= 2000; step++) {
        writer.update(step % 4 > 0, Scatter.INTEGERS, random);
        if (step % 200 == 0) {
          Twin published = writer.copy();
          for (int i = 0; i < 3; i++) {
            readers.add(pool.submit(reader(published, new Random(random.nextLong()))));
          }
        }
      }
      for (Future<Void> reader : readers) {
        reader.get();
      }
    } finally {
      pool.shutdown();
    }
    writer.compareAll();
  }

  private static Callable<Void> reader(Twin published, Random random) {
    return () -> {
      for (int round = 0; round < 10; round++) {
        Twin own = published.copy();
        for (int step = 0; step < 20; step++) {
          own.update(random.nextBoolean(), Scatter.INTEGERS, random);
        }
        own.compare(Scatter.INTEGERS.box(random));
        published.compare(Scatter.INTEGERS.box(random));
      }
      return null;
    };
  }

  @Test
  void survivesSerializationAndGoesOn() {
    Random random = new Random(3);
    Twin twin = new Twin(smallest(), new ArrayList<>());
    for (int step = 0; step < 3000; step++) {
      if (step % 700 == 0) {
        twin = new Twin(SerializableTester.reserialize(twin.tree), twin.model);
        twin.compareAll();
      }
      twin.update(step % 20 > 0, Scatter.INTEGERS, random);
    }
    twin.compareAll();
  }

  @Test
  void refusesInconsistentStreams() {
    DynamicRangeTree<String> tree = DynamicRangeTree.create();
    tree.add(1.5, 2.5, "a");
    tree.add(3.5, 4.5, "b");
    Tampering.assertRefused(tree, 2.5, NaN, "not finite");
    Tampering.assertRefused(tree, 3.5, 0.5, "out of order");
  }
}
