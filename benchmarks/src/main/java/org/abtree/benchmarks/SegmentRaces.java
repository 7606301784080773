package org.abtree.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.geometry.Segment;
import org.abtree.augment.range.SegmentIndex;
import org.abtree.augment.sweep.Intersections;
import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.RectangleLineIntersector;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.noding.BasicSegmentString;
import org.locationtech.jts.noding.MCIndexNoder;
import org.locationtech.jts.noding.SegmentIntersector;
import org.locationtech.jts.noding.SegmentString;

/** Windows over segments, and their intersections, in and around the unit square. */
record SegmentRaces(Scale scale) {
  private static final String NODER = "JTS MCIndexNoder";

  List<Race> headline() {
    int n = scale.of(20_000);
    String name = "20,000 long diagonals";
    return List.of(window(name, () -> diagonals(n), 1e-4), pairs(name, n, () -> diagonals(n)));
  }

  List<Race> further() {
    int n = scale.of(200_000);
    int lines = scale.of(4_000) / 2;
    Supplier<List<Segment>> horizontal = () -> scattered(lines, 0.5, 0, 13);
    Supplier<List<Segment>> vertical = () -> scattered(lines, 0, 0.5, 14);
    Supplier<Trial> noder =
        () -> noder(Stream.concat(horizontal.get().stream(), vertical.get().stream()).toList());
    return List.of(
        window("200,000 short segments", () -> onePerCell(n), 0.005),
        pairs("200,000 short segments", n, () -> scattered(n, 0.004, 0.004, 12)),
        new Race(
                "Intersections",
                "orthogonal pairs of 4,000",
                2 * lines,
                () -> {
                  List<Segment> across = horizontal.get();
                  List<Segment> upright = vertical.get();
                  return () -> {
                    long[] sum = {0};
                    Intersections.forEachOrthogonalPair(
                        across, upright, (h, v) -> sum[0] += h + lines + v);
                    return sum[0];
                  };
                })
            .against(NODER, noder));
  }

  /** Parallel, and each with a bounding box that covers much of the unit square. */
  private static List<Segment> diagonals(int count) {
    return Arrays.stream(Scale.shuffled(count))
        .mapToDouble(i -> 2.0 * i / count - 1)
        .mapToObj(x -> new Segment(x, 0, x + 1, 1))
        .toList();
  }

  private static List<Segment> scattered(int count, double width, double height, long seed) {
    Random random = new Random(seed);
    return IntStream.range(0, count)
        .mapToObj(
            i -> Windows.place(random, width * random.nextDouble(), height * random.nextDouble()))
        .map(
            box ->
                random.nextBoolean()
                    ? new Segment(box.minX(), box.minY(), box.maxX(), box.maxY())
                    : new Segment(box.minX(), box.maxY(), box.maxX(), box.minY()))
        .toList();
  }

  /** One segment in each cell of a grid, so that none cross. */
  private static List<Segment> onePerCell(int count) {
    Random random = new Random(15);
    int side = (int) Math.ceil(Math.sqrt(count));
    List<Segment> segments = new ArrayList<>();
    for (int cell : Scale.shuffled(count)) {
      int column = cell % side;
      int row = cell / side;
      segments.add(
          new Segment(
              (column + random.nextDouble()) / side,
              (row + random.nextDouble()) / side,
              (column + random.nextDouble()) / side,
              (row + random.nextDouble()) / side));
    }
    return segments;
  }

  private Race window(String name, Supplier<List<Segment>> shapes, double side) {
    int count = scale.of(2_000);
    Function<ToLongFunction<Box>, Trial> ask =
        query -> {
          List<Box> windows = Windows.random(count, side, side);
          return Trial.queries(count, i -> query.applyAsLong(windows.get(i)));
        };
    return new Race("SegmentIndex", "window, " + name, count, () -> ask.apply(ours(shapes.get())))
        .against("JTS STRtree", () -> ask.apply(str(shapes.get())));
  }

  private static ToLongFunction<Box> ours(List<Segment> segments) {
    SegmentIndex<Integer> index =
        SegmentIndex.of(Arrays.asList(Scale.values(segments.size())), Scale.itemOf(segments));
    Total total = new Total();
    return window -> {
      index.intersecting(window).forEach(total);
      return total.take();
    };
  }

  /** An R-tree reports candidates, which the caller tests. */
  private static ToLongFunction<Box> str(List<Segment> segments) {
    record Candidate(LineSegment line, Integer value) {}
    STRtree tree = new STRtree();
    for (Integer value : Scale.values(segments.size())) {
      LineSegment line = line(Scale.itemOf(segments).apply(value));
      tree.insert(new Envelope(line.p0, line.p1), new Candidate(line, value));
    }
    Total total = new Total();
    return window -> {
      Envelope envelope = Windows.envelope(window);
      RectangleLineIntersector exact = new RectangleLineIntersector(envelope);
      tree.query(
          envelope,
          item -> {
            if (item instanceof Candidate c && exact.intersects(c.line.p0, c.line.p1)) {
              total.accept(c.value);
            }
          });
      return total.take();
    };
  }

  private static LineSegment line(Segment segment) {
    return new LineSegment(segment.x1(), segment.y1(), segment.x2(), segment.y2());
  }

  private Race pairs(String name, int count, Supplier<List<Segment>> shapes) {
    return new Race(
            "Intersections",
            "all pairs, " + name,
            count,
            () -> {
              List<Segment> segments = shapes.get();
              return () -> {
                long[] sum = {0};
                Intersections.forEachPair(segments, (first, second) -> sum[0] += first + second);
                return sum[0];
              };
            })
        .against(NODER, () -> noder(shapes.get()));
  }

  private static Trial noder(List<Segment> segments) {
    List<SegmentString> strings = new ArrayList<>();
    for (Segment segment : segments) {
      LineSegment line = line(segment);
      strings.add(new BasicSegmentString(new Coordinate[] {line.p0, line.p1}, strings.size()));
    }
    return () -> {
      PairSum pairs = new PairSum();
      new MCIndexNoder(pairs).computeNodes(strings);
      return pairs.sum;
    };
  }

  /** Only tests each candidate pair, and does not node it. */
  private static final class PairSum implements SegmentIntersector {
    private final LineIntersector test = new RobustLineIntersector();
    private long sum;

    @Override
    public void processIntersections(SegmentString one, int i, SegmentString other, int j) {
      test.computeIntersection(
          one.getCoordinate(0),
          one.getCoordinate(1),
          other.getCoordinate(0),
          other.getCoordinate(1));
      if (test.hasIntersection()) {
        sum += (Integer) one.getData() + (Integer) other.getData();
      }
    }

    @Override
    public boolean isDone() {
      return false;
    }
  }
}
