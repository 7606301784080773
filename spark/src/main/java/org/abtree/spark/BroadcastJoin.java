package org.abtree.spark;

import com.google.common.collect.MapMaker;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.catalyst.InternalRow;

/**
 * Joins each left partition with all right rows, which an executor indexes once. If that index
 * would crowd the heap, each task indexes them for itself instead, a block at a time.
 */
final class BroadcastJoin {
  /**
   * The blocks of each broadcast value, by operator, since several may share one broadcast. They go
   * when Spark drops the value.
   */
  private static final ConcurrentMap<Object, ConcurrentMap<Integer, Optional<Block>>> BLOCKS =
      new MapMaker().weakKeys().makeMap();

  private BroadcastJoin() {}

  static JavaRDD<InternalRow> run(
      Spec spec, int operator, JavaRDD<InternalRow> left, Broadcast<Object> right) {
    return left.mapPartitions(
        rows -> {
          Object all = right.value();
          return BLOCKS
              .computeIfAbsent(all, key -> new ConcurrentHashMap<>())
              .computeIfAbsent(operator, key -> index(spec, BroadcastRows.of(all)))
              .map(block -> join(spec, rows, block))
              .orElseGet(() -> LocalJoin.run(spec, Ranges.ONE, rows, BroadcastRows.of(all)));
        });
  }

  /** Returns the block of all rows, unless it is too large. */
  private static Optional<Block> index(Spec spec, Iterator<InternalRow> rows) {
    TaskContext task = TaskContext.get();
    Items reader = new Items(spec.right());
    List<Block.KeyedRow> items = new ArrayList<>();
    long room = (long) (Runtime.getRuntime().maxMemory() * spec.limits().heapShare());
    while (rows.hasNext()) {
      task.killTaskIfInterrupted();
      InternalRow row = rows.next();
      room -= Block.bytes(row);
      if (room < 0) {
        return Optional.empty();
      }
      reader.of(row, false).ifPresent(items::add);
    }
    spec.metrics().indexed().add(items.size());
    return Optional.of(new Block(items));
  }

  private static Iterator<InternalRow> join(Spec spec, Iterator<InternalRow> rows, Block block) {
    Probe probe = new Probe(spec, spec.kind().reportsPairs());
    Output output = new Output(spec);
    return Rows.flatMap(
        rows,
        row -> {
          List<InternalRow> matches = probe.matches(row, false, block);
          return spec.kind().reportsPairs() && !matches.isEmpty()
              ? output.pairs(row, matches)
              : output.alone(row, !matches.isEmpty());
        });
  }
}
