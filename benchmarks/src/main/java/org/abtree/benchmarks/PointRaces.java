package org.abtree.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.geometry.Point;
import org.abtree.augment.range.DynamicRangeTree;
import org.abtree.augment.range.RangeTree;
import org.abtree.augment.sweep.BatchQueries;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.kdtree.KdTree;
import org.locationtech.jts.index.quadtree.Quadtree;
import org.locationtech.jts.index.strtree.STRtree;

/** Boxes over uniform points in the unit square. */
record PointRaces(Scale scale) {
  private static final String STR = "JTS STRtree";
  private static final String KD = "JTS KdTree";
  private static final String QUAD = "JTS Quadtree";

  private record Site(double x, double y, int id) {
    Envelope envelope() {
      return new Envelope(x, x, y, y);
    }
  }

  private interface Index {
    void within(Box box, Consumer<Site> action);

    default int count(Box box) {
      int[] count = {0};
      within(box, site -> count[0]++);
      return count[0];
    }
  }

  private List<Site> sites() {
    Random random = new Random(9);
    return IntStream.range(0, scale.million())
        .mapToObj(i -> new Site(random.nextDouble(), random.nextDouble(), i))
        .toList();
  }

  private static RangeTree<Site> rangeTree(List<Site> sites) {
    return RangeTree.of(sites, List.of(Site::x, Site::y));
  }

  private static Index ours(List<Site> sites) {
    RangeTree<Site> tree = rangeTree(sites);
    return new Index() {
      @Override
      public void within(Box box, Consumer<Site> action) {
        tree.forEachWithin(min(box), max(box), action);
      }

      @Override
      public int count(Box box) {
        return tree.countWithin(min(box), max(box));
      }
    };
  }

  private static double[] min(Box box) {
    return new double[] {box.minX(), box.minY()};
  }

  private static double[] max(Box box) {
    return new double[] {box.maxX(), box.maxY()};
  }

  private static DynamicRangeTree<Site> dynamicTree(List<Site> sites) {
    DynamicRangeTree<Site> tree = DynamicRangeTree.create();
    sites.forEach(site -> tree.add(site.x, site.y, site));
    return tree;
  }

  private static Index dynamic(List<Site> sites) {
    DynamicRangeTree<Site> tree = dynamicTree(sites);
    return new Index() {
      @Override
      public void within(Box box, Consumer<Site> action) {
        tree.forEachWithin(box, action);
      }

      @Override
      public int count(Box box) {
        return tree.countWithin(box);
      }
    };
  }

  private static STRtree strTree(List<Site> sites) {
    STRtree tree = new STRtree();
    sites.forEach(site -> tree.insert(site.envelope(), site));
    tree.build();
    return tree;
  }

  private static Index str(List<Site> sites) {
    STRtree tree = strTree(sites);
    return (box, action) -> tree.query(Windows.envelope(box), site -> action.accept((Site) site));
  }

  private static Index kd(List<Site> sites) {
    KdTree tree = new KdTree();
    sites.forEach(site -> tree.insert(new Coordinate(site.x, site.y), site));
    return (box, action) ->
        tree.query(Windows.envelope(box), node -> action.accept((Site) node.getData()));
  }

  /** A quadtree reports candidates, which the caller tests. */
  private static Index quad(List<Site> sites) {
    Quadtree tree = new Quadtree();
    // It pads a point to the least extent it has seen, 1 at first. This shows it a smaller one.
    Envelope tiny = new Envelope(0, 1e-9, 0, 1e-9);
    tree.insert(tiny, tiny);
    tree.remove(tiny, tiny);
    sites.forEach(site -> tree.insert(site.envelope(), site));
    return (box, action) -> {
      Envelope window = Windows.envelope(box);
      tree.query(
          window,
          item -> {
            if (item instanceof Site site && window.contains(site.x, site.y)) {
              action.accept(site);
            }
          });
    };
  }

  private Supplier<Trial> report(Function<List<Site>, Index> build, Supplier<List<Box>> windows) {
    return () -> {
      Index index = build.apply(sites());
      List<Box> boxes = windows.get();
      long[] sum = {0};
      Consumer<Site> read = site -> sum[0] += site.id;
      return () -> {
        sum[0] = 0;
        boxes.forEach(box -> index.within(box, read));
        return sum[0];
      };
    };
  }

