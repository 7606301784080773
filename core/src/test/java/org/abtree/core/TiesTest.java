package org.abtree.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.testing.Tripwire;
import org.junit.jupiter.api.Test;

/** Removes values from among many items with equal keys. */
class TiesTest {
  private final Tripwire wire = new Tripwire();

  /** Touches the wire in {@code equals} and {@code hashCode}. */
  private class Value {
    int number;

    Value(int number) {
      this.number = number;
    }

    @Override
    public boolean equals(Object other) {
      wire.touch();
      return other instanceof Value that && number == that.number;
    }

    @Override
    public int hashCode() {
      wire.touch();
      return number;
    }
  }

  private static <V> AbTree<Integer, V> empty() {
    return new AbTree<>(Comparator.<Integer>naturalOrder(), Balance.degree(4, 16), List.of());
  }

  private List<Value> shuffled(int size) {
    List<Value> values = new ArrayList<>(IntStream.range(0, size).mapToObj(Value::new).toList());
    Collections.shuffle(values, new Random(size));
    return values;
  }

  @Test
  void aRemovalCostsFewCallsHoweverManyTie() {
    for (int n : new int[] {40, 100, 5_000, 50_000}) {
      for (int keys : new int[] {1, 7}) {
        AbTree<Integer, Value> tree = empty();
        IntStream.range(0, n).forEach(i -> tree.insert(i % keys, new Value(i)));
        List<Value> victims = shuffled(n);
        long calls =
            wire.count(
                () -> {
                  for (Value victim : victims) {
                    // Other updates in between do not undo the aid.
                    tree.insert(-1, victim);
                    tree.removeAt(0);
                    assertTrue(tree.remove(victim.number % keys, victim));
                  }
                });
        assertTrue(calls < 30L * n, calls + " calls for " + n);
        assertTrue(tree.isEmpty());
      }
    }
  }

  @Test
  void inputWithoutLongTiesIsNeverHashed() {
    AbTree<Integer, Object> tree = empty();
    List<Object> values = new ArrayList<>();
    for (int i = 0; i < 4000; i++) {
      values.add(
          new Object() {
            @Override
            public boolean equals(Object other) {
              return this == other;
            }

            @Override
            public int hashCode() {
              throw new AssertionError("hashed");
            }
          });
      tree.insert(i / 40, values.get(i));
    }
    for (int i = 3999; i >= 0; i--) {
      assertTrue(tree.remove(i / 40, values.get(i)));
    }
  }

  @Test
  void valuesWithAChangedHashOrNoneAreStillFound() {
    AbTree<Integer, Value> tree = empty();
    List<Value> values = shuffled(600);
    values.add(
        300,
        new Value(-1) {
          @Override
          public int hashCode() {
            throw new UnsupportedOperationException();
          }
        });
    values.forEach(value -> tree.insert(1, value));
    for (Value victim : Lists.reverse(values)) {
      victim.number += victim.number % 3 == 0 ? 1000 : 0;
      assertTrue(tree.remove(1, victim));
      assertFalse(tree.remove(1, victim));
    }
  }

  @Test
  void theAidKeepsNoRemovedKey() {
    AbTree<String, Integer> tree =
        new AbTree<>(String.CASE_INSENSITIVE_ORDER, Balance.degree(4, 16), List.of());
    IntStream.range(0, 500).forEach(i -> tree.insert("k".repeat(2), i));
    IntStream.range(0, 50).forEach(i -> tree.remove("kk", 499 - i));
    WeakReference<String> first = new WeakReference<>(tree.first().getKey());
    tree.removeAt(0);
    for (int i = 0; i < 20 && !first.refersTo(null); i++) {
      System.gc();
    }
    assertTrue(first.refersTo(null));
    assertTrue(wire.count(() -> tree.remove("kk", new Value(0))) >= 449);
  }

  @Property(seed = "7")
  void theFirstEqualValueGoesWhateverHappensInBetween(@ForAll long seed) {
    Random random = new Random(seed);
    AbTree<Integer, Integer> tree = empty();
    List<Map.Entry<Integer, Integer>> model = new ArrayList<>();
    int values = 50 << random.nextInt(6);
    for (int step = 0; step < 3000; step++) {
      Map.Entry<Integer, Integer> item = Map.entry(random.nextInt(2), random.nextInt(values));
      int choice = random.nextInt(200);
      int rank = random.nextInt(model.size() + 1);
      if (rank == model.size() || choice < (step < 600 ? 190 : 80)) {
        tree.insert(item.getKey(), item.getValue());
        model.add(tree.rank(item.getKey(), true) - 1, item);
      } else if (choice < 180) {
        Map.Entry<Integer, Integer> victim = choice % 8 == 0 ? item : model.get(rank);
        assertEquals(model.remove(victim), tree.remove(victim.getKey(), victim.getValue()));
      } else if (choice < 198) {
        int at = choice % 2 == 0 ? rank : 0;
        assertEquals(model.remove(at), tree.removeAt(at));
      } else if (choice == 198) {
        tree.replaceAt(rank, item.getValue());
        model.set(rank, Map.entry(model.get(rank).getKey(), item.getValue()));
      } else {
        tree.copy().clear();
      }
      if (step > 600 && random.nextInt(60) == 0) {
        rearrange(tree, model, random);
      }
    }
    assertEquals(model, Trees.list(tree));
  }

