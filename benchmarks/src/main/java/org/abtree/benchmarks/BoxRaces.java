package org.abtree.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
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
        union());
  }

  private static List<Box> squares(int count, double side) {
    Random random = new Random(11);
    return IntStream.range(0, count).mapToObj(i -> Windows.place(random, side, side)).toList();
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

  private Race union() {
    int n = scale.of(20_000);
    return new Race(
            "Boxes",
            "area of the union of 20,000",
            n,
            () -> {
              List<Box> boxes = squares(n, 0.007);
              return () -> Math.round(1e9 * Boxes.unionArea(boxes));
            })
        .against(
            "JTS UnaryUnionOp",
            () -> {
              GeometryFactory factory = new GeometryFactory();
              List<Geometry> polygons =
                  squares(n, 0.007).stream()
                      .map(Windows::envelope)
                      .map(factory::toGeometry)
                      .toList();
              return () -> Math.round(1e9 * UnaryUnionOp.union(polygons).getArea());
            })
        .slowly();
  }
}
