package org.abtree.core;

import static java.lang.Long.MAX_VALUE;
import static java.lang.Long.MIN_VALUE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LeafScanTest {
  private static final long[] NUMBERS = {MIN_VALUE, -1, 0, 1, 2, MAX_VALUE};

  private static AbTree<Pair<Long, Long>, Integer> pairs(Comparator<Long> first, int size) {
    var tree =
        new AbTree<Pair<Long, Long>, Integer>(
            new PairOrder<>(first, PackedOrder.longs()), Balance.degree(16, 64), List.of());
    IntStream.range(0, size).forEach(i -> tree.insert(new Pair<>((long) i, 0L), i));
    return tree;
  }

  @Property(seed = "1")
  void bothScansGiveWhatAPlainLoopDoes(@ForAll long seed, @ForAll boolean hasValues) {
    Random random = new Random(seed);
    long[] draws = random.ints(83, 0, NUMBERS.length).mapToLong(i -> NUMBERS[i]).toArray();
    var packed = pairs(PackedOrder.longs(), 0);
    var abbreviated = pairs(AbbreviatedOrder.<Long>natural(), 0);
    for (var tree : List.of(packed, abbreviated)) {
      for (int i = 0; i < 40; i++) {
        tree.insert(new Pair<>(draws[2 * i], draws[2 * i + 1]), hasValues ? i : null);
      }
      tree.removeAt(0); // The entries then start in a later slot.
    }
    long maxKey = draws[80];
    long min = draws[81];
    long max = draws[82];
    int from = random.nextInt(20);
    int to = from + random.nextInt(21);

    List<String> seen = new ArrayList<>();
    int count =
        packed.scanPacked(
            packed.root(),
            from,
            to,
            maxKey,
            min,
            max,
            (x, y, v) -> seen.add(x + " " + y + " " + v));
    assertEquals(plainLoop(packed.root(), from, to, maxKey, min, max), seen);
    assertEquals(seen.size(), count);

    seen.clear();
    abbreviated.scanAbbreviated(
        abbreviated.root(),
        from,
        maxKey,
        min,
        (first, x, y, v) -> {
          assertEquals(x, first);
          seen.add(x + " " + y + " " + v);
          return seen.size() < 7;
        });
    assertEquals(
        plainLoop(packed.root(), from, 39, maxKey, min, MAX_VALUE).stream().limit(7).toList(),
        seen);
  }

  private static List<String> plainLoop(
      Node<?, ?> leaf, int from, int to, long maxKey, long min, long max) {
    return IntStream.range(from, to)
        .filter(i -> leaf.packedKey(i) <= maxKey)
        .filter(i -> min <= leaf.packedSecond(i) && leaf.packedSecond(i) <= max)
        .mapToObj(i -> leaf.packedKey(i) + " " + leaf.packedSecond(i) + " " + leaf.value(i))
        .toList();
  }

  @Test
  void aScanRefusesOtherNodesAndBadIndexes() {
    PackedVisitor<Integer> visitor = (x, y, value) -> {};
    AbbreviatedVisitor<Long, Integer> other = (first, x, y, value) -> true;
    var packed = pairs(PackedOrder.longs(), 5);
    var abbreviated = pairs(AbbreviatedOrder.<Long>natural(), 5);
    for (var wrong :
        List.of(pairs(PackedOrder.longs(), 99), pairs(Long::compare, 5), abbreviated)) {
      assertThrows(
          IllegalStateException.class,
          () -> wrong.scanPacked(wrong.root(), 0, 1, 9, 0, 0, visitor));
    }
    for (var wrong :
        List.of(pairs(AbbreviatedOrder.natural(), 99), pairs(Long::compare, 5), packed)) {
      assertThrows(
          IllegalStateException.class, () -> wrong.scanAbbreviated(wrong.root(), 0, 9, 0, other));
    }
    assertThrows(
        IndexOutOfBoundsException.class,
        () -> packed.scanPacked(packed.root(), 0, 6, 9, 0, 0, visitor));
    assertThrows(
        IndexOutOfBoundsException.class,
        () -> abbreviated.scanAbbreviated(abbreviated.root(), -1, 9, 0, other));
  }

  @Test
  void aScanStopsAtTheFirstVisitorThatChangesTheTree() {
    var packed = pairs(PackedOrder.longs(), 5);
    var abbreviated = pairs(AbbreviatedOrder.<Long>natural(), 5);
    assertThrows(
        ConcurrentModificationException.class,
        () -> packed.scanPacked(packed.root(), 0, 5, 9, 0, 0, (x, y, v) -> packed.removeAt(0)));
    assertThrows(
        ConcurrentModificationException.class,
        () ->
            abbreviated.scanAbbreviated(
                abbreviated.root(), 0, 9, 0, (first, x, y, v) -> abbreviated.removeAt(0) != null));
    assertEquals(List.of(4, 4), List.of(packed.size(), abbreviated.size()));
  }
}