  private Supplier<Trial> count(Function<List<Site>, Index> build) {
    return () -> {
      Index index = build.apply(sites());
      List<Box> boxes = Windows.random(scale.of(200), 0.3, 0.3);
      return Trial.queries(boxes.size(), i -> index.count(boxes.get(i)));
    };
  }

  private Supplier<Trial> build(Function<List<Site>, Index> build) {
    return () -> {
      List<Site> sites = sites();
      return () -> build.apply(sites).count(new Box(0.5, 0.5, 0.51, 0.51));
    };
  }

  /** About ten points each. */
  private List<Box> small() {
    return Windows.random(scale.of(100_000), 0.00316, 0.00316);
  }

  private List<Box> slabs() {
    return Windows.random(scale.of(2_000), 1, 0.00001);
  }

  List<Race> headline() {
    return List.of(
        new Race(
                "RangeTree",
                "report, small boxes",
                scale.of(100_000),
                report(PointRaces::ours, this::small))
            .against(STR, report(PointRaces::str, this::small)),
        new Race("RangeTree", "count, large boxes", scale.of(200), count(PointRaces::ours))
            .against(STR, count(PointRaces::str)));
  }

  List<Race> further() {
    String dynamic = "DynamicRangeTree";
    return List.of(
        new Race(
                "RangeTree",
                "report, thin slabs",
                scale.of(2_000),
                report(PointRaces::ours, this::slabs))
            .against(STR, report(PointRaces::str, this::slabs))
            .against(KD, report(PointRaces::kd, this::slabs)),
        new Race("RangeTree", "build", scale.million(), build(PointRaces::ours))
            .against(STR, build(PointRaces::str)),
        new Race(
                dynamic,
                "report, small boxes",
                scale.of(100_000),
                report(PointRaces::dynamic, this::small))
            .against(KD, report(PointRaces::kd, this::small))
            .against(QUAD, report(PointRaces::quad, this::small)),
        new Race(
                dynamic,
                "report, thin slabs",
                scale.of(2_000),
                report(PointRaces::dynamic, this::slabs))
            .against(KD, report(PointRaces::kd, this::slabs)),
        new Race(dynamic, "count, large boxes", scale.of(200), count(PointRaces::dynamic))
            .against(KD, count(PointRaces::kd)),
        new Race(dynamic, "add", scale.million(), build(PointRaces::dynamic))
            .against(KD, build(PointRaces::kd))
            .against(QUAD, build(PointRaces::quad)),
        batch("small boxes", this::small, scale.of(100_000)),
        batch(
            "thin slabs", () -> Windows.random(scale.of(100_000), 1, 0.00001), scale.of(100_000)));
  }

  /** The peer has to build its index for the batch. */
  private Race batch(String name, Supplier<List<Box>> windows, int count) {
    return new Race(
            "BatchQueries",
            "report, " + name,
            count,
            () -> {
              List<Point> points = new ArrayList<>();
              sites().forEach(site -> points.add(new Point(site.x, site.y)));
              List<Box> boxes = windows.get();
              return () -> {
                long[] sum = {0};
                BatchQueries.forEachWithin(points, boxes, (point, box) -> sum[0] += point);
                return sum[0];
              };
            })
        .against(
            STR + ", built once",
            () -> {
              List<Site> sites = sites();
              List<Box> boxes = windows.get();
              return () -> {
                long[] sum = {0};
                Index index = str(sites);
                boxes.forEach(box -> index.within(box, site -> sum[0] += site.id));
                return sum[0];
              };
            });
  }

  List<Footprint> footprints() {
    int n = scale.million();
    return List.of(
        Footprint.beside("points", "RangeTree", n, this::sites, PointRaces::rangeTree),
        Footprint.beside("points", "DynamicRangeTree", n, this::sites, PointRaces::dynamicTree),
        Footprint.beside("points", STR, n, this::sites, PointRaces::strTree));
  }
}