  private static void rearrange(
      AbTree<Integer, Integer> tree, List<Map.Entry<Integer, Integer>> model, Random random) {
    int from = random.nextInt(model.size());
    int to = Math.min(from + random.nextInt(9), model.size());
    switch (random.nextInt(5)) {
      case 0 -> {
        tree.removeRange(from, to);
        model.subList(from, to).clear();
      }
      case 1 -> {
        model.subList(from, to).clear();
        tree.load(model.iterator());
      }
      case 2 -> {
        Map.Entry<Integer, Integer> item = Map.entry(model.get(from).getKey(), 1);
        tree.insertAt(from, item.getKey(), item.getValue());
        model.add(from, item);
      }
      case 3 -> {
        model.add(from, Map.entry(model.get(from).getKey(), 2));
        tree.load(model.iterator());
      }
      default -> failAfter(tree, () -> tree.removeRange(from, to));
    }
  }

  private static void failAfter(AbTree<?, ?> tree, Runnable update) {
    Runnable failing =
        () -> {
          update.run();
          throw new Tripwire.Fault();
        };
    assertThrows(Tripwire.Fault.class, () -> tree.atomically(failing));
  }

  @Test
  void aRemovalStaysCheapWhateverHappensInBetween() {
    Tripwire hooks = new Tripwire();
    Annotation<Integer, Value, Object> wired =
        node -> {
          hooks.touch();
          return "";
        };
    Map<String, Consumer<AbTree<Integer, Value>>> between =
        Map.of(
            "a cut beside the tie",
            tree -> {
              IntStream.range(0, 20).forEach(i -> tree.insert(0, null));
              tree.removeRange(0, 20);
            },
            "a cut within it",
            tree -> tree.removeRange(tree.size() / 2, tree.size() / 2 + 2),
            "a load",
            tree -> tree.load(Iterators.limit(tree.iterator(), tree.size() - 1)),
            "a join",
            tree -> {
              AbTree<Integer, Value> tail = tree.copy();
              tail.clear();
              tail.insert(2, null);
              tree.append(tail);
              tree.remove(2);
            },
            "a new value",
            tree -> tree.replaceAt(tree.size() / 2, new Value(-tree.size())),
            "a rollback",
            tree -> failAfter(tree, () -> tree.removeAt(3)),
            "a failed hook",
            tree -> assertTrue(hooks.fails(() -> tree.removeAt(3), 1, 1)));
    between.forEach(
        (name, update) -> {
          var tree = new AbTree<>(PackedOrder.ints(), Balance.degree(4, 16), List.of(wired));
          IntStream.range(0, 2000).forEach(i -> tree.insert(1, new Value(i)));
          Random random = new Random(1);
          long calls = 0;
          for (int i = 1; i <= 1000; i++) {
            Value victim = tree.select(random.nextInt(tree.size())).getValue();
            calls += wire.count(() -> assertTrue(tree.remove(1, new Value(victim.number))));
            calls += i % 10 == 0 ? wire.count(() -> update.accept(tree)) : 0;
          }
          assertTrue(calls < 30_000, calls + " calls with " + name);
        });
  }

  @Test
  void aSearchAmongEqualKeysSaysWhetherItFoundTheValue() {
    AbTree<Integer, Integer> tree = empty();
    IntStream.range(0, 6).forEach(i -> tree.insert(i / 3, i));
    assertTrue(tree.contains(0, 2));
    assertFalse(tree.contains(0, 3));
    assertFalse(tree.contains(1, 2));
  }

  /** A few removals are cheaper as scans, and the eighth pays for the aid. */
  @Test
  void theAidIsBuiltOnceScansHaveCostAsMuch() {
    AbTree<Integer, Value> tree = empty();
    IntStream.range(0, 48).forEach(i -> tree.insert(1, new Value(i)));
    for (int round = 1; round <= 12; round++) {
      long calls = wire.count(() -> assertTrue(tree.remove(1, new Value(47))));
      assertTrue(
          round < 8 ? calls == 48 : round == 8 ? calls > 48 : calls < 15, round + ": " + calls);
      tree.insert(1, new Value(47));
    }
    tree.removeAt(0);
    assertTrue(wire.count(() -> tree.insert(1, new Value(48))) == 0);
    assertTrue(wire.count(() -> assertTrue(tree.remove(1, new Value(47)))) < 15);
  }

