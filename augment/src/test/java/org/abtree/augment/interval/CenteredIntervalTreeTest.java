package org.abtree.augment.interval;

import static com.google.common.testing.SerializableTester.reserialize;
import static java.lang.Long.MAX_VALUE;
import static java.lang.Long.MIN_VALUE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.augment.interval.LongIntervalIndex.Entry;
import org.abtree.augment.testing.CountsSteps;
import org.abtree.augment.testing.Steps;
import org.abtree.augment.testing.Tampering;
import org.abtree.testing.Tripwire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.openjdk.jol.info.GraphLayout;

class CenteredIntervalTreeTest {
  private static final Comparator<Entry<Integer>> ORDER =
      Comparator.<Entry<Integer>>comparingLong(Entry::start)
          .thenComparingLong(Entry::end)
          .thenComparing(Entry::value);

  private static final long[] ONE = {1};

  @Property(seed = "1")
  void agreesWithAScan(@ForAll long seed, @ForAll boolean closed) {
    Random random = new Random(seed);
    List<LongSupplier> coordinates =
        List.of(
            () -> random.nextInt(6),
            () -> random.nextInt(200) - 100,
            random::nextLong,
            // Wraps around to both extremes.
            () -> MAX_VALUE + random.nextInt(8) - 3);
    for (LongSupplier coordinate : coordinates) {
      List<Entry<Integer>> entries = new ArrayList<>();
      for (int size = random.nextInt(1 << random.nextInt(11)); entries.size() < size; ) {
        long start = coordinate.getAsLong();
        long end = random.nextBoolean() ? coordinate.getAsLong() : start + random.nextInt(4);
        if (start < end || (closed && start == end)) {
          entries.add(new Entry<>(start, end, entries.size()));
        }
      }
      CenteredIntervalTree<Integer> built = build(entries, closed);
      CenteredIntervalTree<Integer> tree = random.nextBoolean() ? built : reserialize(built);
      entries.sort(ORDER);
      assertEquals(entries, Lists.newArrayList(tree));
      assertEquals(entries.size(), tree.spliterator().getExactSizeIfKnown());
      assertEquals(entries.isEmpty(), tree.isEmpty());
      for (int query = 0; query < 30; query++) {
        long one = coordinate.getAsLong();
        long other = random.nextInt(4) == 0 ? one : coordinate.getAsLong();
        checkQuery(tree, entries, closed, Math.min(one, other), Math.max(one, other));
      }
    }
  }

  private static CenteredIntervalTree<Integer> build(List<Entry<Integer>> entries, boolean closed) {
    long[] starts = entries.stream().mapToLong(Entry::start).toArray();
    long[] ends = entries.stream().mapToLong(Entry::end).toArray();
    List<Integer> values = Lists.transform(entries, Entry::value);
    return closed
        ? CenteredIntervalTree.closed(starts, ends, values)
        : CenteredIntervalTree.halfOpen(starts, ends, values);
  }

  private static void checkQuery(
      CenteredIntervalTree<Integer> tree,
      List<Entry<Integer>> entries,
      boolean closed,
      long start,
      long end) {
    List<Entry<Integer>> expected =
        entries.stream()
            .filter(e -> reaches(Math.min(e.end(), end), Math.max(e.start(), start), closed))
            .toList();
    assertEquals(expected, tree.overlapping(start, end));
    assertEquals(expected.size(), tree.countOverlapping(start, end));
    List<Entry<Integer>> visited = new ArrayList<>();
    tree.forEachOverlapping(start, end, (s, e, value) -> visited.add(new Entry<>(s, e, value)));
    visited.sort(ORDER);
    assertEquals(expected, visited);
    assertEquals(
        entries.stream().filter(e -> e.start() <= end && reaches(e.end(), end, closed)).toList(),
        tree.containing(end));
  }

  private static boolean reaches(long end, long point, boolean closed) {
    return closed ? end >= point : end > point;
  }

  private static CenteredIntervalTree<Void> closed(
      int size, LongUnaryOperator start, LongUnaryOperator end) {
    return CenteredIntervalTree.closed(
        LongStream.range(0, size).map(start).toArray(),
        LongStream.range(0, size).map(end).toArray(),
        Collections.nCopies(size, null));
  }

