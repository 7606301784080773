package org.abtree.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Seeded tables with all that is awkward: nulls, duplicates, empty and reversed intervals. */
final class Tables {
  static final String OVERLAP = "a.s < b.e AND b.s < a.e";
  static final List<String> JOINS =
      List.of("INNER", "LEFT OUTER", "RIGHT OUTER", "LEFT SEMI", "LEFT ANTI");

  private static final StructType SCHEMA =
      StructType.fromDDL("k STRING, d DOUBLE, s BIGINT, e BIGINT, v INT");
  private static final List<String> KEYS = Arrays.asList("x", "x", "x", "X", "y", "y ", null);
  private static final List<Double> DOUBLES =
      Arrays.asList(0.0, -0.0, Double.NaN, Double.longBitsToDouble(0x7ff8000000000001L), 1.0, null);
  private static final List<Long> EXTREMES =
      List.of(Long.MIN_VALUE, Long.MIN_VALUE + 1, Long.MAX_VALUE - 1, Long.MAX_VALUE);

  private Tables() {}

  /** Creates the views {@code a} and {@code b}. */
  static void create(SparkSession spark, long seed, boolean extremes) {
    Random random = new Random(seed);
    view(spark, "a", rows(random, 250, extremes));
    view(spark, "b", rows(random, 200, extremes));
  }

  static String query(String join, String condition) {
    return "SELECT * FROM a " + join + " JOIN b ON " + condition;
  }

  static void view(SparkSession spark, String name, List<Row> rows) {
    spark.createDataFrame(rows, SCHEMA).createOrReplaceTempView(name);
  }

  static List<Row> rows(Random random, int count, boolean extremes) {
    List<Row> rows = new ArrayList<>();
    while (rows.size() < count) {
      long start = random.nextInt(500) * 4L - 1000;
      long length =
          switch (random.nextInt(12)) {
            case 0 -> 0;
            case 1 -> -random.nextInt(30);
            case 2 -> random.nextInt(1500);
            default -> random.nextInt(20);
          };
      Row row =
          RowFactory.create(
              pick(random, KEYS),
              pick(random, DOUBLES),
              spoil(random, start, extremes),
              spoil(random, start + length, extremes),
              random.nextInt(20) == 0 ? null : random.nextInt(10));
      rows.addAll(Collections.nCopies(random.nextInt(6) == 0 ? 3 : 1, row));
    }
    Collections.shuffle(rows, random);
    return rows;
  }

  private static @Nullable Long spoil(Random random, long value, boolean extremes) {
    if (random.nextInt(25) == 0) {
      return null;
    }
    return extremes && random.nextInt(15) == 0 ? pick(random, EXTREMES) : value;
  }

  static <T> T pick(Random random, List<T> values) {
    return values.get(random.nextInt(values.size()));
  }
}
