package org.abtree.spark;

import com.google.common.collect.MapMaker;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.catalyst.InternalRow;

/** Joins each left partition with all right rows, which an executor indexes once. */
final class BroadcastJoin {
  /**
   * The blocks of each broadcast array, by operator, since several may share one broadcast. They go
   * when Spark drops the array.
   */
  private static final ConcurrentMap<InternalRow[], ConcurrentMap<Integer, Block>> BLOCKS =
      new MapMaker().weakKeys().makeMap();

  private BroadcastJoin() {}

  static JavaRDD<InternalRow> run(
      Spec spec, int operator, JavaRDD<InternalRow> left, Broadcast<InternalRow[]> right) {
    return left.mapPartitions(
        rows -> {
          InternalRow[] all = right.value();
          Block block =
              BLOCKS
                  .computeIfAbsent(all, key -> new ConcurrentHashMap<>())
                  .computeIfAbsent(operator, key -> index(spec, all));
          return join(spec, rows, block);
        });
  }

  private static Block index(Spec spec, InternalRow[] rows) {
    TaskContext task = TaskContext.get();
    Items reader = new Items(spec.right());
    List<Block.KeyedRow> items = new ArrayList<>();
    for (InternalRow row : rows) {
      task.killTaskIfInterrupted();
      reader.of(row, false).ifPresent(items::add);
    }
    spec.metrics().indexed().add(items.size());
    return new Block(items);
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
