package org.abtree.spark;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class VersionsTest {
  private static final String SPARK = org.apache.spark.package$.MODULE$.SPARK_VERSION();
  private static final String SCALA = scala.util.Properties.versionNumberString();

  @Test
  void acceptsAVendorsPatchRelease() {
    assertDoesNotThrow(() -> Versions.check(SPARK.replaceFirst("\\d+$", "99-vendor.1"), SCALA));
  }

  @Test
  void namesBothVersionsWhenItRefuses() {
    String message =
        assertThrows(IllegalStateException.class, () -> Versions.check("3.4.1", SCALA))
            .getMessage();
    assertTrue(message.contains("serves Spark " + SPARK.substring(0, 3)), message);
    assertTrue(message.contains("this is Spark 3.4.1 with Scala " + SCALA), message);
    assertThrows(IllegalStateException.class, () -> Versions.check(SPARK, "2.11.12"));
  }
}
