package org.abtree.spark;

import com.google.common.collect.Iterators;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/**
 * Decides whether a left row that crosses ranges has a match in any of them.
 *
 * <p>Each range passes a verdict on its copy, and a second shuffle brings a row's verdicts
 * together. They are identified by the row's bytes, not by a serial number, which would change when
 * a retried task reads its input in another order. Equal rows share their fate, and each has one
 * copy at home.
 */
final class Verdicts {
  /** A verdict holds the row, and a tag whose range is the row's hash. */
  private static final List<DataType> COLUMNS = List.of(DataTypes.BinaryType, DataTypes.LongType);

  private Verdicts() {}

  /** Returns what the crossing left rows add to the result by themselves. */
  static JavaRDD<InternalRow> settle(
      Spec tagged, Limits limits, JavaRDD<InternalRow> left, JavaRDD<InternalRow> right) {
    JavaRDD<InternalRow> verdicts =
        left.filter(row -> Tag.has(row, Tag.CROSSING))
            .zipPartitions(right, (l, r) -> pass(tagged, limits, l, r));
    return Shuffle.byRange(verdicts, COLUMNS.size(), left.getNumPartitions(), tagged.metrics())
        .mapPartitions(rows -> combine(tagged, rows));
  }

  private static Iterator<InternalRow> pass(
      Spec tagged, Limits limits, Iterator<InternalRow> left, Iterator<InternalRow> right) {
    UnsafeProjection write = UnsafeProjection.create(COLUMNS.toArray(new DataType[0]));
    return new RangeJoin(
        tagged,
        limits,
        false,
        left,
        right,
        (row, matches, last) -> {
          if (!last || (Tag.has(row, Tag.GUEST) && Tag.has(row, Tag.UNMATCHED))) {
            return Collections.emptyIterator();
          }
          UnsafeRow bare = ((UnsafeRow) row).copy();
          Tag.set(bare, 0, 0);
          InternalRow verdict =
              write.apply(new GenericInternalRow(new Object[] {bare.getBytes(), 0L}));
          Tag.set(verdict, bare.hashCode() & Integer.MAX_VALUE, Tag.flags(row));
          return Iterators.singletonIterator(verdict);
        });
  }

  private static Iterator<InternalRow> combine(Spec tagged, Iterator<InternalRow> verdicts) {
    Output output = new Output(tagged);
    UnsafeRow row = new UnsafeRow(tagged.left().width());
    return Rows.flatMap(
        new Sorter(COLUMNS.size(), COLUMNS).sort(verdicts),
        new Function<InternalRow, Iterator<InternalRow>>() {
          /** The last row with a match. Among a row's verdicts, the matches come first. */
          private byte[] matched = {};

          @Override
          public Iterator<InternalRow> apply(InternalRow verdict) {
            byte[] bytes = verdict.getBinary(0);
            if (!Tag.has(verdict, Tag.UNMATCHED)) {
              matched = bytes;
            }
            row.pointTo(bytes, bytes.length);
            return Tag.has(verdict, Tag.GUEST)
                ? Collections.emptyIterator()
                : output.alone(row, Arrays.equals(bytes, matched));
          }
        });
  }
}
