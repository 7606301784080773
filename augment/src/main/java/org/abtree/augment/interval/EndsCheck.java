package org.abtree.augment.interval;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/** Checks the state of {@link LatestEnds} in a branch against the items under it, by sorting. */
record EndsCheck<E, V extends @Nullable Object>(LatestEnds<E, V> ends, Node<Pair<E, E>, V> branch) {
  private record Copy<E>(long start, long end, @Nullable E interval, @Nullable Object value) {}

  boolean holds() {
    EndRuns<E, V> runs = ends.runs(branch);
    long reach = Long.MIN_VALUE;
    for (int child = 0; child < branch.size(); child++) {
      reach = Math.max(reach, runs.top(child));
      if (runs.reach(child) != reach || !holds(runs, child)) {
        return false;
      }
    }
    return runs.children() == branch.size();
  }

  private boolean holds(EndRuns<E, V> runs, int child) {
    Comparator<Copy<E>> byEnd = (a, b) -> runs.compare(a.end, a.interval, b.end, b.interval);
    List<Copy<E>> all = new ArrayList<>();
    collect(branch.child(child), all);
    all.sort(byEnd.reversed());
    int size = runs.size(child);
    if (size > all.size()
        || 2 * size < Math.min(LatestEnds.limit(branch, runs, child), all.size())) {
      return false;
    }
    List<Copy<E>> run = new ArrayList<>();
    for (int depth = 0; depth < size; depth++) {
      run.add(
          new Copy<>(
              runs.start(child, depth),
              runs.end(child, depth),
              runs.interval(child, depth),
              runs.value(child, depth)));
      if (byEnd.compare(run.get(depth), all.get(depth)) != 0) {
        return false;
      }
    }
    Copy<E> ceiling = run.get(size - 1);
    Copy<E> least = new Copy<>(0, runs.least(child), runs.leastInterval(child), null);
    return runs.top(child) == run.get(0).end
        && runs.ceiling(child) == ceiling.end
        && all.containsAll(run)
        && above(run, ceiling, byEnd).equals(above(all, ceiling, byEnd))
        && byEnd.compare(least, all.get(all.size() - 1)) == 0
        && (branch.height() > 2
            || all.stream()
                .allMatch(c -> Long.compareUnsigned(c.end - c.start, runs.longest(child)) <= 0));
  }

  /** Groups the values above the ceiling by their intervals, and keeps their order in a group. */
  private ListMultimap<Copy<E>, @Nullable Object> above(
      List<Copy<E>> copies, Copy<E> ceiling, Comparator<Copy<E>> byEnd) {
    ListMultimap<Copy<E>, @Nullable Object> groups = ArrayListMultimap.create();
    for (Copy<E> copy : copies) {
      if (byEnd.compare(copy, ceiling) > 0) {
        groups.put(new Copy<>(copy.start, copy.end, copy.interval, null), copy.value);
      }
    }
    return groups;
  }

  private void collect(Node<Pair<E, E>, V> node, List<Copy<E>> copies) {
    for (int i = 0; i < node.size(); i++) {
      if (node.isLeaf()) {
        copies.add(
            new Copy<>(
                node.packedKey(i), node.packedSecond(i), ends.interval(node, i), node.value(i)));
      } else {
        collect(node.child(i), copies);
      }
    }
  }
}
