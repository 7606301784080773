package org.abtree.spark;

import java.io.Serializable;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;

/** All that a task knows about its join. */
record Spec(Kind kind, Side left, Side right, Expression condition, Metrics metrics)
    implements Serializable {
  /** Returns the same join of rows that end in a {@link Tag}. */
  Spec tagged() {
    return new Spec(kind, left.tagged(), right.tagged(), condition, metrics);
  }

  /** Returns the columns of a left row followed by a right one. */
  scala.collection.immutable.List<Attribute> pairColumns() {
    return Seqs.concat(left.columns(), right.columns());
  }
}
