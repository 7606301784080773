package org.abtree.spark;

import com.google.common.collect.Iterators;
import java.util.Collections;
import java.util.Iterator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.internal.SQLConf;

/**
 * Joins two large sides: samples them, sends each row to the ranges it reaches, and joins those.
 * The functions that go to the tasks must not capture this object, which holds plans.
 */
record ShuffledJoin(Spec spec, SparkPlan left, SparkPlan right) {
  /** Joins sides that are partitioned by their keys. Their rows stay in their tasks. */
  JavaRDD<InternalRow> byKeys() {
    Spec join = spec;
    Ranges ranges = Ranges.of(Sample.take(join, left, right), 1, join.limits().rangeRows());
    return rows(left).zipPartitions(rows(right), (l, r) -> LocalJoin.run(join, ranges, l, r));
  }

  /** Joins sides that are partitioned in any way. The ranges are dealt to new tasks. */
  JavaRDD<InternalRow> byRanges(SQLConf conf, Shuffle.Traffic traffic) {
    Spec join = spec;
    Spec tagged = join.tagged();
    Sample sample = Sample.take(join, left, right);
    Shuffle shuffle = new Shuffle(tasks(conf, sample.bytes()), traffic);
    Ranges ranges = Ranges.of(sample, shuffle.tasks(), join.limits().rangeRows());
    Retry leftRetry = retry(left, join.left());
    JavaRDD<InternalRow> lefts =
        shuffle.byRange(
            rows(left).mapPartitions(rows -> Router.left(join, ranges, rows)),
            tagged.left().columns(),
            leftRetry);
    JavaRDD<InternalRow> rights =
        shuffle.byRange(
            rows(right).mapPartitions(rows -> Router.right(join, ranges, rows)),
            tagged.right().columns(),
            retry(right, join.right()));
    JavaRDD<InternalRow> result = lefts.zipPartitions(rights, (l, r) -> join(tagged, l, r));
    if (join.kind() == JoinKind.INNER) {
      return result;
    }
    JavaRDD<InternalRow> verdicts = lefts.zipPartitions(rights, (l, r) -> judge(tagged, l, r));
    return result.union(
        shuffle
            .byRange(verdicts, Verdicts.columns(), leftRetry)
            .mapPartitions(rows -> settle(tagged, rows)));
  }

  private static JavaRDD<InternalRow> rows(SparkPlan side) {
    return side.execute().toJavaRDD();
  }

  /** Adaptive execution cannot see this shuffle, so its rule for small ones is applied here. */
  private int tasks(SQLConf conf, long bytes) {
    int most = conf.numShufflePartitions();
    if (!conf.adaptiveExecutionEnabled() || !conf.coalesceShufflePartitionsEnabled()) {
      return most;
    }
    long taskBytes = (Long) conf.getConf(SQLConf.ADVISORY_PARTITION_SIZE_IN_BYTES());
    long least = 2L * left.sparkContext().defaultParallelism();
    return (int) Math.min(most, Math.max(least, bytes / taskBytes));
  }

  /**
   * Returns whether tasks that read different attempts at a side still fit together. They do if the
   * terms are the same. But if several tasks may report one row, a change to its other columns
   * would show, so Spark is left to look out for one.
   */
  private Retry retry(SparkPlan side, JoinInput input) {
    boolean reportedOnce = input.interval().isPoint() || !spec.kind().reportsPairs();
    boolean mayShow = !reportedOnce && Retry.of(side, Seqs.list(side.output())) != Retry.SAME;
    return Retry.of(side, input.terms()).worst(mayShow ? Retry.UNKNOWN : Retry.SAME);
  }

  /** Reports all pairs, and the fate of the left rows that lie in one range. */
  private static Iterator<InternalRow> join(
      Spec tagged, Iterator<InternalRow> left, Iterator<InternalRow> right) {
    boolean pairs = tagged.kind().reportsPairs();
    return new RangeJoin(
        tagged,
        pairs,
        pairs ? left : Iterators.filter(left, row -> !Tag.has(row, Tag.CROSSING)),
        right,
        new Output(tagged)::inRange);
  }

  /** Passes verdicts on the left rows that cross ranges. */
  private static Iterator<InternalRow> judge(
      Spec tagged, Iterator<InternalRow> left, Iterator<InternalRow> right) {
    Verdicts verdicts = new Verdicts(tagged);
    return new RangeJoin(
        tagged,
        false,
        Iterators.filter(left, row -> Tag.has(row, Tag.CROSSING)),
        right,
        (row, matches, last) -> last ? verdicts.pass(row) : Collections.emptyIterator());
  }

  private static Iterator<InternalRow> settle(Spec tagged, Iterator<InternalRow> rows) {
    Verdicts verdicts = new Verdicts(tagged);
    rows.forEachRemaining(verdicts::collect);
    return verdicts.settle();
  }
}
