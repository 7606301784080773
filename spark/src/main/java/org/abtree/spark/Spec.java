package org.abtree.spark;

import com.google.common.collect.Streams;
import java.io.Serializable;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.EqualTo;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.DataTypes;

/**
 * All that a task knows about its join.
 *
 * @param condition all of the condition but the equality of the keys
 */
record Spec(
    JoinKind kind,
    scala.collection.Seq<Attribute> output,
    JoinInput left,
    JoinInput right,
    Expression condition,
    Metrics metrics)
    implements Serializable {
  /** Returns the same join of rows that end in a {@link Tag}. */
  Spec tagged() {
    return new Spec(kind, output, left.tagged(), right.tagged(), condition, metrics);
  }

  Expression keysAreEqual() {
    return Streams.<Expression, Expression, Expression>zip(
            left.keys().stream(), right.keys().stream(), EqualTo::new)
        .reduce(new Literal(true, DataTypes.BooleanType), And::new);
  }

  /** Returns the columns of a left row followed by a right one. */
  scala.collection.immutable.List<Attribute> pairColumns() {
    return Seqs.concat(left.columns(), right.columns());
  }
}
