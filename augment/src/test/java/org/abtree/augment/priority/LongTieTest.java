package org.abtree.augment.priority;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.abtree.augment.testing.CountsSteps;
import org.abtree.augment.testing.Footprint;
import org.abtree.augment.testing.Steps;
import org.junit.jupiter.api.Test;

/** What the aid for equal coordinates costs once it has indexed a tie. */
class LongTieTest {
  /** Returns that many equal points and one other, less ten from the middle. */
  private static LongPrioritySearchTree<Integer> indexed(int n) {
    LongPrioritySearchTree<Integer> points = LongPrioritySearchTree.highestFirst();
    IntStream.range(0, n).forEach(i -> points.add(1, 1, i));
    points.add(2, 2, -1);
    IntStream.range(0, 10).forEach(i -> assertTrue(points.remove(1, 1, n / 2 + i)));
    return points;
  }

  @Test
  @CountsSteps
  void aRangeDropsAnIndexedTieWithoutLookingAtIt() {
    int n = 20_000;
    LongPrioritySearchTree<Integer> points = indexed(n);
    LongPrioritySearchTree<Integer> plain = LongPrioritySearchTree.highestFirst();
    points.forEach(point -> plain.add(point.x(), point.y(), point.value()));
    long withAid = Steps.count(() -> assertEquals(n - 10, points.removeBetween(1, 1)));
    long without = Steps.count(() -> assertEquals(n - 10, plain.removeBetween(1, 1)));
    assertTrue(without > 0 && withAid < without + n / 10, withAid + " against " + without);
  }

  @Test
  void anIndexedTieTakesAtMost24BytesAnEntryMore() {
    int n = 50_000;
    LongPrioritySearchTree<Integer> points = indexed(n);
    LongPrioritySearchTree<Integer> plain = LongPrioritySearchTree.highestFirst();
    points.forEach(point -> plain.add(point.x(), point.y(), point.value()));
    long more = Footprint.bytes(points) - Footprint.bytes(plain);
    assertTrue(more > 8L * n && more <= 24L * n, more / (double) n + " bytes an entry");
    points.removeBetween(1, 1);
    assertTrue(Footprint.bytes(points) < 10_000, Footprint.bytes(points) + " bytes");
  }
}
