package org.abtree.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.testing.Tripwire;
import org.junit.jupiter.api.Test;

/** Mixes all calls of a tree, so that each meets what any other has left behind in the writer. */
class WriterTest {
  private static final PairOrder<Long, Long> PAIRS =
      new PairOrder<>(PackedOrder.longs(), PackedOrder.longs());

  /** Keeps the weight of a node, and on each update also writes to the siblings of the leaf. */
  private record Neighbourly<K>(Tripwire wire) implements Annotation<K, Integer, Integer> {
    @Override
    public Integer build(Node<K, Integer> node) {
      wire.touch();
      return node.weight();
    }

    @Override
    public void inserted(Update<K, Integer> update) {
      for (int height = 1; height <= update.height(); height++) {
        update.node(height).setState(this, build(update.node(height)));
      }
      for (int i = 0; update.height() > 1 && i < update.node(2).size(); i++) {
        Node<K, Integer> sibling = update.node(2).editChild(i);
        sibling.setState(this, sibling.weight());
      }
    }

    @Override
    public void replaced(Update<K, Integer> update, Integer oldValue) {
      inserted(update);
    }
  }

  @Test
  void aRankIsRightAfterAHookHasDuplicatedTheLeafOfAnEarlierSearch() {
    var tree =
        new AbTree<>(
            PackedOrder.ints(),
            Balance.degree(4, 16),
            List.of(new Neighbourly<Integer>(new Tripwire())));
    IntStream.range(0, 40).forEach(i -> tree.put(10 * i, i));
    tree.copy();
    tree.removeAt(39);
    tree.removeAt(18);
    tree.remove(265);
    tree.slot(355).set(0);
    tree.slot(275).set(0);
    assertEquals(280, tree.removeAt(28).getKey());
  }

  @Property(seed = "11")
  void everyCallAgreesWithAPlainList(@ForAll long seed) {
    Random random = new Random(seed);
    Balance balance =
        List.of(Trees.TWO_THREE, Balance.degree(4, 16), Balance.weight(2, 32))
            .get(random.nextInt(3));
    Tripwire wire = new Tripwire();
    boolean isPaired = random.nextBoolean();
    List<Twin> twins = new ArrayList<>(List.of(new Twin(isPaired, balance, wire)));
    for (int step = 0; step < 1500; step++) {
      Twin twin = twins.get(random.nextInt(8) == 0 ? random.nextInt(twins.size()) : 0);
      if (random.nextInt(6) == 0) {
        twins.add(twin.copy());
        twins.subList(1, Math.max(twins.size() - 3, 1)).clear();
      } else if (random.nextBoolean() && twin.model.size() >= 25) {
        twin.copy().writeNearby(random);
      } else if (random.nextInt(30) == 0) {
        twin.writeAndFail(random, wire);
      } else {
        twin.write(random);
        twin.read(random);
      }
      assertEquals(twin.model, Trees.list(twin.tree), "step " + step);
    }
    twins.forEach(twin -> twin.tree.checkInvariants());
    twins.forEach(twin -> assertEquals(twin.model, Trees.list(twin.tree)));
  }

  /** A tree and its model. A key stands for a number: it is that, or the pair of its digits. */
  private static final class Twin {
    private static final int SET_SLOT = 3;

    private final boolean isPaired;
    private final AbTree<Object, Integer> tree;
    private final List<Map.Entry<Object, Integer>> model;

    @SuppressWarnings("unchecked")
    Twin(boolean isPaired, Balance balance, Tripwire wire) {
      this(
          isPaired,
          new AbTree<>(
              (Comparator<Object>) (Comparator<?>) (isPaired ? PAIRS : PackedOrder.longs()),
              balance,
              List.of(new Neighbourly<>(wire))),
          List.of());
    }

    private Twin(
        boolean isPaired, AbTree<Object, Integer> tree, List<Map.Entry<Object, Integer>> model) {
      this.isPaired = isPaired;
      this.tree = tree;
      this.model = new ArrayList<>(model);
    }

    Twin copy() {
      return new Twin(isPaired, tree.copy(), model);
    }

