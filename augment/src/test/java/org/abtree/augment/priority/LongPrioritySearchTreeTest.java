package org.abtree.augment.priority;

import static java.util.Comparator.comparingLong;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.testing.SerializableTester;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.abtree.augment.priority.LongPrioritySearchTree.Entry;
import org.abtree.augment.testing.Workloads;
import org.abtree.core.Balance;
import org.junit.jupiter.api.Test;

class LongPrioritySearchTreeTest {
  private static final Comparator<Entry<Integer>> ORDER =
      Comparator.<Entry<Integer>>comparingLong(Entry::x).thenComparingLong(Entry::y);

  /** A tree beside the sorted list that it has to equal. */
  private record Twin(
      boolean highest, LongPrioritySearchTree<Integer> tree, List<Entry<Integer>> model) {
    Twin copy() {
      return new Twin(highest, tree.copy(), new ArrayList<>(model));
    }

    void check() {
      tree.checkInvariants();
      assertEquals(model, tree.stream().toList());
      assertEquals(model.isEmpty(), tree.isEmpty());
    }

    void checkQueries(long a, long b, long bound, int k) {
      long min = Math.min(a, b);
      long max = Math.max(a, b);
      List<Entry<Integer>> inRange =
          model.stream().filter(e -> min <= e.x() && e.x() <= max).toList();
      List<Entry<Integer>> matches =
          inRange.stream().filter(e -> highest ? e.y() >= bound : e.y() <= bound).toList();
      assertEquals(matches, tree.threeSided(min, max, bound));
      assertEquals(matches.size(), tree.countThreeSided(min, max, bound));
      Multiset<Entry<Integer>> visited = HashMultiset.create();
      tree.forEachThreeSided(min, max, bound, (x, y, v) -> visited.add(new Entry<>(x, y, v)));
      assertEquals(HashMultiset.create(matches), visited);
      assertEquals(matches.stream().findFirst(), tree.leftmost(min, max, bound));
      assertEquals(Lists.reverse(matches).stream().findFirst(), tree.rightmost(min, max, bound));
      List<Entry<Integer>> ranked =
          inRange.stream().sorted(comparingLong(e -> highest ? ~e.y() : e.y())).toList();
      assertEquals(ranked.stream().findFirst(), tree.best(min, max));
      assertEquals(ranked.stream().limit(k).toList(), tree.best(min, max, k));
    }
  }

  @Property(seed = "11")
  void agreesWithAList(
      @ForAll @IntRange(max = 3) int shape, @ForAll boolean highest, @ForAll long seed) {
    Random random = new Random(seed);
    Balance balance = Workloads.SHAPES.get(shape);
    LongSupplier xs = Workloads.coordinates(random);
    LongSupplier ys = Workloads.coordinates(random);
    Twin twin =
        new Twin(highest, new LongPrioritySearchTree<>(highest, balance), new ArrayList<>());
    List<Twin> left = new ArrayList<>();
    int steps = Workloads.steps(balance);
    for (int step = 0; step < steps; step++) {
      Entry<Integer> entry = new Entry<>(xs.getAsLong(), ys.getAsLong(), value(random));
      if (Workloads.adds(random, step, steps)) {
        twin.tree.add(entry.x(), entry.y(), entry.value());
        // After its equals: the search never finds one, and so says where it would stand.
        Comparator<Entry<Integer>> afterEquals = (a, b) -> ORDER.compare(a, b) <= 0 ? -1 : 1;
        twin.model.add(~Collections.binarySearch(twin.model, entry, afterEquals), entry);
      } else {
        entry = victim(twin, random).orElse(entry);
        assertEquals(
            twin.model.contains(entry), twin.tree.contains(entry.x(), entry.y(), entry.value()));
        assertEquals(
            twin.model.remove(entry), twin.tree.remove(entry.x(), entry.y(), entry.value()));
      }
      if (random.nextInt(steps) < 60) {
        twin.checkQueries(xs.getAsLong(), xs.getAsLong(), ys.getAsLong(), random.nextInt(200));
      }
      if (random.nextInt(steps) < 12) {
        twin.check();
      }
      if (random.nextInt(steps) < 4) {
        Twin copy = twin.copy();
        left.add(step % 2 == 0 ? copy : twin);
        twin = step % 2 == 0 ? twin : copy;
      }
      if (random.nextInt(steps) < 3) {
        addBatch(twin, random.nextInt(steps / 10), xs, ys, random);
      }
    }
    left.add(twin);
    left.forEach(Twin::check);
  }

  private static Integer value(Random random) {
    return random.nextInt(4) == 0 ? null : Integer.valueOf(random.nextInt(50));
  }

