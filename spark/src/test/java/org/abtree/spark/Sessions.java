package org.abtree.spark;

import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;

/** Starts Spark on this machine, and changes its settings for a while. */
final class Sessions {
  static final String JAVA = "org.apache.spark.serializer.JavaSerializer";
  static final String KRYO = "org.apache.spark.serializer.KryoSerializer";
  static final String THRESHOLD = "spark.sql.autoBroadcastJoinThreshold";
  static final String ADAPTIVE = "spark.sql.adaptive.enabled";
  static final String ENABLED = "spark.abtree.intervalJoin.enabled";
  static final String FORCE = "spark.abtree.intervalJoin.force";

  private Sessions() {}

  static SparkSession.Builder builder(String master) {
    return SparkSession.builder()
        .master(master)
        .config("spark.sql.extensions", "org.abtree.spark.IntervalJoinExtension")
        .config("spark.sql.warehouse.dir", "target/warehouse")
        .config("spark.sql.shuffle.partitions", 4);
  }

  /** A session that takes joins over however small their tables are. */
  static SparkSession.Builder forced(String master) {
    return builder(master).config(FORCE, true);
  }

  /** Executor processes, which have only Spark's jars and the packaged one. */
  static SparkSession.Builder cluster(int executors, int megabytes) {
    return builder("local-cluster[%d,1,%d]".formatted(executors, megabytes))
        .config("spark.executor.memory", megabytes + "m")
        .config("spark.jars", System.getProperty("abtree.jar"));
  }

  static <T> T with(SparkSession spark, String key, Object value, Supplier<T> action) {
    spark.conf().set(key, value.toString());
    try {
      return action.get();
    } finally {
      spark.conf().unset(key);
    }
  }
}
