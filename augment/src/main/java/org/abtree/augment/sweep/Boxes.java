package org.abtree.augment.sweep;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.internal.depth.Depths;
import org.abtree.augment.internal.depth.Measure;
import org.abtree.core.PackedOrder;

/**
 * Questions about how boxes cover the plane. Each takes O(n log n) time and O(n) space, however
 * many of the n boxes overlap. A null box is refused with a {@link NullPointerException}.
 */
public final class Boxes {
  /** A vertical side: the packed y range [bottom, top), and +1 on the left or −1 on the right. */
  private record Side(double x, long bottom, long top, int change) {}

  /** The sweep meets left sides first, so that boxes which touch are on its line together. */
  private static final Comparator<Side> SWEEP_ORDER =
      (one, other) ->
          one.x == other.x
              ? Integer.compare(other.change, one.change)
              : Double.compare(one.x, other.x);

  private Boxes() {}

  /**
   * Returns the area that at least one box covers, which is 0 for no boxes. A flat box has no area,
   * even if it is infinitely long. The result is infinite if any other box has an infinite side, or
   * if the area is too large for a double.
   *
   * <p>The result is a sum of positive terms, so its relative error is O(log n) roundings, however
   * far apart or different in size the boxes are, unless the area is so small that terms underflow.
   */
  public static double unionArea(List<Box> boxes) {
    List<Box> solid = new ArrayList<>();
    for (Box box : List.copyOf(boxes)) {
      if (box.minX() < box.maxX() && box.minY() < box.maxY()) {
        solid.add(box);
      }
    }
    if (!solid.stream().allMatch(Boxes::isFinite)) {
      return POSITIVE_INFINITY;
    }
    // No height within a half of the plane overflows, as one across both might.
    return areaBetween(solid, NEGATIVE_INFINITY, 0) + areaBetween(solid, 0, POSITIVE_INFINITY);
  }

  private static boolean isFinite(Box box) {
    return Double.isFinite(Math.min(box.minX(), box.minY()))
        && Double.isFinite(Math.max(box.maxX(), box.maxY()));
  }

  private static double areaBetween(List<Box> boxes, double minY, double maxY) {
    List<Side> sides = new ArrayList<>();
    for (Box box : boxes) {
      if (box.minY() < maxY && minY < box.maxY()) {
        addSides(sides, box, pack(Math.max(box.minY(), minY)), pack(Math.min(box.maxY(), maxY)));
      }
    }
    sides.sort(SWEEP_ORDER);
    Depths line = new Depths(Measure.DOUBLES, Depths.BALANCE);
    DoubleSummaryStatistics area = new DoubleSummaryStatistics(); // A compensated sum.
    double x = 0;
    for (Side side : sides) {
      // Only rounding can carry the height past the largest double.
      double height = Math.min(Double.longBitsToDouble(line.profile().covered()), Double.MAX_VALUE);
      double width = side.x - x;
      area.accept(Double.isFinite(width) ? width * height : side.x * height - x * height);
      line.add(side.bottom, side.top, side.change);
      x = side.x;
    }
    return area.getSum();
  }

  /**
   * Returns the positions, in ascending order, of a largest set of boxes that share a point. For
   * boxes that is also a largest set of which every two meet. Boxes are closed, so touching counts,
   * and flat and infinite boxes take part like any other. Of several such sets, the result is the
   * one with the leftmost shared point, and then the lowest. It is empty only for no boxes.
   */
  public static int[] maxClique(List<Box> boxes) {
    List<Box> all = List.copyOf(boxes);
    List<Side> sides = new ArrayList<>();
    for (Box box : all) {
      // The top is included by ending at the next packed value, which even infinity has.
      addSides(sides, box, pack(box.minY()), pack(box.maxY()) + 1);
    }
    sides.sort(SWEEP_ORDER);
    Depths line = new Depths(Measure.LONGS, Depths.BALANCE);
    long deepest = 0;
    double bestX = 0;
    long bestY = 0;
    for (Side side : sides) {
      line.add(side.bottom, side.top, side.change);
      long depth = line.profile().max();
      if (depth > deepest || (depth == deepest && side.x == bestX && side.change > 0)) {
        deepest = depth;
        bestX = side.x;
        bestY = line.deepestPoint(Long.MIN_VALUE, Long.MAX_VALUE);
      }
    }
    return containing(all, bestX, PackedOrder.doubles().unpack(bestY));
  }

  private static int[] containing(List<Box> boxes, double x, double y) {
    return IntStream.range(0, boxes.size())
        .filter(i -> boxes.get(i).minX() <= x && x <= boxes.get(i).maxX())
        .filter(i -> boxes.get(i).minY() <= y && y <= boxes.get(i).maxY())
        .toArray();
  }

  private static void addSides(List<Side> sides, Box box, long bottom, long top) {
    sides.add(new Side(box.minX(), bottom, top, 1));
    sides.add(new Side(box.maxX(), bottom, top, -1));
  }

  private static long pack(double y) {
    return PackedOrder.doubles().pack(y);
  }
}