    private Object key(long number) {
      return isPaired ? new Pair<>(number / 10, number % 10) : (Object) number;
    }

    private long numberAt(int rank) {
      Object key = model.get(rank).getKey();
      return key instanceof Pair<?, ?> pair
          ? 10 * (Long) pair.first() + (Long) pair.second()
          : (Long) key;
    }

    private int rank(long number, boolean inclusive) {
      return (int)
          IntStream.range(0, model.size())
              .filter(i -> numberAt(i) < number + (inclusive ? 1 : 0))
              .count();
    }

    private Map.Entry<Object, Integer> at(int rank) {
      return rank >= 0 && rank < model.size() ? model.get(rank) : null;
    }

    /** A write that throws has changed nothing. The model follows only one that has returned. */
    void writeAndFail(Random random, Tripwire wire) {
      List<Map.Entry<Object, Integer>> before = List.copyOf(model);
      int call = 1 + random.nextInt(4);
      if (wire.fails(() -> write(random), call, call)) {
        model.clear();
        model.addAll(before);
      }
    }

    /** Slots, searches and ranks take turns at two places, so that their paths often meet. */
    void writeNearby(Random random) {
      int far = 1 + random.nextInt(14);
      for (int turn = 0; turn < 10; turn++) {
        int rank = random.nextBoolean() ? 0 : far;
        switch (random.nextInt(4)) {
          case 0 -> assertFalse(tree.remove(key(numberAt(rank)), -1));
          case 1 -> assertEquals(model.remove(rank), tree.removeAt(rank));
          default -> writeByKey(SET_SLOT, numberAt(rank), 10 + turn);
        }
      }
      assertEquals(model, Trees.list(tree));
    }

    void write(Random random) {
      long number = random.nextInt(300);
      int value = random.nextInt(3);
      if (model.size() < 20 || random.nextInt(5) < 3) {
        writeByKey(random.nextInt(model.size() < 60 ? 6 : 10), number, value);
      } else if (random.nextInt(12) > 0) {
        writeByRank(random.nextInt(6), random.nextInt(model.size()), value);
      } else {
        int from = random.nextInt(model.size());
        writeSeveral(random.nextInt(40), from, Math.min(from + random.nextInt(9), model.size()));
      }
    }

    private void writeByKey(int choice, long number, int value) {
      Object key = key(number);
      Map.Entry<Object, Integer> item = Map.entry(key, value);
      int after = rank(number, true);
      boolean isPresent = after > rank(number, false);
      switch (choice) {
        case 0 -> tree.insert(key, value);
        case 1 -> {
          if (isPaired) {
            tree.insertPacked(number / 10, number % 10, value);
          } else {
            tree.insertPacked(number, value);
          }
        }
        case 2 -> assertEquals(isPresent ? at(after - 1).getValue() : null, tree.put(key, value));
        case SET_SLOT, 4, 5 -> tree.slot(key).set(value);
        case 6, 7 -> assertEquals(isPresent ? at(after - 1) : null, tree.remove(key));
        case 8 -> assertEquals(model.remove(item), tree.remove(key, value));
        default -> {
          if (isPaired) {
            assertEquals(model.remove(item), tree.removePacked(number / 10, number % 10, value));
          } else {
            assertEquals(isPresent, tree.removePacked(number));
          }
        }
      }
      if (isPresent && choice >= 2 && (choice < 8 || (choice == 9 && !isPaired))) {
        model.remove(--after);
      }
      if (choice < 6) {
        model.add(after, item);
      }
    }

    private void writeByRank(int choice, int rank, int value) {
      long number = numberAt(rank);
      Map.Entry<Object, Integer> item = Map.entry(key(number), value);
      switch (choice) {
        case 0 -> {
          tree.insertAt(rank, item.getKey(), value);
          model.add(rank, item);
        }
        case 1 -> assertEquals(model.set(rank, item).getValue(), tree.replaceAt(rank, value));
        case 2 -> {
          tree.slot(item.getKey()).remove();
          model.remove(rank(number, true) - 1);
        }
        case 3 -> {
          if (isPaired) {
            long lower = rank == 0 ? 0 : numberAt(rank - 1);
            tree.replacePacked(rank, lower / 10, lower % 10, value);
            model.set(rank, Map.entry(key(lower), value));
          }
        }
        default -> assertEquals(model.remove(rank), tree.removeAt(rank));
      }
    }