  /** Picks the best entry often, as its removal pulls on every level. */
  private static Optional<Entry<Integer>> victim(Twin twin, Random random) {
    if (twin.model.isEmpty() || random.nextInt(10) == 0) {
      return Optional.empty();
    }
    return random.nextInt(3) == 0
        ? twin.tree.best(Long.MIN_VALUE, Long.MAX_VALUE)
        : Optional.of(twin.model.get(random.nextInt(twin.model.size())));
  }

  private static void addBatch(
      Twin twin, int count, LongSupplier x, LongSupplier y, Random random) {
    long[] xs = LongStream.generate(x).limit(count).toArray();
    long[] ys = LongStream.generate(y).limit(count).toArray();
    List<Integer> values = IntStream.range(0, count).mapToObj(i -> value(random)).toList();
    twin.tree.addAll(xs, ys, values);
    IntStream.range(0, count)
        .forEach(i -> twin.model.add(new Entry<>(xs[i], ys[i], values.get(i))));
    twin.model.sort(ORDER);
    twin.check();
  }

  @Test
  void aBulkBuildOfEverySizeIsAHeapAtOnce() {
    Random random = new Random(1);
    for (Balance balance : Workloads.SHAPES) {
      for (int size = 0; size < 3000; size += size < 400 ? 1 : 97) {
        Twin twin = new Twin(true, new LongPrioritySearchTree<>(true, balance), new ArrayList<>());
        addBatch(twin, size, () -> random.nextInt(50), () -> random.nextInt(50), random);
        twin.checkQueries(10, 40, 25, 7);
      }
    }
  }

  @Test
  void refusedCallsNameTheValuesAndChangeNothing() {
    LongPrioritySearchTree<String> tree = LongPrioritySearchTree.highestFirst();
    tree.add(1, 2, "a");
    List<Runnable> reversed =
        List.of(
            () -> tree.threeSided(5, 4, 0),
            () -> tree.countThreeSided(5, 4, 0),
            () -> tree.forEachThreeSided(5, 4, 0, (x, y, v) -> {}),
            () -> tree.best(5, 4),
            () -> tree.best(5, 4, 1),
            () -> tree.leftmost(5, 4, 0),
            () -> tree.rightmost(5, 4, 0));
    reversed.forEach(call -> assertEquals("reversed bounds: 5 > 4", refusal(call)));
    assertEquals("k is negative: -1", refusal(() -> tree.best(0, 1, -1)));
    assertEquals(
        "the columns differ in length: [2, 1, 2]",
        refusal(() -> tree.addAll(new long[2], new long[1], List.of("b", "c"))));
    assertThrows(NullPointerException.class, () -> tree.forEachThreeSided(8, 9, 0, null));
    assertThrows(UnsupportedOperationException.class, () -> tree.threeSided(0, 9, 0).clear());
    assertEquals("[Entry[x=1, y=2, value=a]]", tree.toString());
  }

  private static String refusal(Runnable call) {
    return assertThrows(IllegalArgumentException.class, call::run).getMessage();
  }

  @Test
  void visitorsMayNestButNotChangeTheTree() {
    for (int size : new int[] {3, 3000}) {
      LongPrioritySearchTree<String> tree = LongPrioritySearchTree.lowestFirst();
      long[] line = LongStream.range(0, size).toArray();
      tree.addAll(line, line, Collections.nCopies(size, "v"));
      List<Integer> counts = new ArrayList<>();
      tree.forEachThreeSided(0, 2, 9, (x, y, v) -> counts.add(tree.countThreeSided(0, x, 9)));
      assertEquals(List.of(1, 2, 3), counts.stream().sorted().toList());
      assertThrows(
          ConcurrentModificationException.class,
          () -> tree.forEachThreeSided(0, 0, 9, (x, y, v) -> tree.remove(x, y, v)));
      assertEquals(size - 1, tree.size());
      assertThrows(ConcurrentModificationException.class, () -> tree.forEach(e -> tree.clear()));
      assertTrue(tree.isEmpty());
    }
  }

  @Test
  void serializationKeepsTheDirection() {
    for (boolean highest : new boolean[] {true, false}) {
      LongPrioritySearchTree<String> tree =
          highest ? LongPrioritySearchTree.highestFirst() : LongPrioritySearchTree.lowestFirst();
      tree.add(1, 5, "high");
      tree.add(2, -5, null);
      LongPrioritySearchTree<String> read = SerializableTester.reserialize(tree.copy());
      assertEquals(tree.toString(), read.toString());
      assertEquals(highest ? 5 : -5, read.best(0, 9).orElseThrow().y());
      assertFalse(read.contains(1, 5, "low"));
    }
  }
}
