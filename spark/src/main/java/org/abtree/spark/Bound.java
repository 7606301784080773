package org.abtree.spark;

import java.io.Serializable;
import org.apache.spark.sql.catalyst.expressions.Expression;

/**
 * The start or the end of a row's interval.
 *
 * @param open true for a row whose interval has no such bound, whatever its value
 */
record Bound(Expression value, Expression open) implements Serializable {
  boolean mayBeOpen() {
    return !open.equals(Trees.FALSE);
  }
}
