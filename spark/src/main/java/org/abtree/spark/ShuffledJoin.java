package org.abtree.spark;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * Joins two large sides: samples them, sends each row to the ranges it reaches, and joins those.
 */
final class ShuffledJoin {
  private ShuffledJoin() {}

  static JavaRDD<InternalRow> run(
      Spec spec,
      Limits limits,
      SQLConf conf,
      JavaRDD<InternalRow> left,
      JavaRDD<InternalRow> right) {
    Sample sample = Sample.take(spec, left, right);
    int tasks = tasks(conf, left.context(), sample.bytes());
    Ranges ranges = Ranges.of(sample, tasks, limits.rangeRows());
    Spec tagged = spec.tagged();
    boolean keepHopeless = spec.kind().reportsAlone(false);
    JavaRDD<InternalRow> lefts =
        Shuffle.byRange(
            left.mapPartitions(rows -> route(spec.left(), ranges, keepHopeless, tasks, rows)),
            tagged.left().width(),
            tasks,
            spec.metrics());
    JavaRDD<InternalRow> rights =
        Shuffle.byRange(
            right.mapPartitions(rows -> route(spec.right(), ranges, false, tasks, rows)),
            tagged.right().width(),
            tasks,
            spec.metrics());
    JavaRDD<InternalRow> result = lefts.zipPartitions(rights, (l, r) -> join(tagged, limits, l, r));
    return spec.kind() == JoinKind.INNER
        ? result
        : result.union(Verdicts.settle(tagged, limits, lefts, rights));
  }

  /** Adaptive execution cannot see this shuffle, so its rule for small ones is applied here. */
  private static int tasks(SQLConf conf, SparkContext context, long bytes) {
    int most = conf.numShufflePartitions();
    if (!conf.adaptiveExecutionEnabled() || !conf.coalesceShufflePartitionsEnabled()) {
      return most;
    }
    long taskBytes = (Long) conf.getConf(SQLConf.ADVISORY_PARTITION_SIZE_IN_BYTES());
    return (int) Math.min(most, Math.max(2L * context.defaultParallelism(), bytes / taskBytes));
  }

  /**
   * Tags a copy of each row for each of its ranges. A hopeless row has a null that rules it out.
   */
  private static Iterator<InternalRow> route(
      JoinInput side, Ranges ranges, boolean keepHopeless, int tasks, Iterator<InternalRow> rows) {
    Locator place = new Locator(side);
    List<Expression> columns = new ArrayList<>(Seqs.list(side.columns()));
    columns.add(new Literal(0L, DataTypes.LongType));
    UnsafeProjection addTag = side.project(columns);
    TaskContext task = TaskContext.get();
    return Rows.flatMap(
        rows,
        row -> {
          task.killTaskIfInterrupted();
          if (place.locate(row)) {
            int first = ranges.find(place.group(), place.start());
            return copies(addTag.apply(row), first, ranges.find(place.group(), place.end()));
          } else if (!keepHopeless) {
            return Collections.emptyIterator();
          }
          // Any range will do, provided that a retry chooses the same.
          UnsafeRow hopeless = addTag.apply(row);
          int range = Math.floorMod(hopeless.hashCode(), tasks);
          return copies(hopeless, range, range);
        });
  }

  private static Iterator<InternalRow> copies(UnsafeRow row, int first, int last) {
    int flags = Tag.UNMATCHED | (first < last ? Tag.CROSSING : 0);
    return new AbstractIterator<>() {
      private int range = first;

      @Override
      protected @Nullable InternalRow computeNext() {
        if (range > last) {
          return endOfData();
        }
        Tag.set(row, range, range == first ? flags : flags | Tag.GUEST);
        range++;
        return row;
      }
    };
  }

  /** Reports all pairs, and the fate of the left rows that lie in one range. */
  private static Iterator<InternalRow> join(
      Spec tagged, Limits limits, Iterator<InternalRow> left, Iterator<InternalRow> right) {
    Output output = new Output(tagged);
    boolean pairs = tagged.kind().reportsPairs();
    return new RangeJoin(
        tagged,
        limits,
        pairs,
        pairs ? left : Iterators.filter(left, row -> !Tag.has(row, Tag.CROSSING)),
        right,
        (row, matches, last) ->
            (pairs && !matches.isEmpty()) || !last || Tag.has(row, Tag.CROSSING)
                ? output.pairs(row, matches)
                : output.alone(row, !Tag.has(row, Tag.UNMATCHED)));
  }
}
