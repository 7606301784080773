package org.abtree.spark;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.apache.spark.sql.execution.metric.SQLMetrics;

/** The counters that the operator shows in Spark's plan. */
record Metrics(
    SQLMetric output,
    SQLMetric candidates,
    SQLMetric indexed,
    SQLMetric shuffled,
    SQLMetric shuffledBytes)
    implements Serializable {
  static Metrics create(SparkContext context) {
    return new Metrics(
        SQLMetrics.createMetric(context, "number of output rows"),
        SQLMetrics.createMetric(context, "number of candidate pairs"),
        SQLMetrics.createMetric(context, "number of indexed rows"),
        SQLMetrics.createMetric(context, "number of shuffled rows"),
        SQLMetrics.createSizeMetric(context, "shuffled data size", -1));
  }

  scala.collection.immutable.Map<String, SQLMetric> byName(boolean shuffles) {
    Map<String, SQLMetric> map = new HashMap<>();
    map.put("numOutputRows", output);
    map.put("numCandidates", candidates);
    map.put("numIndexedRows", indexed);
    if (shuffles) {
      map.put("numShuffledRows", shuffled);
      map.put("dataSize", shuffledBytes);
    }
    return Seqs.map(map);
  }
}
