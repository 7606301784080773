package org.abtree.benchmarks;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.abtree.augment.geometry.Box;
import org.locationtech.jts.geom.Envelope;

/** Query boxes in the unit square. */
final class Windows {
  private Windows() {}

  static List<Box> random(int count, double width, double height) {
    Random random = new Random(10);
    return Stream.generate(() -> place(random, width, height)).limit(count).toList();
  }

  static Box place(Random random, double width, double height) {
    double x = random.nextDouble() * (1 - width);
    double y = random.nextDouble() * (1 - height);
    return new Box(x, y, x + width, y + height);
  }

  static Envelope envelope(Box box) {
    return new Envelope(box.minX(), box.maxX(), box.minY(), box.maxY());
  }
}