  @Test
  void theAidFollowsWritesWithoutAnyUserCode() {
    AbTree<Integer, Value> tree =
        new AbTree<>(wire.<Integer>order(), Balance.degree(4, 16), List.of());
    IntStream.range(0, 200).forEach(i -> tree.insert(1, new Value(i)));
    IntStream.range(0, 20).forEach(i -> tree.remove(1, new Value(199 - i)));
    assertEquals(0, wire.count(() -> tree.removeAt(100)));
    assertEquals(0, wire.count(() -> tree.replaceAt(100, new Value(-1))));
    assertEquals(0, wire.count(() -> tree.removeRange(20, 40)));
    assertTrue(wire.count(() -> assertTrue(tree.remove(1, new Value(-1)))) < 50);
    assertEquals(158, tree.size());
  }

  @Test
  void aHashThatChangesTheTreeWhileTheAidIsKeptUpIsRefused() {
    AbTree<Integer, Value> tree = indexed(200);
    AtomicReference<Runnable> once = new AtomicReference<>(() -> tree.insert(0, null));
    tree.insert(
        1,
        new Value(-1) {
          @Override
          public int hashCode() {
            once.getAndSet(() -> {}).run();
            return 0;
          }
        });
    assertThrows(ConcurrentModificationException.class, () -> tree.remove(1, new Value(100)));
    assertEquals(192, tree.size());
    tree.checkInvariants();
    assertTrue(tree.remove(1, new Value(100)));
  }

  /** Returns one tie, whose last ten values have been removed. */
  private AbTree<Integer, Value> indexed(int size) {
    AbTree<Integer, Value> tree = empty();
    IntStream.range(0, size).forEach(i -> tree.insert(1, new Value(i)));
    IntStream.range(0, 10).forEach(i -> tree.remove(1, new Value(size - 1 - i)));
    return tree;
  }

  @Test
  void smallTiesDoNotUseUpThePatienceForALargeOne() {
    for (int n : new int[] {5_000, 50_000}) {
      AbTree<Integer, Value> tree = empty();
      IntStream.range(0, n).forEach(i -> tree.insert(0, new Value(i)));
      IntStream.range(0, n).forEach(i -> tree.insert(1 + i / 50, new Value(i % 50)));
      IntConsumer turn =
          i -> {
            assertTrue(tree.remove(0, new Value(n - 1 - i)));
            assertTrue(tree.remove(1 + i, new Value(49)));
          };
      IntStream.range(0, 10).forEach(turn);
      long calls = wire.count(() -> IntStream.range(10, 100).forEach(turn));
      assertTrue(calls <= 90 * (50 + 15), calls + " calls for " + n);
    }
  }

  @Test
  void aCopyHasAnAidOfItsOwn() {
    AbTree<Integer, Value> tree = indexed(1000);
    AbTree<Integer, Value> copy = tree.copy();
    tree.removeRange(100, 200);
    copy.insert(0, null);
    assertTrue(wire.count(() -> assertTrue(copy.remove(1, new Value(150)))) < 15);
    assertTrue(wire.count(() -> assertTrue(tree.remove(1, new Value(250)))) < 15);
    assertEquals(151, copy.select(151).getValue().number);
    assertEquals(251, tree.select(150).getValue().number);
  }

  /** Ranges of any length start and end in ties and between them. */
  @Property(seed = "8", tries = 20)
  void theAidFollowsManyTies(@ForAll long seed) {
    Random random = new Random(seed);
    AbTree<Integer, Integer> tree = empty();
    List<Map.Entry<Integer, Integer>> model = new ArrayList<>();
    for (int step = 0; step < 6000; step++) {
      int rank = random.nextInt(model.size() + 1);
      if (rank == model.size() || model.size() < 1500 || random.nextInt(3) == 0) {
        Map.Entry<Integer, Integer> item = Map.entry(random.nextInt(20), random.nextInt(60));
        tree.insert(item.getKey(), item.getValue());
        model.add(tree.rank(item.getKey(), true) - 1, item);
      } else if (random.nextInt(200) == 0) {
        int to = Math.min(rank + random.nextInt(1 << random.nextInt(10)), model.size());
        tree.removeRange(rank, to);
        model.subList(rank, to).clear();
      } else {
        Map.Entry<Integer, Integer> victim = model.get(rank);
        assertEquals(model.remove(victim), tree.remove(victim.getKey(), victim.getValue()));
      }
    }
    assertEquals(model, Trees.list(tree));
  }
}