    private void writeSeveral(int choice, int from, int to) {
      List<Map.Entry<Object, Integer>> range = model.subList(from, to);
      switch (choice == 0 ? -1 : choice % 5) {
        case -1 -> {
          tree.clear();
          model.clear();
        }
        case 0 -> {
          tree.removeRange(from, to);
          range.clear();
        }
        case 1 -> {
          range.clear();
          tree.load(model.iterator());
        }
        case 2 -> {
          AbTree<Object, Integer> tail = tree.copy();
          tail.removeRange(0, to);
          tree.atomically(
              () -> {
                tree.removeRange(from, tree.size());
                tree.append(tail);
              });
          range.clear();
        }
        case 3 -> replaceRange(from, to, choice / 5);
        default -> rollBack(from, to);
      }
    }

    private void replaceRange(int from, int to, int count) {
      long number = numberAt(from);
      long[] words =
          IntStream.range(0, 2 * count)
              .mapToLong(i -> !isPaired ? number : i % 2 == 0 ? number / 10 : number % 10)
              .toArray();
      tree.replaceRange(from, to, words, Collections.nCopies(count, 7));
      model.subList(from, to).clear();
      model.addAll(from, Collections.nCopies(count, Map.entry(key(number), 7)));
    }

    private void rollBack(int from, int to) {
      try {
        tree.atomically(
            () -> {
              tree.removeRange(from, to);
              throw new ArithmeticException();
            });
        fail("the exception was swallowed");
      } catch (ArithmeticException expected) {
        assertEquals(model.size(), tree.size());
      }
    }

    void read(Random random) {
      long number = random.nextInt(300);
      Object key = key(number);
      int before = rank(number, false);
      int after = rank(number, true);
      assertEquals(List.of(before, after), List.of(tree.rank(key, false), tree.rank(key, true)));
      assertEquals(after > before ? at(after - 1) : null, tree.find(key));
      assertEquals(after > before ? at(after - 1).getValue() : 9, tree.getOrDefault(key, 9));
      assertEquals(model.contains(Map.entry(key, 1)), tree.contains(key, 1));
      assertEquals(at(before - 1), tree.predecessor(key));
      assertEquals(at(after - 1), tree.floor(key));
      assertEquals(at(before), tree.ceiling(key));
      assertEquals(at(after), tree.successor(key));
      assertEquals(at(0), tree.first());
      assertEquals(at(model.size() - 1), tree.last());
      assertEquals(
          model.subList(before, after), Lists.newArrayList(tree.iterator(key, true, key, true)));
      assertEquals(model.size(), tree.root().state(tree.annotations().get(0)));
      long word = isPaired ? number / 10 : number;
      assertEquals(rank(isPaired ? 10 * word : word, false), tree.packedRank(word, false));
      if (before < model.size()) {
        assertEquals(at(before), tree.select(before));
        assertEquals(numberAt(before) / (isPaired ? 10 : 1), tree.packedSelect(before));
        readThroughAWrite(key, before);
      }
    }

    /** A cursor and a slot outlive a new value, but not a new item. */
    private void readThroughAWrite(Object key, int rank) {
      Cursor<Object, Integer> cursor = rank % 2 == 0 ? tree.cursor(rank) : tree.cursor(key, false);
      assertEquals(at(rank).getValue(), cursor.value());
      if (rank % 16 == 0) {
        Slot<Object, Integer> slot = tree.slot(cursor.key());
        writeByRank(1, rank, 5);
        assertEquals(5, cursor.value());
        assertEquals(at(rank(numberAt(rank), true) - 1).getValue(), slot.value());
        assertTrue(cursor.seek(key));
        writeByRank(0, rank, 6);
        assertThrows(ConcurrentModificationException.class, cursor::next);
        assertThrows(ConcurrentModificationException.class, slot::value);
      }
    }
  }
}
