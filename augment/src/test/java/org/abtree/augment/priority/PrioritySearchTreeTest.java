package org.abtree.augment.priority;

import static java.util.Comparator.comparing;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.Range;
import com.google.common.testing.SerializableTester;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.abtree.augment.priority.PrioritySearchTree.Entry;
import org.abtree.augment.testing.Ranges;
import org.abtree.augment.testing.Workloads;
import org.abtree.core.PackedOrder;
import org.junit.jupiter.api.Test;

class PrioritySearchTreeTest {
  private static final List<Comparator<Integer>> ORDERS =
      List.of(
          Comparator.naturalOrder(),
          Comparator.reverseOrder(),
          PackedOrder.ints(),
          PackedOrder.ints().reversed());

  @Property(seed = "12")
  void agreesWithRange(
      @ForAll @IntRange(max = 2) int shape,
      @ForAll @IntRange(max = 3) int order,
      @ForAll long seed) {
    Random random = new Random(seed);
    Comparator<Integer> yOrder = ORDERS.get(order);
    PrioritySearchTree<Integer, Integer, Integer> tree =
        new PrioritySearchTree<>(yOrder, Workloads.SHAPES.get(shape));
    List<Entry<Integer, Integer, Integer>> model = new ArrayList<>();
    int spread = random.nextBoolean() ? 6 : 200;
    Supplier<Entry<Integer, Integer, Integer>> entries =
        () -> new Entry<>(random.nextInt(spread), random.nextInt(spread) - 3, random.nextInt(3));
    int steps = Workloads.steps(Workloads.SHAPES.get(shape));
    for (int step = 0; step < steps; step++) {
      Entry<Integer, Integer, Integer> entry = entries.get();
      if (random.nextInt(steps) < 3) {
        var batch = Stream.generate(entries).limit(random.nextInt(60)).toList();
        tree.addAll(
            Lists.transform(batch, Entry::x),
            Lists.transform(batch, Entry::y),
            Lists.transform(batch, Entry::value));
        model.addAll(batch);
      } else if (Workloads.adds(random, step, steps)) {
        tree.add(entry.x(), entry.y(), entry.value());
        model.add(entry);
      } else {
        entry = model.isEmpty() || step % 9 == 0 ? entry : model.get(random.nextInt(model.size()));
        assertEquals(model.contains(entry), tree.contains(entry.x(), entry.y(), entry.value()));
        assertEquals(model.remove(entry), tree.remove(entry.x(), entry.y(), entry.value()));
      }
      if (random.nextInt(steps) < 40) {
        model.sort(
            Comparator.<Entry<Integer, Integer, Integer>>comparingInt(Entry::x)
                .thenComparing(Entry::y, yOrder));
        tree.checkInvariants();
        assertEquals(model, tree.stream().toList());
        checkQueries(tree, model, yOrder, Ranges.any(random, spread), entry.y());
      }
    }
  }

  private static void checkQueries(
      PrioritySearchTree<Integer, Integer, Integer> tree,
      List<Entry<Integer, Integer, Integer>> model,
      Comparator<Integer> yOrder,
      Range<Integer> xs,
      int bound) {
    var inRange = model.stream().filter(e -> xs.contains(e.x())).toList();
    var matches = inRange.stream().filter(e -> yOrder.compare(e.y(), bound) >= 0).toList();
    assertEquals(matches, tree.threeSided(xs, bound));
    assertEquals(matches.size(), tree.countThreeSided(xs, bound));
    Multiset<Entry<Integer, Integer, Integer>> visited = HashMultiset.create();
    tree.forEachThreeSided(xs, bound, (x, y, v) -> visited.add(new Entry<>(x, y, v)));
    assertEquals(HashMultiset.create(matches), visited);
    assertEquals(matches.stream().findFirst(), tree.leftmost(xs, bound));
    assertEquals(Lists.reverse(matches).stream().findFirst(), tree.rightmost(xs, bound));
    var ranked = inRange.stream().sorted(comparing(Entry::y, yOrder.reversed())).toList();
    assertEquals(ranked.stream().findFirst(), tree.best(xs));
    assertEquals(ranked.stream().limit(30).toList(), tree.best(xs, 30));
  }

