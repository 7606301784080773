package org.abtree.spark;

import org.apache.spark.sql.SparkSessionExtensions;
import scala.Function1;
import scala.runtime.BoxedUnit;

/**
 * Makes Spark answer joins on overlapping intervals with an index. Name this class in {@code
 * spark.sql.extensions}. Setting {@code spark.abtree.intervalJoin.enabled} to {@code false} leaves
 * all later queries to Spark.
 */
public final class IntervalJoinExtension implements Function1<SparkSessionExtensions, BoxedUnit> {
  /** Creates the extension, as Spark does by reflection. */
  public IntervalJoinExtension() {}

  /**
   * Adds the interval join to a session's planner.
   *
   * @throws IllegalStateException if this jar was built for another minor version of Spark or Scala
   */
  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    Versions.check(
        org.apache.spark.package$.MODULE$.SPARK_VERSION(),
        scala.util.Properties.versionNumberString());
    IntervalJoinStrategy.addTo(extensions);
    return BoxedUnit.UNIT;
  }
}
