package org.abtree.spark;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** Refuses a Spark whose planner, which is no stable API, may differ from the one compiled for. */
final class Versions {
  private Versions() {}

  static void check(String spark, String scala) {
    String builtFor = builtFor();
    if (!builtFor.equals("Spark " + line(spark) + " with Scala " + line(scala))) {
      throw new IllegalStateException(
          ("This abtree-spark jar serves %s, but this is Spark %s with Scala %s. Use a jar built"
                  + " for it, or take IntervalJoinExtension out of spark.sql.extensions.")
              .formatted(builtFor, spark, scala));
    }
  }

  private static String line(String version) {
    return version.replaceFirst("^(\\d+\\.\\d+).*", "$1");
  }

  private static String builtFor() {
    try {
      return Resources.toString(
              Resources.getResource(Versions.class, "built-for.txt"), StandardCharsets.UTF_8)
          .strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
