package org.abtree.spark;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The manual's first join. It runs as a source file, so it uses no other class of the tests. */
final class Example {
  private Example() {}

  public static void main(String[] args) {
    SparkSession spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.sql.extensions", "org.abtree.spark.IntervalJoinExtension")
            .getOrCreate();
    spark.sparkContext().setLogLevel("WARN");
    Dataset<Row> join =
        spark.sql(
            """
            SELECT gene, pos
            FROM VALUES ('a', 100, 250), ('b', 250, 900) AS genes(gene, lo, hi)
            JOIN VALUES (120), (250), (950) AS variants(pos) ON lo <= pos AND pos < hi
            """);
    join.explain();
    join.show();
    spark.stop();
  }
}
