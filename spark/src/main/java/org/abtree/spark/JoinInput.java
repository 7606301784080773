package org.abtree.spark;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;

/**
 * One input of a join.
 *
 * @param terms the start, the end, and then the equality keys
 */
record JoinInput(scala.collection.Seq<Attribute> columns, scala.collection.Seq<Expression> terms)
    implements Serializable {
  JoinInput tagged() {
    return new JoinInput(Seqs.concat(columns, Seqs.seq(List.of(Tag.newColumn()))), terms);
  }

  List<Expression> keys() {
    return Seqs.list(terms).subList(2, terms.size());
  }

  int width() {
    return columns.size();
  }

  UnsafeProjection project(List<? extends Expression> expressions) {
    return UnsafeProjection.create(Seqs.<Expression>seq(expressions), columns.toList());
  }
}
