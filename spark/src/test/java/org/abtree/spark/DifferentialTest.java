package org.abtree.spark;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every kind of join gives Spark's answer, under each serializer and mode of execution. */
class DifferentialTest {
  @ParameterizedTest
  @CsvSource({"1, true, false", "2, false, false", "3, true, true", "4, false, true"})
  void answersAreSparks(long seed, boolean adaptive, boolean kryo) {
    SparkSession spark =
        Sessions.builder("local[2]")
            .config("spark.serializer", kryo ? Sessions.KRYO : Sessions.JAVA)
            .config(Sessions.ADAPTIVE, adaptive)
            .getOrCreate();
    try {
      Tables.create(spark, seed, true);
      checkEachJoin(spark, "a.k = b.k AND " + Tables.OVERLAP);

      // Many ranges, and several blocks in each.
      LocalSpark.limit(spark, new Limits(20, 2000));
      checkEachJoin(spark, "a.s <= b.e AND b.s <= a.e AND a.v > b.v + 3");
    } finally {
      spark.stop();
    }
  }

  private static void checkEachJoin(SparkSession spark, String condition) {
    for (String join : Tables.JOINS) {
      assertTrue(Answers.check(spark, Tables.query(join, condition)).size() > 20, join);
    }
  }
}
