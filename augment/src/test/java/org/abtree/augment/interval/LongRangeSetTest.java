package org.abtree.augment.interval;

import static java.lang.Long.MAX_VALUE;
import static java.lang.Long.MIN_VALUE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import com.google.common.testing.EqualsTester;
import com.google.common.testing.SerializableTester;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.LongSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.augment.testing.CountsSteps;
import org.abtree.augment.testing.Steps;
import org.abtree.augment.testing.Tampering;
import org.abtree.augment.testing.Workloads;
import org.abtree.core.Balance;
import org.junit.jupiter.api.Test;

class LongRangeSetTest {
  private static final int LINE = 3000;

  private static LongRangeSet empty(boolean narrow) {
    return narrow ? new LongRangeSet(Balance.degree(2, 3)) : new LongRangeSet();
  }

  /** Returns that many ranges of one point, with one point between them. */
  private static LongRangeSet comb(int size) {
    LongRangeSet comb = new LongRangeSet();
    for (long i = 0; i < size; i++) {
      comb.add(2 * i, 2 * i + 1);
    }
    return comb;
  }

  private static BitSet bits(LongRangeSet set) {
    BitSet bits = new BitSet();
    set.forEachRange(MIN_VALUE, MAX_VALUE, (start, end) -> bits.set((int) start, (int) end));
    return bits;
  }

  @Property(seed = "71")
  void agreesWithABitSet(@ForAll boolean narrow, @ForAll long seed) {
    Random random = new Random(seed);
    LongRangeSet set = empty(narrow);
    BitSet model = new BitSet();
    for (int step = 0; step < 1000; step++) {
      int start = random.nextInt(LINE);
      int end = start + random.nextInt(step % 200 == 199 ? LINE / 2 : 5);
      BitSet window = model.get(start, end);
      assertEquals(window.cardinality(), set.coveredLength(start, end));
      assertEquals(window.cardinality() == end - start, set.encloses(start, end));
      assertEquals(!window.isEmpty(), set.intersects(start, end));
      assertEquals(model.get(start), set.contains(start));
      if (model.get(start)) {
        assertEquals(start, set.select(set.coveredLength(MIN_VALUE, start)));
      }
      int length = 1 + random.nextInt(30);
      int gap = start;
      while (!model.get(gap, gap + length).isEmpty()) {
        gap++;
      }
      assertEquals(OptionalLong.of(gap), set.firstGap(start, length));
      boolean adds = random.nextInt(3) > 0;
      assertEquals(
          adds ? window.cardinality() < end - start : !window.isEmpty(),
          adds ? set.add(start, end) : set.remove(start, end));
      model.set(start, end, adds);
      if (step % 100 == 99) {
        set.checkInvariants();
        assertEquals(model, bits(set));
        checkCombinations(set, empty(random.nextBoolean()), random);
      }
    }
    assertThrows(IndexOutOfBoundsException.class, () -> set.select(model.cardinality()));
  }

  private static void checkCombinations(LongRangeSet set, LongRangeSet other, Random random) {
    for (int left = random.nextInt(1 << random.nextInt(9)); left > 0; left--) {
      int start = random.nextInt(LINE);
      other.add(start, start + random.nextInt(1 << random.nextInt(8)));
    }
    List<BiPredicate<LongRangeSet, LongRangeSet>> calls =
        List.of(LongRangeSet::addAll, LongRangeSet::removeAll, LongRangeSet::retainAll);
    List<BiConsumer<BitSet, BitSet>> models = List.of(BitSet::or, BitSet::andNot, BitSet::and);
    for (int i = 0; i < calls.size(); i++) {
      LongRangeSet result = set.copy();
      LongRangeSet argument = random.nextInt(9) == 0 ? result : other;
      BitSet expected = bits(set);
      models.get(i).accept(expected, bits(argument));
      assertEquals(!expected.equals(bits(set)), calls.get(i).test(result, argument));
      assertEquals(expected, bits(result));
      result.checkInvariants();
    }
  }

  @Property(seed = "72")
  void agreesWithGuavaAtTheEndsOfLong(@ForAll boolean narrow, @ForAll long seed) {
    Random random = new Random(seed);
    LongSupplier coordinates = Workloads.coordinates(random);
    LongRangeSet set = empty(narrow);
    RangeSet<Long> model = TreeRangeSet.create();
    for (int step = 0; step < 300; step++) {
      long one = coordinates.getAsLong();
      long other = step % 10 > 0 && one < MAX_VALUE ? one + 1 : coordinates.getAsLong();
      Range<Long> range = Range.closedOpen(Math.min(one, other), Math.max(one, other));
      checkWindow(set, model, range);
      if (random.nextBoolean()) {
        set.add(range.lowerEndpoint(), range.upperEndpoint());
        model.add(range);
      } else {
        set.remove(range.lowerEndpoint(), range.upperEndpoint());
        model.remove(range);
      }
      assertEquals(model.asRanges().size(), set.rangeCount());
    }
    assertEquals(model, SerializableTester.reserializeAndAssert(set).toRangeSet());
    set.checkInvariants();
  }