  @Test
  void takesDatesAndDecimalsThroughCopiesAndStreams() {
    PrioritySearchTree<LocalDate, BigDecimal, String> tree = PrioritySearchTree.create();
    LocalDate day = LocalDate.of(2024, 2, 29);
    tree.add(day, new BigDecimal("1.50"), "a");
    tree.add(day.plusDays(1), BigDecimal.TEN, null);
    var read = SerializableTester.reserialize(tree);
    var copy = tree.copy();
    tree.clear();
    assertTrue(tree.isEmpty());
    assertFalse(copy.isEmpty());
    assertEquals(Lists.newArrayList(copy), Lists.newArrayList(read));
    assertEquals(BigDecimal.TEN, read.best(Range.all()).orElseThrow().y());
    assertTrue(copy.remove(day, new BigDecimal("1.5"), "a"));
    assertEquals("[Entry[x=2024-03-01, y=10, value=null]]", copy.toString());
  }

  @Test
  void refusesNullAndNaN() {
    PrioritySearchTree<Double, Float, String> tree = PrioritySearchTree.create();
    tree.add(1.0, 1f, "a");
    List<Runnable> withNaN =
        List.of(
            () -> tree.add(Double.NaN, 1f, "b"),
            () -> tree.add(1.0, Float.NaN, "b"),
            () -> tree.remove(1.0, Float.NaN, "b"),
            () -> tree.contains(1.0, Float.NaN, "b"),
            () -> tree.addAll(List.of(2.0, Double.NaN), List.of(1f, 1f), List.of("b", "c")),
            () -> tree.threeSided(Range.all(), Float.NaN),
            () -> tree.best(Range.atLeast(Double.NaN)),
            () -> tree.best(Range.closed(0.0, Double.NaN)));
    for (Runnable call : withNaN) {
      String message = assertThrows(IllegalArgumentException.class, call::run).getMessage();
      assertTrue(message.contains("NaN"), message);
    }
    assertEquals(
        "the point (2.0, null) has a null coordinate",
        assertThrows(NullPointerException.class, () -> tree.add(2.0, null, "b")).getMessage());
    assertThrows(
        NullPointerException.class,
        () -> tree.addAll(Arrays.asList(2.0, null), List.of(1f, 1f), List.of("b", "c")));
    assertThrows(NullPointerException.class, () -> tree.threeSided(Range.all(), null));
    assertThrows(
        IllegalArgumentException.class, () -> tree.addAll(List.of(2.0), List.of(1f), List.of()));
    assertEquals(List.of(new Entry<>(1.0, 1f, "a")), tree.stream().toList());
  }

  @Test
  @SuppressWarnings("unchecked")
  void aCoordinateOfAForeignClassIsRefused() {
    PrioritySearchTree<Integer, Integer, String> integers = PrioritySearchTree.create();
    integers.add(1, 2, "v");
    var foreignX = (PrioritySearchTree<String, Integer, String>) (Object) integers;
    var foreignY = (PrioritySearchTree<Integer, String, String>) (Object) integers;
    assertThrows(ClassCastException.class, () -> foreignX.add("x", 3, "v"));
    assertThrows(ClassCastException.class, () -> foreignY.add(3, "y", "v"));
    assertThrows(
        ClassCastException.class, () -> foreignX.addAll(List.of("x"), List.of(3), List.of("v")));
    assertThrows(
        ClassCastException.class, () -> foreignY.addAll(List.of(3), List.of("y"), List.of("v")));
    assertThrows(ClassCastException.class, () -> foreignX.best(Range.atMost("x")));
    assertEquals(1, integers.size());
    integers.clear();
    var mixed = (List<Integer>) (Object) List.of(1, "y");
    assertThrows(
        ClassCastException.class, () -> integers.addAll(List.of(1, 2), mixed, List.of("v", "w")));
    assertTrue(integers.isEmpty());
  }
}
