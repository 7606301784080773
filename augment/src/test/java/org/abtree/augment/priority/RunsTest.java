package org.abtree.augment.priority;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.abtree.augment.internal.pairs.LongPairs;
import org.abtree.augment.testing.Footprint;
import org.abtree.core.AbTree;
import org.abtree.core.Balance;
import org.abtree.core.Pair;
import org.abtree.core.PairOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The runs of one branch, without a heap around them, against lists. */
class RunsTest {
  private static final int PROMOTED = 2;

  private static final class Value {}

  private final Random random = new Random(11);
  private final List<List<Placed<Long, Long, Value>>> model = new ArrayList<>();
  private PairOrder<Long, Long> order;
  private Priority<Long, Long, Value> priority;
  private Runs<Long, Long, Value> runs;
  private int positions;

  private void start(boolean packed, int room) {
    order = packed ? LongPairs.ORDER : new PairOrder<>(Long::compare, Long::compare);
    priority = new Priority<>(order, true);
    runs = new Runs<>(priority, PROMOTED, room);
  }

  /** Each point has a later position than all before it, and so loses its ties. */
  private void offer(int child) {
    AbTree<Pair<Long, Long>, Value> tree = new AbTree<>(order, Balance.degree(2, 3), List.of());
    tree.insert(new Pair<>(random.nextLong(-50, 50), random.nextLong(-9, 9)), new Value());
    Placed<Long, Long, Value> point = priority.read(tree.root(), 0).shifted(positions++);
    List<Placed<Long, Long, Value>> run = model.get(child);
    int depth = (int) run.stream().filter(other -> y(other) >= y(point)).count();
    if (depth <= PROMOTED) {
      assertTrue(runs.insertItem(child, depth, point.position(), tree.root(), 0));
      run.add(depth, point);
      run.subList(Math.min(run.size(), PROMOTED + 1), run.size()).clear();
    }
  }

  private static long y(Placed<Long, Long, Value> point) {
    return point.y() == null ? point.score() : point.y();
  }

  private void change(int child, int choice) {
    List<Placed<Long, Long, Value>> run = model.get(child);
    if (choice == 0) {
      model.remove(child);
      runs.close(child);
    } else if (choice == 1) {
      run.clear();
      runs.clear(child);
    } else if (choice == 2) {
      Runs<Long, Long, Value> right = runs.slice(child, model.size() - child);
      runs = runs.slice(0, child);
      runs.append(right, 0, right.children());
    } else if (choice == 3 && !run.isEmpty()) {
      int depth = random.nextInt(run.size());
      run.remove(depth);
      runs.remove(child, depth);
    } else {
      offer(child);
    }
  }

  private static long score(List<Placed<Long, Long, Value>> run, int depth) {
    return depth < run.size() ? run.get(depth).score() : Long.MIN_VALUE;
  }

  private void check() {
    assertEquals(model.size(), runs.children());
    long reach = Long.MIN_VALUE;
    for (int child = 0; child < model.size(); child++) {
      List<Placed<Long, Long, Value>> run = model.get(child);
      for (int depth = 0; depth <= PROMOTED; depth++) {
        assertEquals(Iterables.get(run, depth, null), runs.get(child, depth));
      }
      reach = Math.max(reach, score(run, 0));
      assertEquals(reach, runs.reach(child));
      assertEquals(score(run, 0), runs.topScore(child));
      assertEquals(score(run, PROMOTED), runs.previewScore(child));
      long leftmost =
          run.stream().limit(PROMOTED).mapToLong(Placed::packedX).min().orElse(Long.MAX_VALUE);
      assertEquals(priority.isPacked ? leftmost : Long.MIN_VALUE, runs.leftmost(child));
    }
    if (!model.isEmpty()) {
      int best =
          model.stream()
              .filter(run -> !run.isEmpty())
              .min(Comparator.comparingLong(run -> -y(run.get(0))))
              .map(model::indexOf)
              .orElse(-1);
      assertEquals(best, runs.best());
    }
    assertEquals(model.stream().mapToInt(List::size).sum(), Footprint.instances(runs, Value.class));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theyHoldWhatListsDoAndNothingElse(boolean packed) {
    start(packed, 0);
    for (int step = 0; step < 600; step++) {
      int child = random.nextInt(model.size() + 1);
      if (child == model.size() || random.nextInt(step < 300 ? 15 : 60) == 0) {
        model.add(child, new ArrayList<>());
        runs.open(child);
      } else {
        change(child, random.nextInt(9));
      }
      check();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aTieGoesToTheEarlierPointAndNeverToAnEmptySlot(boolean packed) {
    start(packed, 0);
    model.add(new ArrayList<>());
    runs.open(0);
    positions = 5;
    offer(0);
    Placed<Long, Long, Value> point = runs.get(0, 0);
    assertTrue(runs.beats(0, 0, point.score(), point.y(), 6));
    assertFalse(runs.beats(0, 0, point.score(), point.y(), 5));
    assertFalse(runs.beats(0, 1, Long.MIN_VALUE, null, 5));
    assertTrue(priority.beats(point, point.shifted(1)));
    assertFalse(priority.beats(point, point));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aPointThatAnOrderOffersTwiceIsRefused(int depth) {
    start(false, 0);
    model.add(new ArrayList<>());
    runs.open(0);
    for (int i = 0; i <= PROMOTED; i++) {
      offer(0);
    }
    int position = runs.position(0, depth);
    assertFalse(runs.insertCopy(0, 0, position, runs.slice(0, 1), 0, depth));
    AbTree<Pair<Long, Long>, Value> tree = new AbTree<>(order, Balance.degree(2, 3), List.of());
    tree.insert(new Pair<>(1L, 1L), new Value());
    assertFalse(runs.insertItem(0, 0, position, tree.root(), 0));
    check();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theArraysFollowTheNumberOfChildren(boolean packed) {
    start(packed, 0);
    Footprint.assertFollowsItsChildren(
        runs, runs::open, runs::close, room -> new Runs<>(priority, PROMOTED, room));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void roomIsForJustSoManyChildrenAndIsKeptWhileHalfIsUsed(boolean packed) {
    start(packed, 40);
    long bytes = Footprint.bytes(runs);
    for (int child = 0; child < 40; child++) {
      runs.open(child);
    }
    assertEquals(bytes, Footprint.bytes(runs));
    while (runs.children() > 19) {
      runs.close(0);
    }
    runs.append(runs.slice(0, 2), 0, 2);
    assertEquals(bytes, Footprint.bytes(runs));
    runs.append(runs.slice(0, 20), 0, 20);
    assertEquals(Footprint.bytes(new Runs<>(priority, PROMOTED, 41)), Footprint.bytes(runs));
  }
}
