package org.abtree.augment.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.abtree.augment.testing.Footprint;
import org.junit.jupiter.api.Test;

/** The runs of one branch, without a tree, against lists. */
class EndRunsTest {
  private static final int LENGTH = 3;
  private static final int LATEST = 40;

  /** Its word is half its end, so that words tie. */
  private static final class Interval {
    final long end;
    final Value value = new Value();

    Interval(long end) {
      this.end = end;
    }

    long word() {
      return end / 2;
    }
  }

  private static final class Value {}

  private record Child(List<Interval> run, Interval least, long longest) {}

  private static final Comparator<Interval> BY_END = Comparator.comparingLong(i -> i.end);

  private final Random random = new Random(5);
  private final List<Child> model = new ArrayList<>();
  private EndRuns<Interval, Value> runs = new EndRuns<>(BY_END, LENGTH, 0);

  private void open(int child) {
    Child added = new Child(new ArrayList<>(), new Interval(random.nextInt(9)), random.nextInt(99));
    model.add(child, added);
    runs.open(child);
    runs.setLeast(child, added.least.word(), added.least);
    runs.setLongest(child, added.longest);
    offer(child);
    runs.resetReaches(child);
  }

  private void offer(int child) {
    Interval interval = new Interval(random.nextInt(2 * LATEST));
    List<Interval> run = model.get(child).run;
    run.add(interval);
    run.sort(BY_END.reversed());
    if (run.size() > LENGTH) {
      run.remove(LENGTH);
    }
    assertEquals(
        run.contains(interval), runs.admits(child, interval.word(), interval, LENGTH, true));
    if (run.contains(interval)) {
      assertEquals(
          run.indexOf(interval),
          runs.insert(
              child, LENGTH, true, -interval.end, interval.word(), interval, interval.value));
    }
  }

  private void change(int child) {
    List<Interval> run = model.get(child).run;
    int depth = random.nextInt(run.size());
    switch (run.size() == 1 ? 0 : random.nextInt(5)) {
      case 1 -> {
        run.remove(depth);
        runs.remove(child, depth);
      }
      case 2 -> {
        run.subList(depth + 1, run.size()).clear();
        runs.truncate(child, depth + 1);
      }
      default -> offer(child);
    }
    runs.updateReaches(child);
  }

  private void close(int child) {
    model.remove(child);
    runs.close(child);
    runs.resetReaches(child);
  }

  private void splitAndFuse(int at) {
    EndRuns<Interval, Value> right = runs.slice(at, model.size() - at);
    runs = runs.slice(0, at);
    runs.append(right, 0, right.children());
  }

  private void check() {
    assertEquals(model.size(), runs.children());
    long reach = -1;
    int held = 0;
    for (int child = 0; child < model.size(); child++) {
      List<Interval> run = model.get(child).run;
      assertEquals(run.size(), runs.size(child));
      for (int depth = 0; depth < run.size(); depth++, held++) {
        Interval own = run.get(depth);
        assertEquals(depth, runs.depthOf(child, -own.end, own.word(), own, own.value));
      }
      assertEquals(run.get(0).word(), runs.top(child));
      assertEquals(Iterables.getLast(run).word(), runs.ceiling(child));
      assertEquals(model.get(child).least, runs.leastInterval(child));
      assertEquals(model.get(child).least.word(), runs.least(child));
      assertEquals(model.get(child).longest, runs.longest(child));
      while (reach < run.get(0).word()) {
        assertEquals(child, runs.firstReaching(++reach));
      }
      assertEquals(reach, runs.reach(child));
    }
    assertEquals(model.size(), runs.firstReaching(reach + 1));
    assertEquals(held + model.size(), Footprint.instances(runs, Interval.class));
    assertEquals(held + model.size(), Footprint.instances(runs, Value.class));
  }

  @Test
  void theyHoldWhatListsDoAndNothingElse() {
    for (int step = 0; step < 600; step++) {
      int child = random.nextInt(model.size() + 1);
      int choice = random.nextInt(10);
      if (child == model.size() || choice < (step < 300 ? 2 : 0)) {
        open(child);
      } else if (choice <= 2) {
        close(child);
      } else if (choice == 3) {
        splitAndFuse(child);
      } else {
        change(child);
      }
      check();
    }
  }

  @Test
  void theFirstChildThatReachesIsFoundAtAnyWidth() {
    EndRuns<Long, String> longs = new EndRuns<>(null, LENGTH, 0);
    for (int last = 0; last < 35; last++) {
      longs.open(last);
      longs.insert(last, LENGTH, true, 0, 2L * last, null, "v");
      longs.resetReaches(last);
      for (int end = -1; end <= 2 * last + 1; end++) {
        assertEquals((end + 1) / 2, longs.firstReaching(end));
      }
    }
  }

  @Test
  void anEndAtTheCeilingIsAdmittedOnlyWhileThereIsRoom() {
    EndRuns<Long, String> longs = new EndRuns<>(null, LENGTH, 1);
    longs.open(0);
    longs.insert(0, LENGTH, true, 0, 7, null, "v");
    assertTrue(longs.admits(0, 7, null, 2, false));
    assertFalse(longs.admits(0, 7, null, 1, false));
    assertFalse(longs.admits(0, 6, null, 2, false));
    assertTrue(longs.admits(0, 6, null, 2, true));
  }

  @Test
  void theArraysFollowTheNumberOfChildren() {
    Footprint.assertFollowsItsChildren(
        runs, runs::open, runs::close, room -> new EndRuns<>(BY_END, LENGTH, room));
  }

  @Test
  void roomIsForJustSoManyChildrenAndIsKeptWhileHalfIsUsed() {
    runs = new EndRuns<>(BY_END, LENGTH, 40);
    long bytes = Footprint.bytes(runs);
    for (int child = 0; child < 40; child++) {
      runs.open(child);
    }
    assertEquals(bytes, Footprint.bytes(runs));
    while (runs.children() > 19) {
      runs.close(0);
    }
    assertEquals(bytes, Footprint.bytes(runs));
    runs.append(runs.slice(0, 2), 0, 2);
    assertEquals(bytes, Footprint.bytes(runs));
    runs.append(runs.slice(0, 20), 0, 20);
    assertEquals(Footprint.bytes(new EndRuns<>(BY_END, LENGTH, 41)), Footprint.bytes(runs));
  }
}