  @Test
  @CountsSteps
  void neitherScansNorListsToAnswer() {
    Steps.assertQueriesDoNotScan(
        n -> {
          CenteredIntervalTree<Void> nested = closed(n, i -> -i, i -> i);
          CenteredIntervalTree<Void> equal = closed(n, i -> 5, i -> 7);
          CenteredIntervalTree<Void> underOne = closed(n, i -> i, i -> i == 0 ? n : i);
          return i -> {
            assertEquals(n - i, nested.countOverlapping(i, n));
            assertEquals(1, nested.containing(i % 2 == 0 ? n - 1 : 1 - n).size());
            assertEquals(List.of(), equal.containing(i % 2 == 0 ? 4 : 8));
            assertEquals(i == 0 ? 1 : 2, underOne.overlapping(i, i).size());
          };
        });
  }

  @Example
  void takesTheDocumentedSpace() {
    long bytes = GraphLayout.parseInstance(closed(10_000, i -> -i, i -> i)).totalSize();
    assertTrue(bytes < 42 * 10_000, bytes + " bytes");
  }

  @Example
  void keepsItsOwnCopy() {
    long[] starts = {MAX_VALUE, MIN_VALUE};
    long[] ends = {MAX_VALUE, MAX_VALUE};
    List<String> values = Arrays.asList(null, "all");
    CenteredIntervalTree<String> tree = CenteredIntervalTree.closed(starts, ends, values);
    Arrays.fill(starts, 0);
    Arrays.fill(ends, 0);
    values.set(0, "changed");
    List<Entry<String>> both =
        List.of(new Entry<>(MIN_VALUE, MAX_VALUE, "all"), new Entry<>(MAX_VALUE, MAX_VALUE, null));
    assertEquals(both, tree.containing(MAX_VALUE));
    assertEquals(both.toString(), tree.toString());
    assertThrows(UnsupportedOperationException.class, tree.containing(0)::clear);
  }

  @Example
  void refusesBadInput() {
    List<String> a = List.of("a");
    assertRefused("1 > -2", () -> CenteredIntervalTree.closed(ONE, new long[] {-2}, a));
    assertRefused("[1, 1) is empty", () -> CenteredIntervalTree.halfOpen(ONE, ONE, a));
    assertRefused("[0, 1, 1]", () -> CenteredIntervalTree.closed(new long[0], ONE, a));
    assertRefused("[1, 2, 1]", () -> CenteredIntervalTree.closed(ONE, new long[2], a));
    CenteredIntervalTree<String> tree = CenteredIntervalTree.closed(ONE, ONE, a);
    assertRefused("3 > 2", () -> tree.overlapping(3, 2));
    assertRefused("3 > 2", () -> tree.countOverlapping(3, 2));
    assertRefused("3 > 2", () -> tree.forEachOverlapping(3, 2, (start, end, value) -> {}));
    assertThrows(NullPointerException.class, () -> tree.forEachOverlapping(2, 3, null));
  }

  private static void assertRefused(String reason, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(reason), message);
  }

  @Example
  void aVisitorMayQueryOrThrow() {
    CenteredIntervalTree<Void> tree = closed(40, i -> i, i -> i + 1);
    Tripwire wire = new Tripwire();
    Runnable nested =
        () ->
            tree.forEachOverlapping(
                0, 99, (s, e, outer) -> tree.forEachOverlapping(s, e, (a, b, c) -> wire.touch()));
    wire.failEachCall(nested, () -> assertEquals(3 * 40 - 2, wire.count(nested)));
  }

  @Example
  void refusesAStreamThatIsReorderedOrReversed() throws IOException {
    CenteredIntervalTree<Void> tree = closed(2, i -> 1000 + i, i -> 2000 + i);
    Tampering.assertRefused(tree, 1001L, 999L, "entry 1 is out of order");
    Tampering.assertRefused(tree, 2001L, 7L, "1001 > 7");
  }

  @Example
  void aStreamHasTheEntriesInOrder() {
    var tree = CenteredIntervalTree.closed(new long[] {5, 1}, new long[] {6, 9}, List.of("b", "a"));
    assertEquals(List.of("a", "b"), tree.stream().map(entry -> entry.value()).toList());
  }
}
