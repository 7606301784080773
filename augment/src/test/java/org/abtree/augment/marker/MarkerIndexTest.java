package org.abtree.augment.marker;

import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Comparators;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.augment.marker.MarkerIndex.Entry;
import org.abtree.augment.marker.MarkerIndex.Growth;
import org.abtree.augment.marker.MarkerIndex.Marker;
import org.abtree.augment.testing.CountsSteps;
import org.abtree.augment.testing.Footprint;
import org.abtree.augment.testing.Steps;
import org.abtree.core.Balance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarkerIndexTest {
  /** An index beside a plain list of its markers. */
  private record Version(MarkerIndex<Integer> index, List<Entry<Integer>> model) {
    void add(long start, long end, Growth growth) {
      model.add(new Entry<>(start, end, index.add(start, end, growth, model.size())));
    }

    void replace(long from, long to, long length) {
      Set<Marker<Integer>> swallowed = new HashSet<>();
      model.replaceAll(
          old -> {
            Entry<Integer> moved = new Edit(from, to, length).apply(old);
            if (moved == null) {
              swallowed.add(old.marker());
            }
            return moved;
          });
      model.removeIf(entry -> entry == null);
      assertSameElements(swallowed, index.replace(from, to, length));
    }

    void check() {
      List<Entry<Integer>> listed = Lists.newArrayList(index);
      assertSameElements(Set.copyOf(model), listed);
      assertTrue(Comparators.isInOrder(listed, Comparator.comparingLong(Entry::start)));
      for (Entry<Integer> entry : model) {
        assertEquals(
            entry,
            new Entry<>(index.start(entry.marker()), index.end(entry.marker()), entry.marker()));
      }
      index.checkInvariants();
    }
  }

  private static <E> void assertSameElements(Set<E> expected, List<E> actual) {
    assertEquals(expected, Set.copyOf(actual));
    assertEquals(expected.size(), actual.size());
  }

  /** The model below moves each marker by these rules, which are therefore spelled out here. */
  @ParameterizedTest
  @CsvSource({
    "10, 20, NONE, 5, 5, 3, 13-23", "10, 20, NONE, 15, 15, 3, 10-23",
        "10, 20, BOTH, 21, 21, 3, 10-20",
    "10, 20, NONE, 10, 10, 3, 13-23", "10, 20, START, 10, 10, 3, 10-23",
        "10, 20, END, 10, 10, 3, 13-23",
    "10, 20, START, 20, 20, 3, 10-20", "10, 20, END, 20, 20, 3, 10-23",
        "10, 20, BOTH, 20, 20, 3, 10-23",
    "10, 10, NONE, 10, 10, 3, 10-10", "10, 10, START, 10, 10, 3, 10-10",
        "10, 10, END, 10, 10, 3, 10-13",
    "10, 20, BOTH, 20, 25, 9, 10-20", "10, 20, BOTH, 5, 10, 1, 6-16",
        "10, 20, NONE, 10, 20, 0, 10-10",
    "10, 20, NONE, 12, 14, 5, 10-23", "10, 20, NONE, 10, 21, 4, gone",
        "10, 10, NONE, 9, 11, 0, gone",
    "10, 10, BOTH, 10, 12, 7, 10-10", "10, 10, BOTH, 8, 10, 7, 15-15",
        "10, 20, NONE, 15, 25, 2, 10-15",
    "10, 20, NONE, 5, 15, 2, 7-12"
  })
  void anEditMovesAMarkerByTheRules(
      long start, long end, Growth growth, long from, long to, long length, String expected) {
    MarkerIndex<String> index = MarkerIndex.create();
    Marker<String> marker = index.add(start, end, growth, null);
    boolean isSwallowed = index.replace(from, to, length).contains(marker);
    assertEquals(!isSwallowed, index.contains(marker));
    assertEquals(expected, isSwallowed ? "gone" : index.start(marker) + "-" + index.end(marker));
  }

  @Property(seed = "331")
  void eachCopyFollowsItsOwnList(
      @ForAll boolean isWide, @ForAll boolean isVast, @ForAll long seed) {
    Random random = new Random(seed);
    long unit = isVast ? 1L << 40 : 1;
    int width = 2 << random.nextInt(8);
    List<Version> versions = new ArrayList<>();
    versions.add(
        new Version(
            isWide ? MarkerIndex.create() : new MarkerIndex<>(Balance.degree(2, 3)),
            new ArrayList<>()));
    List<Marker<Integer>> seen = new ArrayList<>();
    for (int step = 0; step < 200; step++) {
      Version version = versions.get(random.nextInt(versions.size()));
      long from = unit * random.nextInt(width);
      long to = from + unit * random.nextInt(1 << random.nextInt(5));
      Growth growth = List.of(Growth.values()).get(random.nextInt(4));
      switch (random.nextInt(16)) {
        case 0 -> {
          if (versions.size() < 4 && seed % 3 != 0) {
            versions.add(new Version(version.index.copy(), new ArrayList<>(version.model)));
          }
        }
        case 1 -> {
          long[] starts = random.longs(random.nextInt(40), 0, width).map(s -> s * unit).toArray();
          long[] ends = LongStream.of(starts).map(start -> start + to - from).toArray();
          var added =
              version.index.addAll(starts, ends, growth, Collections.nCopies(starts.length, step));
          for (int i = 0; i < starts.length; i++) {
            version.model.add(new Entry<>(starts[i], ends[i], added.get(i)));
          }
        }
        case 2, 3, 4 -> {
          version.model.stream().limit(3).forEach(entry -> seen.add(entry.marker()));
          if (!seen.isEmpty()) {
            Marker<Integer> marker = seen.get(random.nextInt(seen.size()));
            assertEquals(
                version.model.removeIf(e -> e.marker().equals(marker)),
                version.index.remove(marker));
          }
        }
        case 5, 6, 7, 8, 9 -> version.replace(from, to, unit * random.nextInt(6));
        default -> version.add(from, to, growth);
      }
      assertSameElements(
          version.model.stream().filter(e -> e.start() <= to && e.end() >= from).collect(toSet()),
          version.index.touching(from, to));
      if (step % 25 == 24) {
        versions.forEach(Version::check);
      }
    }
  }

  /** Each lands between the two before it, which halves the gap in their labels. */
  private static long inward(int i, int n) {
    return i % 2 == 0 ? i : 2L * n - i;
  }

  @Test
  void crowdingKeepsTheHandlesOfAllCopies() {
    Random random = new Random(3);
    List<Version> versions = new ArrayList<>();
    Version latest = new Version(new MarkerIndex<>(Balance.degree(2, 4)), new ArrayList<>());
    for (int i = 0; i < 3000; i++) {
      latest.add(inward(i, 3000), inward(i, 3000) + random.nextInt(3), Growth.NONE);
      if (i % 400 == 399) {
        versions.add(new Version(latest.index.copy(), new ArrayList<>(latest.model)));
      }
    }
    latest.replace(2000, 4000, 7);
    latest.check();
    versions.forEach(Version::check);
  }

  @Test
  @CountsSteps
  void addsIntoOneGapStayCheap() {
    for (boolean isCopied : new boolean[] {false, true}) {
      for (int pattern = 0; pattern < 4; pattern++) {
        int chosen = pattern;
        Steps.assertNearlyLinear(
            n -> {
              List<IntToLongFunction> starts =
                  List.of(i -> 1, i -> 1 + i, i -> n - i, i -> 1 + inward(i, n));
              MarkerIndex<Integer> index = new MarkerIndex<>(Balance.degree(4, 8));
              index.add(0, 0, Growth.NONE, -1);
              index.add(3L * n, 3L * n, Growth.NONE, -1);
              for (int i = 0; i < n; i++) {
                long start = starts.get(chosen).applyAsLong(i);
                index.add(start, start, Growth.NONE, i);
                index = isCopied ? index.copy() : index;
              }
              assertEquals(n + 2, index.size());
            });
      }
    }
  }

  @Test
  @CountsSteps
  void anEditDoesNotVisitTheLaterMarkers() {
    Steps.assertQueriesDoNotScan(
        n -> {
          MarkerIndex<Integer> index = new MarkerIndex<>(Balance.degree(4, 8));
          long[] starts = LongStream.range(0, n).map(i -> 10 * i + 5).toArray();
          var markers = index.addAll(starts, starts, Growth.NONE, Collections.nCopies(n, 0));
          return i -> {
            MarkerIndex<Integer> copy = index.copy();
            copy.replace(1, 1, 2);
            assertEquals(starts[i] + 2, copy.start(markers.get(i)));
            assertEquals(1, copy.touching(starts[i], starts[i] + 2).size());
          };
        });
  }

  @Test
  void aHandleOfAnotherIndexIsNotFound() {
    MarkerIndex<String> index = MarkerIndex.create();
    index.add(1, 2, Growth.NONE, "a");
    Marker<String> foreign = MarkerIndex.<String>create().add(1, 2, Growth.NONE, "a");
    assertFalse(index.contains(foreign));
    assertFalse(index.remove(foreign));
    assertThrows(NoSuchElementException.class, () -> index.start(foreign));
    assertThrows(NoSuchElementException.class, () -> index.end(foreign));
    assertEquals(1, index.size());
  }

  @Test
  void aRefusedCallChangesNothing() {
    MarkerIndex<String> index = MarkerIndex.create();
    index.add(5, Long.MAX_VALUE - 1, Growth.NONE, "a");
    List<Entry<String>> before = index.stream().toList();
    List<String> two = List.of("b", "c");
    List<Runnable> calls =
        List.of(
            () -> index.add(-1, 2, Growth.NONE, "b"),
            () -> index.add(3, 2, Growth.NONE, "b"),
            () -> index.addAll(new long[] {1, -1}, new long[] {2, 2}, Growth.NONE, two),
            () -> index.addAll(new long[] {1}, new long[] {2}, Growth.NONE, two),
            () -> index.replace(-1, 0, 0),
            () -> index.replace(2, 1, 0),
            () -> index.replace(1, 2, -1),
            () -> index.replace(0, 0, 2),
            () -> index.replace(6, 7, Long.MAX_VALUE),
            () -> index.touching(2, 1));
    calls.forEach(call -> assertThrows(IllegalArgumentException.class, call::run));
    assertEquals(before, index.stream().toList());
    index.replace(0, 0, 1);
    assertEquals(Long.MAX_VALUE, index.end(before.get(0).marker()));
  }

  @Test
  void walksFailFast() {
    MarkerIndex<String> index = MarkerIndex.create();
    index.add(5, 9, Growth.NONE, "a");
    Iterator<Entry<String>> walk = index.iterator();
    assertThrows(
        ConcurrentModificationException.class,
        () -> index.forEachTouching(0, 9, (start, end, marker) -> index.replace(0, 0, 1)));
    assertThrows(ConcurrentModificationException.class, walk::next);
  }

  @Test
  void aMarkerTakesAtMost96Bytes() {
    MarkerIndex<String> index = MarkerIndex.create();
    new Random(1).longs(50_000, 0, 1 << 24).forEach(s -> index.add(s, s + 9, Growth.NONE, null));
    assertTrue(Footprint.bytes(index) <= 96L * index.size(), Footprint.bytes(index) + " bytes");
  }
}
