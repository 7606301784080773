package org.abtree.augment.sequence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.augment.testing.CountsSteps;
import org.abtree.augment.testing.Footprint;
import org.abtree.augment.testing.Steps;
import org.abtree.augment.testing.Twins;
import org.abtree.core.Balance;
import org.junit.jupiter.api.Test;

class WeightedListTest {
  @Property(seed = "296")
  void offsetsAreSumsOfWeights(@ForAll boolean isWide, @ForAll boolean isHeavy, @ForAll long seed) {
    Random random = new Random(seed);
    WeightedList<Long> list =
        isWide ? WeightedList.create(w -> w) : WeightedList.create(w -> w, Balance.degree(2, 3));
    Twins<List<Long>> twins = new Twins<>(new ArrayList<>(), list);
    twins.run(l -> l.add(isHeavy ? Long.MAX_VALUE - 5000 : 0));
    for (int step = 0; step < 150; step++) {
      int at = random.nextInt(list.size());
      long weight = random.nextInt(3);
      int copies = random.nextInt(12);
      switch (random.nextInt(5)) {
        case 0 -> twins.check(l -> l.set(at, weight));
        case 1 -> twins.check(l -> l.size() > 1 ? l.remove(at) : null);
        case 2 -> twins.run(l -> l.addAll(at, Collections.nCopies(copies, weight)));
        default -> twins.run(l -> l.add(at, weight));
      }
      long offset = 0;
      for (int i = 0; i < list.size(); offset += twins.model().get(i++)) {
        assertEquals(offset, list.offsetOf(i));
        if (twins.model().get(i) > 0) {
          assertEquals(i, list.indexAt(offset));
          assertEquals(i, list.indexAt(offset + twins.model().get(i) - 1));
        }
      }
      assertEquals(offset, list.totalWeight());
      assertEquals(offset, list.offsetOf(list.size()));
    }
    list.checkInvariants();
  }

  @Test
  void aRefusedCallChangesNothing() {
    WeightedList<Long> list = WeightedList.create(w -> w, Balance.degree(2, 3));
    list.addAll(Collections.nCopies(99, 0L));
    list.add(50, Long.MAX_VALUE);
    List<Long> before = List.copyOf(list);
    for (long bad : new long[] {-1, 1, Long.MAX_VALUE}) {
      List<Runnable> calls =
          List.of(
              () -> list.add(bad),
              () -> list.set(0, bad),
              () -> list.addAll(3, List.of(0L, bad)),
              () -> list.addAll(3, Collections.nCopies(1000, bad)),
              () -> list.subList(0, 60).replaceAll(w -> w == 0 ? bad : w));
      for (Runnable call : calls) {
        RuntimeException refusal = assertThrows(RuntimeException.class, call::run);
        assertEquals(
            bad < 0 ? IllegalArgumentException.class : ArithmeticException.class,
            refusal.getClass());
        assertEquals(before, list);
        list.checkInvariants();
      }
    }
    assertThrows(ArithmeticException.class, () -> list.addAll(list.copy()));
    assertThrows(IndexOutOfBoundsException.class, () -> list.indexAt(-1));
    assertThrows(IndexOutOfBoundsException.class, () -> list.indexAt(Long.MAX_VALUE));
    assertThrows(IndexOutOfBoundsException.class, () -> list.offsetOf(101));
    assertEquals(50, list.indexAt(Long.MAX_VALUE - 1));
    assertEquals(before, list);
  }

  @Test
  void anElementTakesAtMostTwentyBytes() {
    WeightedList<String> list = WeightedList.create(String::length);
    Random random = new Random(1);
    for (int i = 0; i < 50_000; i++) {
      list.add(random.nextInt(i + 1), "line");
    }
    assertTrue(Footprint.bytes(list) <= 20L * list.size(), Footprint.bytes(list) + " bytes");
  }

  @Test
  @CountsSteps
  void noCallScansWeightlessElements() {
    Steps.assertQueriesDoNotScan(
        n -> {
          WeightedList<Long> list = WeightedList.create(w -> w, Balance.degree(4, 8));
          list.addAll(Collections.nCopies(n, 0L));
          return i -> {
            list.set(i, 1L);
            assertEquals(i, list.indexAt(0));
            assertEquals(1, list.offsetOf(i + 1));
            list.set(i, 0L);
          };
        });
  }
}
