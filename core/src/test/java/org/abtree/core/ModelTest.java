package org.abtree.core;

import static java.util.Comparator.naturalOrder;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.function.Executable;

/** Runs seeded sequences of operations on a tree and on a sorted list. */
class ModelTest {
  private static final long[] EXTREMES = {Long.MIN_VALUE, -1, Long.MAX_VALUE - 1, Long.MAX_VALUE};

  @Property(seed = "1")
  void objectKeys(@ForAll @IntRange(max = 4) int shape, @ForAll long seed) {
    run(
        Comparator.nullsFirst(Comparator.<String>naturalOrder()),
        key -> key == 1 ? null : "k" + key,
        shape,
        seed);
  }

  @Property(seed = "2")
  void packedKeys(@ForAll @IntRange(max = 4) int shape, @ForAll long seed) {
    run(PackedOrder.longs(), key -> key, shape, seed);
  }

  @Property(seed = "3")
  void pairKeys(
      @ForAll @IntRange(max = 4) int shape,
      @ForAll @IntRange(max = 2) int first,
      @ForAll @IntRange(max = 2) int second,
      @ForAll long seed) {
    List<Comparator<Long>> parts = List.of(PackedOrder.longs(), naturalOrder(), new Coarse());
    PairOrder<Long, Long> order = new PairOrder<>(parts.get(first), parts.get(second));
    run(order, key -> new Pair<>(key / 5, key % 5), shape, seed);
  }

  /** Gives neighbouring keys the same abbreviation. */
  private static final class Coarse implements AbbreviatedOrder<Long> {
    @Override
    public long abbreviate(Long key) {
      return key >> 1;
    }

    @Override
    public int compare(Long left, Long right) {
      return left.compareTo(right);
    }
  }

  @Property(seed = "4")
  void abbreviatedKeys(@ForAll @IntRange(max = 4) int shape, @ForAll long seed) {
    run(new Coarse(), key -> key, shape, seed);
  }

  @Property(seed = "5")
  void naturalKeys(@ForAll @IntRange(max = 4) int shape, @ForAll boolean up, @ForAll long seed) {
    run(up ? naturalOrder() : Comparator.<Long>reverseOrder(), key -> key, shape, seed);
  }

  /** Prefixes of several lengths come and go, so nodes keep changing what they skip. */
  @Property(seed = "6")
  void naturalStrings(@ForAll @IntRange(max = 4) int shape, @ForAll boolean up, @ForAll long seed) {
    List<String> stems =
        List.of("", "a/long/common/stem/", "a/long/common/stem/and/more/", "\u0100");
    run(
        up ? naturalOrder() : Comparator.<String>reverseOrder(),
        key -> stems.get(Math.floorMod(key, 4)) + key / 4,
        shape,
        seed);
  }

  @Property(seed = "8")
  void noKeys(@ForAll @IntRange(max = 4) int shape, @ForAll long seed) {
    run(AbTree.sequence(Trees.TWO_THREE, List.of()).comparator(), key -> null, shape, seed);
  }

  private static <K> void run(
      Comparator<? super K> order, LongFunction<K> key, int shape, long seed) {
    Random random = new Random(seed);
    int spread = new int[] {3, 40, 100_000}[random.nextInt(3)];
    Supplier<K> keys =
        () ->
            key.apply(
                random.nextInt(12) == 0 ? EXTREMES[random.nextInt(4)] : random.nextInt(spread));
    List<Annotation<K, Integer, ?>> annotations = new ArrayList<>();
    for (int count = random.nextInt(shape < 3 ? 4 : 2); count > 0; count--) {
      annotations.add(Annotation.of(new Trees.Hash()));
    }
    Twin<K> twin =
        new Twin<>(new AbTree<>(order, Trees.SHAPES.get(shape), annotations), new ArrayList<>());
    List<Twin<K>> copies = new ArrayList<>();
    int steps = shape < 2 ? 600 : 3000;
    int valueOdds = random.nextBoolean() ? 2 : 200;
    for (int step = 0; step < steps; step++) {
      Integer value = random.nextInt(valueOdds) == 0 ? Integer.valueOf(random.nextInt(4)) : null;
      if (random.nextInt(10) == 0) {
        twin.place(keys.get(), value, random);
      } else if (random.nextInt(10) < (step < steps / 2 ? 8 : 1)) {
        twin.add(keys.get(), value, random.nextInt(8) == 0);
      } else {
        twin.removeOrReplace(keys.get(), value, random);
      }
      if (random.nextInt(steps) < 6) {
        twin.splice(random);
      }
      if (random.nextInt(steps) < 100) {
        twin.query(keys.get(), keys.get(), random);
      }
      if (random.nextInt(steps) < 25) {
        twin.check();
      }
      if (random.nextInt(steps) < 8) {
        copies.add(new Twin<>(twin.tree.copy(), new ArrayList<>(twin.model)));
        twin = copies.set(random.nextBoolean() ? copies.size() - 1 : copies.size() / 2, twin);
      }
    }
    copies.add(twin);
    copies.forEach(Twin::check);
  }

