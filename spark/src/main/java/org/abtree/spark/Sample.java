package org.abtree.spark;

import com.google.common.collect.Iterators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;

/**
 * Spans drawn from both sides of a join.
 *
 * @param spans the drawn spans, in order of group and start
 * @param rows the number of rows that they stand for
 * @param bytes the size of all rows
 */
record Sample(List<Sample.Drawn> spans, long rows, long bytes) {
  private static final int PER_SIDE = 1 << 15;
  private static final int LEAST_PER_PARTITION = 128;

  // A partition's draw travels as longs, which every serializer knows: its rows and bytes, then
  // the group, start and end of each span.
  private static final int HEADER = 2;
  private static final int FIELDS = 3;

  /** A span that stands for {@code weight} rows. */
  record Drawn(int group, long start, long end, double weight) {}

  /** Runs one job over both sides. */
  static Sample take(Spec spec, JavaRDD<InternalRow> left, JavaRDD<InternalRow> right) {
    List<Drawn> spans = new ArrayList<>();
    long rows = 0;
    long bytes = 0;
    for (long[] draw : draw(spec.left(), left).union(draw(spec.right(), right)).collect()) {
      rows += draw[0];
      bytes += draw[1];
      double weight = (double) draw[0] * FIELDS / (draw.length - HEADER);
      for (int i = HEADER; i < draw.length; i += FIELDS) {
        spans.add(new Drawn((int) draw[i], draw[i + 1], draw[i + 2], weight));
      }
    }
    spans.sort(Comparator.comparingInt(Drawn::group).thenComparingLong(Drawn::start));
    return new Sample(spans, rows, bytes);
  }

  private static JavaRDD<long[]> draw(JoinInput side, JavaRDD<InternalRow> input) {
    int size = Math.max(LEAST_PER_PARTITION, PER_SIDE / Math.max(1, input.getNumPartitions()));
    return input.mapPartitions(rows -> Iterators.singletonIterator(reservoir(side, rows, size)));
  }

  private static long[] reservoir(JoinInput side, Iterator<InternalRow> rows, int size) {
    TaskContext task = TaskContext.get();
    SplittableRandom random = new SplittableRandom(task.partitionId());
    Locator place = new Locator(side);
    long[] draw = new long[HEADER + FIELDS * size];
    long seen = 0;
    while (rows.hasNext()) {
      task.killTaskIfInterrupted();
      InternalRow row = rows.next();
      draw[1] += row instanceof UnsafeRow unsafe ? unsafe.getSizeInBytes() : 8L * side.width();
      if (place.locate(row)) {
        long slot = seen < size ? seen : random.nextLong(seen + 1);
        seen++;
        if (slot < size) {
          int at = HEADER + FIELDS * (int) slot;
          draw[at] = place.group();
          draw[at + 1] = place.start();
          draw[at + 2] = place.end();
        }
      }
    }
    draw[0] = seen;
    return Arrays.copyOf(draw, HEADER + FIELDS * (int) Math.min(seen, size));
  }
}
