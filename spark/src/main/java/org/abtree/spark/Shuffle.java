package org.abtree.spark;

import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.rdd.ShuffledRDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.UnsafeRowSerializer;
import scala.Tuple2;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/** Sends tagged rows through Spark's shuffle, each to the task of its range. */
final class Shuffle {
  private Shuffle() {}

  static JavaRDD<InternalRow> byRange(
      JavaRDD<InternalRow> rows, int width, int tasks, Metrics metrics) {
    RDD<Tuple2<Integer, InternalRow>> keyed =
        rows.mapToPair(
                row -> {
                  metrics.shuffled().add(1);
                  // Some shuffle writers hold on to a row before they write it.
                  return new Tuple2<>(Tag.range(row) % tasks, row.copy());
                })
            .rdd();
    ClassTag<InternalRow> rowClass = ClassTag$.MODULE$.apply(InternalRow.class);
    return new ShuffledRDD<Integer, InternalRow, InternalRow>(
            keyed,
            new HashPartitioner(tasks),
            ClassTag$.MODULE$.apply(Integer.class),
            rowClass,
            rowClass)
        .setSerializer(new UnsafeRowSerializer(width, metrics.shuffledBytes()))
        .toJavaRDD()
        .map(Tuple2::_2);
  }
}
