package org.abtree.spark;

import com.google.common.math.LongMath;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.IsNull;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.catalyst.plans.physical.HashPartitioning;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;

/**
 * Computes a row's group and span, and holds them until the next row.
 *
 * <p>If two rows satisfy the condition, their groups are equal and their spans meet. The span of a
 * reversed interval is just its start: the other interval then reaches from at most its end to at
 * least its start.
 */
final class Locator {
  private static final long MICROS_PER_DAY = TimeUnit.DAYS.toMicros(1);

  private final UnsafeProjection ends;
  private final DataType startType;
  private final DataType endType;
  private final UnsafeProjection hash;

  private int group;
  private long start;
  private long end;

  Locator(JoinInput side) {
    List<Expression> terms = Seqs.list(side.terms());
    ends = side.project(terms.subList(0, 2));
    startType = terms.get(0).dataType();
    endType = terms.get(1).dataType();
    hash = side.project(List.of(groupOf(side.keys())));
  }

  /** Spark's partitioning hash agrees with its equality, also for NaN and under collations. */
  private static Expression groupOf(List<Expression> keys) {
    Expression group =
        keys.isEmpty()
            ? new Literal(0, DataTypes.IntegerType)
            : new HashPartitioning(Seqs.seq(keys), Integer.MAX_VALUE).partitionIdExpression();
    for (Expression key : keys) {
      group = new If(new IsNull(key), new Literal(-1, DataTypes.IntegerType), group);
    }
    return group;
  }

  /** Moves to a row, and returns false if a null keeps it from matching anything. */
  boolean locate(InternalRow row) {
    group = hash.apply(row).getInt(0);
    if (group < 0) {
      return false;
    }
    UnsafeRow values;
    try {
      values = ends.apply(row);
    } catch (RuntimeException e) {
      // An overflow or a bad cast, which Spark meets only if the keys and the earlier conjuncts
      // hold. With its whole group as candidates, the condition throws in just that case.
      start = Long.MIN_VALUE;
      end = Long.MAX_VALUE;
      return true;
    }
    if (values.anyNull()) {
      return false;
    }
    start = coordinate(values, 0, startType);
    end = Math.max(start, coordinate(values, 1, endType));
    return true;
  }

  /** A date becomes microseconds, as one comparison may be of dates and the other of timestamps. */
  private static long coordinate(UnsafeRow values, int index, DataType type) {
    long value =
        switch (type.defaultSize()) {
          case Byte.BYTES -> values.getByte(index);
          case Short.BYTES -> values.getShort(index);
          case Integer.BYTES -> values.getInt(index);
          default -> values.getLong(index);
        };
    return type instanceof DateType ? LongMath.saturatedMultiply(value, MICROS_PER_DAY) : value;
  }

  /** Returns the hash of the keys, which is not negative. */
  int group() {
    return group;
  }

  long start() {
    return start;
  }

  long end() {
    return end;
  }
}
