package org.abtree.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.abtree.augment.priority.LongPrioritySearchTree;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** Three-sided queries on uniform points, with the bound set for about ten results. */
record PriorityRaces(Scale scale) {
  private static final int SIDE = 1_000_000_000;

  private interface Index {
    void threeSided(int minX, int maxX, int minY, Total total);
  }

  List<Race> headline() {
    return List.of(race(1), race(100), updates("add", false), updates("remove", true));
  }

  List<Footprint> footprints() {
    int n = scale.million();
    return List.of(
        Footprint.beside(
            "points", "LongPrioritySearchTree", n, () -> Scale.values(n), this::filled));
  }

  /** The updates of a set of points. */
  private record Points(Update add, Update remove, IntSupplier size) {
    interface Update {
      void apply(long x, long y, Integer value);
    }
  }

  /** No peer has both updates and such queries, so this one has the updates alone. */
  private Race updates(String name, boolean removes) {
    Supplier<Points> ours =
        () -> {
          LongPrioritySearchTree<Integer> tree = LongPrioritySearchTree.highestFirst();
          return new Points(tree::add, tree::remove, tree::size);
        };
    Supplier<Points> peer =
        () -> {
          Map<Long, Integer> map = new TreeMap<>();
          return new Points(
              (x, y, value) -> map.put(x * SIDE + y, value),
              (x, y, value) -> map.remove(x * SIDE + y),
              map::size);
        };
    return new Race("LongPrioritySearchTree", name, scale.million(), () -> updates(ours, removes))
        .against("TreeMap (no queries)", () -> updates(peer, removes));
  }

  private Trial updates(Supplier<Points> empty, boolean removes) {
    int n = scale.million();
    int[] xys = new Random(7).ints(2L * n, 0, SIDE).toArray();
    Integer[] values = Scale.values(n);
    Supplier<Points> filled =
        () -> {
          Points points = empty.get();
          for (int i = 0; i < n; i++) {
            points.add.apply(xys[2 * i], xys[2 * i + 1], values[i]);
          }
          return points;
        };
    if (!removes) {
      return Trial.builds(1, filled, points -> points.size.getAsInt());
    }
    return Trial.updates(
        1,
        filled,
        n,
        (points, i) -> points.remove.apply(xys[2 * i], xys[2 * i + 1], values[i]),
        points -> points.size.getAsInt());
  }

  private Race race(int percent) {
    return new Race(
            "LongPrioritySearchTree",
            "three-sided, " + percent + "% of x",
            scale.queries(),
            () -> queries(percent, ours()))
        .against("JTS STRtree (static)", () -> queries(percent, jts()));
  }

  private void forEachPoint(ObjIntConsumer<int[]> action) {
    Random random = new Random(7);
    for (int i = 0; i < scale.million(); i++) {
      action.accept(new int[] {random.nextInt(SIDE), random.nextInt(SIDE)}, i);
    }
  }

  private LongPrioritySearchTree<Integer> filled(Integer[] values) {
    LongPrioritySearchTree<Integer> tree = LongPrioritySearchTree.highestFirst();
    forEachPoint((point, i) -> tree.add(point[0], point[1], values[i]));
    return tree;
  }

  private Index ours() {
    return filled(Scale.values(scale.million()))::forEachThreeSided;
  }

  private Index jts() {
    Integer[] values = Scale.values(scale.million());
    STRtree tree = new STRtree();
    forEachPoint((p, i) -> tree.insert(new Envelope(p[0], p[0], p[1], p[1]), values[i]));
    return (minX, maxX, minY, total) -> tree.query(new Envelope(minX, maxX, minY, SIDE), total);
  }

  private Trial queries(int percent, Index index) {
    int width = SIDE / 100 * percent;
    long depth = 10L * SIDE * 100 / percent / scale.million();
    Random random = new Random(8);
    int[] lefts = random.ints(scale.queries(), 0, SIDE - width + 1).toArray();
    long[] depths = random.longs(lefts.length, depth / 2, depth * 3 / 2).toArray();
    Total total = new Total();
    return Trial.queries(
        lefts.length,
        i -> {
          index.threeSided(lefts[i], lefts[i] + width, (int) (SIDE - depths[i]), total);
          return total.take();
        });
  }
}
