package org.abtree.spark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Draws conditions that imply an overlap of the {@link Tables}, in every spelling. */
final class Conditions {
  /**
   * Each turns a column X into a bound. Some yield NaN, infinities, both zeros and close values.
   */
  private static final List<String> NUMBERS =
      List.of(
          "X",
          "CAST(X AS DOUBLE)",
          "CAST(X / 7 AS FLOAT)",
          "CAST(X AS DECIMAL(25, 3)) / 8",
          "CAST(X % 2000 AS DECIMAL(9, 2))",
          "CAST(X % 2000 AS INT)",
          "CAST(X % 2000 AS DECIMAL(4, 0)) * 0.00000000000000001 + 1",
          "if(X % 5 = 0, T.d, X / 900)",
          "CASE X % 13 WHEN 0 THEN double('inf') WHEN 1 THEN double('-inf') WHEN 2 THEN T.d ELSE X END");

  private static final List<String> TIMES =
      List.of("date_from_unix_date(CAST(X % 2000 AS INT))", "timestamp_seconds(X % 2000 * 86400)");

  /** A bound that fails in ANSI mode, unless its guard has been tested. */
  private static final String GUARDED = "CAST(if(T.v >= 8, 'x', string(X)) AS BIGINT)";

  private static final List<String> SHAPES =
      List.of(
          "{as} < {be} AND {bs} < {ae}",
          "{as} BETWEEN {bs} AND {be}",
          "{as} >= {bs} AND {ae} <= {be}",
          "{as} >= {bs} AND ({as} < {be} OR b.e IS NULL)",
          "({bs} IS NULL OR {bs} <= {as}) AND ({be} IS NULL OR {as} < {be})",
          "({ae} IS NULL OR {bs} < {ae} OR {bs} IS NULL) AND ({as} < {be} OR {be} IS NULL OR b.v = 3)",
          "{bs} >= {as} AND {bs} <= coalesce({ae}, {bs})",
          "greatest({as}, {bs}) < least({ae}, {be})",
          "least({be}, {ae}) >= greatest({bs}, {as})");

  private static final List<String> KEYS = List.of("", "", "a.k = b.k", "a.d = b.d", "a.k <=> b.k");
  private static final List<String> OTHERS = List.of("", "a.v <> b.v", "a.v > 1", "b.v > 1");

  private final Random random;
  private final List<String> shapes = new ArrayList<>();

  Conditions(Random random) {
    this.random = random;
  }

  /** Returns a condition. Every shape comes once before any comes again. */
  String next() {
    if (shapes.isEmpty()) {
      shapes.addAll(SHAPES);
      Collections.shuffle(shapes, random);
    }
    List<String> types = random.nextInt(5) == 0 ? TIMES : NUMBERS;
    String shape = shapes.remove(0);
    // Spark 4 itself computes the first operand of BETWEEN ahead of any guard.
    boolean guarded = types == NUMBERS && !shape.contains("BETWEEN") && random.nextInt(4) == 0;
    String left = guarded ? GUARDED : Tables.pick(random, types);
    String right = guarded || random.nextBoolean() ? left : Tables.pick(random, types);
    String overlap =
        shape
            .replace("{ae}", bound(left, "a", "e"))
            .replace("{bs}", bound(right, "b", "s"))
            .replace("{be}", bound(right, "b", "e"))
            .replace("{as}", bound(left, "a", "s"));
    List<String> conjuncts = new ArrayList<>();
    conjuncts.add(Tables.pick(random, KEYS));
    conjuncts.add(guarded ? "a.v < 8 AND b.v < 8" : "");
    conjuncts.add(overlap);
    conjuncts.add(random.nextInt(4), Tables.pick(random, OTHERS));
    conjuncts.removeIf(String::isEmpty);
    return String.join(" AND ", conjuncts);
  }

  private static String bound(String pattern, String table, String column) {
    return "(" + pattern.replace("T.", table + ".").replace("X", table + "." + column) + ")";
  }
}
