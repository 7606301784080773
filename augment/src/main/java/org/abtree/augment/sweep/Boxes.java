package org.abtree.augment.sweep;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.abtree.augment.geometry.Box;

/**
 * Questions about how boxes cover the plane. Each takes O(n log n) time and O(n) space, however
 * many of the n boxes overlap. A null box is refused with a {@link NullPointerException}. Up to 2²⁸
 * boxes are always taken; a list that would outgrow an array is refused with an {@link
 * IllegalArgumentException}.
 */
public final class Boxes {
  private Boxes() {}

  /**
   * Returns the area that at least one box covers, which is 0 for no boxes. A flat box has no area,
   * even if it is infinitely long. The result is infinite if any other box has an infinite side, or
   * if the area is too large for a double.
   *
   * <p>The result is exact if all coordinates are integers and the area is at most 2⁵³. Otherwise
   * widths, heights, their products and the sum may each round to a double, so a larger area of
   * integer boxes can be off in its last digits. All terms are positive, so the relative error is
   * O(log n) roundings of 2⁻⁵³, however far apart or different in size the boxes are, unless the
   * area is so small that terms underflow.
   */
  public static double unionArea(List<Box> boxes) {
    Limits.checkBoxes(boxes);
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
    List<Box> clipped = new ArrayList<>();
    for (Box box : boxes) {
      if (box.minY() < maxY && minY < box.maxY()) {
        clipped.add(
            new Box(
                box.minX(), Math.max(box.minY(), minY), box.maxX(), Math.min(box.maxY(), maxY)));
      }
    }
    BoxSides sides = new BoxSides(clipped);
    CoveredLength line = new CoveredLength(sides.ys);
    DoubleSummaryStatistics area = new DoubleSummaryStatistics(); // A compensated sum.
    double left = 0;
    for (int side = 0; side < sides.size(); side++) {
      // Only rounding can carry the height past the largest double.
      double height = Math.min(line.total(), Double.MAX_VALUE);
      double right = sides.x(side);
      double width = right - left;
      area.accept(Double.isFinite(width) ? width * height : right * height - left * height);
      line.add(sides.bottom(side), sides.top(side), sides.change(side));
      left = right;
    }
    // No term is NaN, but the compensation is if it alone carries the sum past the largest double.
    return Double.isNaN(area.getSum()) ? POSITIVE_INFINITY : area.getSum();
  }

  /**
   * Returns the positions, in ascending order, of a largest set of boxes that share a point. For
   * boxes that is also a largest set of which every two meet. Boxes are closed, so touching counts,
   * and flat and infinite boxes take part like any other. Of several such sets, the result is the
   * one with the leftmost shared point, and then the lowest. It is empty only for no boxes.
   */
  public static int[] maxClique(List<Box> boxes) {
    Limits.checkBoxes(boxes);
    List<Box> all = List.copyOf(boxes);
    BoxSides sides = new BoxSides(all);
    DeepestCell line = new DeepestCell(sides.ys.length);
    int deepest = 0;
    double bestX = 0;
    double bestY = 0;
    for (int side = 0; side < sides.size(); side++) {
      // Here a cell is a single y, and a box includes its top.
      line.add(sides.bottom(side), sides.top(side) + 1, sides.change(side));
      int depth = line.depth();
      if (depth > deepest
          || (depth == deepest && sides.x(side) == bestX && sides.change(side) > 0)) {
        deepest = depth;
        bestX = sides.x(side);
        bestY = sides.ys[line.first()];
      }
    }
    return containing(all, bestX, bestY);
  }

  private static int[] containing(List<Box> boxes, double x, double y) {
    return IntStream.range(0, boxes.size())
        .filter(i -> boxes.get(i).minX() <= x && x <= boxes.get(i).maxX())
        .filter(i -> boxes.get(i).minY() <= y && y <= boxes.get(i).maxY())
        .toArray();
  }
}
