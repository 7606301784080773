package org.abtree.benchmarks;

import java.util.List;
import java.util.Random;
import java.util.function.ObjIntConsumer;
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
    return List.of(race(1), race(100));
  }

  List<Footprint> footprints() {
    int n = scale.million();
    return List.of(
        Footprint.beside(
            "points", "LongPrioritySearchTree", n, () -> Scale.values(n), this::filled));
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
