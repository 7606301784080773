package org.abtree.augment.sweep;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.geometry.Point;

/** Refuses the lists that are too long for the arrays of a sweep, before anything is copied. */
final class Limits {
  private static final int MAX_POINTS = Integer.MAX_VALUE - 8;

  /** One array holds two sides of each box. */
  private static final int MAX_BOXES = MAX_POINTS / 2;

  private Limits() {}

  static void checkPoints(List<Point> points) {
    checkArgument(
        points.size() <= MAX_POINTS, "%s points exceed the limit of %s", points.size(), MAX_POINTS);
  }

  static void checkBoxes(List<Box> boxes) {
    checkArgument(
        boxes.size() <= MAX_BOXES, "%s boxes exceed the limit of %s", boxes.size(), MAX_BOXES);
  }
}
