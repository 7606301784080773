package org.abtree.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The packaged jar, on real executor processes with the least heap that Spark allows. */
@Timeout(180)
class ClusterIT {
  private static SparkSession spark;

  @BeforeAll
  static void start() {
    spark = Sessions.cluster(512).config("spark.serializer", Sessions.KRYO).getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void answersAreSparks() {
    Tables.create(spark, 9, true);
    for (String join : Tables.JOINS) {
      assertFalse(
          Answers.check(spark, Tables.query(join, "a.k = b.k AND " + Tables.OVERLAP)).isEmpty());
    }
  }

  /** Every right row starts at 0, so no cut can spare one task all 1.2 GB of them. */
  @Test
  void oneRangeMayBeLargerThanBothHeaps() {
    long rows = 300_000;
    Dataset<Row> query =
        spark.sql(
            """
            SELECT /*+ MERGE(b) */ count(*), count(b.id), sum(length(b.text))
            FROM range(-3, 3) a
            LEFT JOIN (SELECT id, id %% 2 e, repeat(chr(65 + id %% 26), 4000) text FROM range(%d)) b
            ON a.id BETWEEN b.e - b.e AND b.e AND length(b.text) > a.id
            """
                .formatted(rows));
    // Point 0 lies in every interval, point 1 in half of them, and four points in none.
    long pairs = rows + rows / 2;
    assertEquals(List.of(RowFactory.create(pairs + 4, pairs, 4000 * pairs)), query.collectAsList());
    assertTrue(Answers.metric(query, "dataSize") > 1L << 30);
  }

  @Test
  void theJarHoldsNothingOutsideItsOwnPackages() throws IOException {
    try (JarFile jar = new JarFile(System.getProperty("abtree.jar"))) {
      List<String> classes =
          jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")).toList();
      assertTrue(classes.contains("org/abtree/spark/shaded/com/google/common/collect/Lists.class"));
      assertEquals(
          List.of(), classes.stream().filter(name -> !name.startsWith("org/abtree/")).toList());
    }
  }
}