  private record Twin<K>(AbTree<K, Integer> tree, List<Map.Entry<K, Integer>> model) {
    int rank(K key, boolean inclusive) {
      int rank = 0;
      while (rank < model.size()
          && tree.comparator().compare(model.get(rank).getKey(), key) < (inclusive ? 1 : 0)) {
        rank++;
      }
      return rank;
    }

    Map.Entry<K, Integer> at(int rank) {
      return rank >= 0 && rank < model.size() ? model.get(rank) : null;
    }

    void add(K key, Integer value, boolean put) {
      Map.Entry<K, Integer> item = Maps.immutableEntry(key, value);
      int after = rank(key, true);
      if (!put) {
        if (tree.comparator() instanceof PackedOrder && after % 2 == 0) {
          tree.insertPacked((Long) key, value);
        } else {
          tree.insert(key, value);
        }
        model.add(after, item);
      } else if (after % 2 == 0) {
        Slot<K, Integer> slot = tree.slot(key);
        assertEquals(after > rank(key, false), slot.hasItem());
        if (slot.hasItem()) {
          assertEquals(model.set(after - 1, item).getValue(), slot.value());
        } else {
          model.add(after, item);
        }
        slot.set(value);
      } else if (after > rank(key, false)) {
        assertEquals(model.set(after - 1, item).getValue(), tree.put(key, value));
      } else {
        assertEquals(null, tree.put(key, value));
        model.add(after, item);
      }
    }

    /** Puts an item at a rank, in a gap or in place of another, if its key fits there. */
    void place(K key, Integer value, Random random) {
      int before = rank(key, false);
      int after = rank(key, true);
      int rank = before - 2 + random.nextInt(after - before + 4);
      Map.Entry<K, Integer> item = Maps.immutableEntry(key, value);
      boolean replaces = tree.layout.keys instanceof PackedPairKeys && random.nextBoolean();
      Executable call =
          replaces
              ? () ->
                  tree.replacePacked(
                      rank, tree.layout.keys.wordOf(key), tree.layout.keys.secondOf(key), value)
              : () -> tree.insertAt(rank, key, value);
      if (rank < 0 || rank > model.size() - (replaces ? 1 : 0)) {
        assertThrows(IndexOutOfBoundsException.class, call);
      } else if (rank < before - (replaces ? 1 : 0) || rank > after) {
        assertThrows(IllegalArgumentException.class, call);
      } else {
        assertDoesNotThrow(call);
        model.subList(rank, rank + (replaces ? 1 : 0)).clear();
        model.add(rank, item);
      }
    }

    void removeOrReplace(K anyKey, Integer value, Random random) {
      int rank = random.nextInt(model.size() + 1);
      K key = rank == model.size() || random.nextInt(8) == 0 ? anyKey : model.get(rank).getKey();
      int choice = random.nextInt(rank == model.size() ? 2 : 6);
      if (choice == 0) {
        int after = rank(key, true);
        assertEquals(after > rank(key, false) ? model.remove(after - 1) : null, tree.remove(key));
      } else if (choice == 1) {
        Map.Entry<K, Integer> item = Maps.immutableEntry(key, value);
        assertEquals(model.contains(item), tree.contains(key, value));
        assertEquals(model.remove(item), tree.remove(key, value));
      } else if (choice == 2) {
        Map.Entry<K, Integer> item = Maps.immutableEntry(model.get(rank).getKey(), value);
        assertEquals(model.set(rank, item).getValue(), tree.replaceAt(rank, value));
      } else {
        assertEquals(model.remove(rank), tree.removeAt(rank));
      }
    }