  private static void checkWindow(LongRangeSet set, RangeSet<Long> model, Range<Long> window) {
    long start = window.lowerEndpoint();
    long end = window.upperEndpoint();
    List<Range<Long>> ranges = new ArrayList<>();
    set.forEachRange(start, end, (from, to) -> ranges.add(Range.closedOpen(from, to)));
    assertEquals(List.copyOf(model.subRangeSet(window).asRanges()), ranges);
    List<Range<Long>> gaps = new ArrayList<>();
    set.forEachGap(start, end, (from, to) -> gaps.add(Range.closedOpen(from, to)));
    assertEquals(List.copyOf(model.complement().subRangeSet(window).asRanges()), gaps);
    BigInteger covered =
        ranges.stream().map(LongRangeSetTest::length).reduce(BigInteger.ZERO, BigInteger::add);
    if (covered.bitLength() < Long.SIZE) {
      assertEquals(covered.longValueExact(), set.coveredLength(start, end));
    } else {
      assertThrows(ArithmeticException.class, () -> set.coveredLength(start, end));
    }
    for (long length : new long[] {1, 2, MAX_VALUE}) {
      assertEquals(
          model.complement().subRangeSet(Range.closedOpen(start, MAX_VALUE)).asRanges().stream()
              .filter(gap -> length(gap).compareTo(BigInteger.valueOf(length)) >= 0)
              .mapToLong(Range::lowerEndpoint)
              .findFirst(),
          set.firstGap(start, length));
    }
  }

  private static BigInteger length(Range<Long> range) {
    return BigInteger.valueOf(range.upperEndpoint())
        .subtract(BigInteger.valueOf(range.lowerEndpoint()));
  }

  @Test
  void ranksGoUpToTheGreatestLong() {
    LongRangeSet all = new LongRangeSet(Balance.degree(2, 3));
    all.add(MIN_VALUE, MAX_VALUE);
    assertEquals(-1, all.select(MAX_VALUE));
    for (long hole = 1; hole < 40; hole += 2) {
      all.remove(hole, hole + 1);
    }
    assertEquals(List.of(MIN_VALUE, -1L), List.of(all.select(0), all.select(MAX_VALUE)));
    assertFalse(all.contains(MAX_VALUE));
    assertThrows(IndexOutOfBoundsException.class, () -> all.select(-1));
  }

  @Test
  void aRefusedCallChangesNothing() {
    LongRangeSet set = comb(2);
    List<Runnable> refused =
        List.of(
            () -> set.add(3, 2),
            () -> set.remove(3, 2),
            () -> set.encloses(3, 2),
            () -> set.intersects(3, 2),
            () -> set.coveredLength(3, 2),
            () -> set.forEachRange(3, 2, (start, end) -> {}),
            () -> set.forEachGap(3, 2, (start, end) -> {}));
    for (Runnable call : refused) {
      assertEquals(
          "reversed bounds: 3 > 2",
          assertThrows(IllegalArgumentException.class, call::run).getMessage());
    }
    assertThrows(IllegalArgumentException.class, () -> set.firstGap(0, 0));
    assertEquals("{[0, 1), [2, 3)}", set.toString());
  }

  @Test
  void aVisitorMayNotChangeTheSet() {
    LongRangeSet set = comb(2);
    assertThrows(ConcurrentModificationException.class, () -> set.forEachRange(2, 9, set::remove));
    assertThrows(ConcurrentModificationException.class, () -> set.forEachGap(0, 9, set::add));
    assertEquals("{[0, 9)}", set.toString());
    set.clear();
    assertTrue(set.isEmpty());
  }

  @Test
  void equalityGoesByMembers() {
    LongRangeSet pieces = comb(2);
    pieces.add(1, 2);
    LongRangeSet whole = empty(true);
    whole.add(0, 3);
    new EqualsTester()
        .addEqualityGroup(pieces, whole)
        .addEqualityGroup(comb(2))
        .addEqualityGroup(comb(1))
        .addEqualityGroup(empty(true), empty(false))
        .testEquals();
  }

  @Test
  void refusesInconsistentStreams() {
    LongRangeSet set = new LongRangeSet();
    set.add(1000, 2000);
    set.add(3000, 4000);
    Tampering.assertRefused(set, 2000, 1000, "is empty");
    Tampering.assertRefused(set, 3000, 2000, "is not apart");
    Tampering.assertRefused(set, 3000, 1500, "is not apart");
  }

  @Test
  @CountsSteps
  void nothingScansTheRanges() {
    Steps.assertQueriesDoNotScan(
        n -> {
          LongRangeSet comb = comb(n);
          LongRangeSet few = new LongRangeSet();
          few.add(n / 2, 2L * n);
          return i -> {
            assertEquals(i, comb.coveredLength(0, 2L * i));
            assertEquals(2L * i, comb.select(i));
            assertEquals(OptionalLong.of(2L * n - 1), comb.firstGap(i, 2));
            comb.forEachGap(i, i + 9, (start, end) -> assertEquals(start + 1, end));
            assertTrue(comb.copy().add(i / 2, 2L * n) && comb.copy().remove(i / 2, 2L * n));
            assertTrue(
                comb.copy().retainAll(few)
                    && comb.copy().removeAll(few)
                    && comb.copy().addAll(few));
          };
        });
  }
}
