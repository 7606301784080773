package org.abtree.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.range.RectangleIndex;
import org.abtree.augment.sweep.Boxes;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.union.UnaryUnionOp;

/** Windows over rectangles, and the area of their union. */
record BoxRaces(Scale scale) {
  List<Race> further() {
    int n = scale.of(200_000);
    return List.of(
        window("small boxes", () -> squares(n, 0.003)),
        window("thin slabs", () -> slabs(n)),
        union("20,000 small boxes", scale.of(20_000), count -> squares(count, 0.007)),
        union("400 thin slabs", scale.of(400), BoxRaces::slabs),
        union("500,000 large boxes", scale.of(500_000), BoxRaces::large));
  }

  private static List<Box> squares(int count, double side) {
    Random random = new Random(11);
    return IntStream.range(0, count).mapToObj(i -> Windows.place(random, side, side)).toList();
  }

  /** Each side is up to as long as the unit square's. */
  private static List<Box> large(int count) {
    Random random = new Random(11);
    return IntStream.range(0, count)
        .mapToObj(i -> Windows.place(random, random.nextDouble(), random.nextDouble()))
        .toList();
  }

  /** Long hairlines, of which every other one stands upright. */
  private static List<Box> slabs(int count) {
    Random random = new Random(11);
    return IntStream.range(0, count)
        .mapToObj(
            i -> i % 2 == 0 ? Windows.place(random, 0.5, 1e-6) : Windows.place(random, 1e-6, 0.5))
        .toList();
  }

  private Race window(String name, Supplier<List<Box>> shapes) {
    int count = scale.of(10_000);
    Function<Function<Box, Long>, Trial> ask =
        query -> {
          List<Box> windows = Windows.random(count, 1e-4, 1e-4);
          return Trial.queries(count, i -> query.apply(windows.get(i)));
        };
    return new Race(
            "RectangleIndex",
            "window, 200,000 " + name,
            count,
            () -> {
              List<Box> boxes = shapes.get();
              RectangleIndex<Integer> index =
                  RectangleIndex.of(Arrays.asList(Scale.values(boxes.size())), Scale.itemOf(boxes));
              Total total = new Total();
              return ask.apply(
                  window -> {
                    index.intersecting(window).forEach(total);
                    return total.take();
                  });
            })
        .against(
            "JTS STRtree",
            () -> {
              List<Box> boxes = shapes.get();
              STRtree tree = new STRtree();
              for (Integer value : Scale.values(boxes.size())) {
                tree.insert(Windows.envelope(Scale.itemOf(boxes).apply(value)), value);
              }
              Total total = new Total();
              return ask.apply(
                  window -> {
                    tree.query(Windows.envelope(window), total);
                    return total.take();
                  });
            });
  }

  private static Race union(String name, int n, IntFunction<List<Box>> shapes) {
    return new Race(
            "Boxes",
            "union area, " + name,
            n,
            () -> {
              List<Box> boxes = shapes.apply(n);
              return () -> Math.round(1e9 * Boxes.unionArea(boxes));
            })
        .against(
            "JTS UnaryUnionOp",
            () -> {
              GeometryFactory factory = new GeometryFactory();
              List<Geometry> polygons =
                  shapes.apply(n).stream().map(Windows::envelope).map(factory::toGeometry).toList();
              return () -> Math.round(1e9 * UnaryUnionOp.union(polygons).getArea());
            });
  }
}