    /** Cuts the tree in three, and joins the parts again, perhaps without the middle one. */
    void splice(Random random) {
      int from = random.nextInt(model.size() + 1);
      int to = from + random.nextInt(Math.min(model.size() - from, 1 << random.nextInt(9)) + 1);
      AbTree<K, Integer> right = tree.copy();
      tree.removeRange(from, to);
      tree.checkInvariants();
      if (random.nextBoolean()) {
        model.subList(from, to).clear();
      } else {
        right.removeRange(0, from);
        tree.removeRange(from, tree.size());
        tree.append(right);
        right.checkInvariants();
        assertEquals(model.subList(from, model.size()), Trees.list(right));
      }
      check();
    }

    void query(K key, K other, Random random) {
      int before = rank(key, false);
      int after = rank(key, true);
      assertEquals(before, tree.rank(key, false));
      assertEquals(after, tree.rank(key, true));
      assertEquals(after > before ? at(after - 1) : null, tree.find(key));
      Node<K, Integer> root = tree.root();
      assertEquals(before == 0 ? 0 : root.indexAt(before - 1) + 1, root.rank(key, false));
      assertEquals(after == 0 ? 0 : root.indexAt(after - 1) + 1, root.rank(key, true));
      assertEquals(at(before - 1), tree.predecessor(key));
      assertEquals(at(after), tree.successor(key));
      assertEquals(at(after - 1), tree.floor(key));
      assertEquals(at(before), tree.ceiling(key));
      assertEquals(
          after > before ? at(after - 1).getValue() : (Integer) 99, tree.getOrDefault(key, 99));
      Cursor<K, Integer> cursor = tree.cursor(key, true);
      assertEquals(after, cursor.rank());
      assertEquals(at(after), entry(cursor));
      assertEquals(rank(other, false) < model.size(), cursor.seek(other));
      assertEquals(rank(other, false), cursor.rank());
      assertEquals(at(cursor.rank()), entry(cursor));
      assertEquals(at(0), tree.first());
      assertEquals(at(model.size() - 1), tree.last());
      if (tree.comparator() instanceof PackedOrder) {
        assertEquals(before, tree.packedRank((Long) key, false));
        assertEquals(after, tree.packedRank((Long) key, true));
        if (before < model.size()) {
          assertEquals(at(before).getKey(), tree.packedSelect(before));
        }
      }
      if (tree.comparator().compare(key, other) <= 0) {
        boolean withFrom = random.nextBoolean();
        boolean withTo = random.nextBoolean();
        int from = withFrom ? before : after;
        assertEquals(
            model.subList(from, Math.max(from, rank(other, withTo))),
            Lists.newArrayList(tree.iterator(key, withFrom, other, withTo)));
      }
      wander(random.nextInt(model.size() + 2) - 1, random);
    }

    void wander(int start, Random random) {
      Cursor<K, Integer> cursor = tree.cursor(start);
      int forward = random.nextInt(11);
      for (int step = 0, rank = start; step < 60; step++) {
        boolean next = random.nextInt(10) < forward;
        rank = Math.max(-1, Math.min(model.size(), rank + (next ? 1 : -1)));
        assertEquals(at(rank) != null, next ? cursor.next() : cursor.previous());
        assertEquals(rank, cursor.rank());
        assertEquals(at(rank), entry(cursor));
      }
    }

    Map.Entry<K, Integer> entry(Cursor<K, Integer> cursor) {
      return cursor.hasItem() ? Maps.immutableEntry(cursor.key(), cursor.value()) : null;
    }

    void check() {
      tree.checkInvariants();
      assertEquals(model, Trees.list(tree));
      assertEquals(model.size(), tree.size());
      assertEquals(model.isEmpty(), tree.isEmpty());
      Trees.Hash hash = new Trees.Hash();
      List<Long> expected =
          model.stream()
              .map(item -> hash.of(item.getKey(), item.getValue()))
              .reduce(hash.identity(), hash::combine);
      tree.annotations().forEach(each -> assertEquals(expected, tree.root().state(each)));
    }
  }
}
