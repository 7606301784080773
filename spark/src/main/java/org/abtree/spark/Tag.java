package org.abtree.spark;

import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.types.DataTypeUtils;
import org.apache.spark.sql.types.DataTypes;

/** The last column of a shuffled row: a {@code long} that holds its range and three flags. */
final class Tag {
  /** The row starts in an earlier range. */
  static final int GUEST = 1;

  /** The row is in more than one range. */
  static final int CROSSING = 2;

  /** No match has been found yet. As the highest flag, it sorts after every row with a match. */
  static final int UNMATCHED = 4;

  private static final int FLAG_BITS = 3;

  private Tag() {}

  static Attribute newColumn() {
    return DataTypeUtils.toAttribute(DataTypes.createStructField("tag", DataTypes.LongType, false));
  }

  static void set(InternalRow row, int range, int flags) {
    row.setLong(row.numFields() - 1, (long) range << FLAG_BITS | flags);
  }

  static void clear(InternalRow row, int flag) {
    row.setLong(row.numFields() - 1, of(row) & ~flag);
  }

  static int range(InternalRow row) {
    return (int) (of(row) >> FLAG_BITS);
  }

  static int flags(InternalRow row) {
    return (int) of(row) & ((1 << FLAG_BITS) - 1);
  }

  static boolean has(InternalRow row, int flag) {
    return (of(row) & flag) != 0;
  }

  private static long of(InternalRow row) {
    return row.getLong(row.numFields() - 1);
  }
}
