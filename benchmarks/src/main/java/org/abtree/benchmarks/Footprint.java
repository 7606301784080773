package org.abtree.benchmarks;

import java.util.function.Function;
import java.util.function.Supplier;
import org.openjdk.jol.info.GraphStats;

/** One structure's memory for each of its {@code items}, as JOL measures it. */
record Footprint(String workload, String structure, int items, Supplier<Long> bytes) {
  static {
    // Without this, JOL cannot look into records.
    System.setProperty("jol.magicFieldOffset", "true");
  }

  static Footprint of(String workload, String structure, int items, Supplier<?> build) {
    return beside(workload, structure, items, Object::new, nothing -> build.get());
  }

  /** Leaves out the caller's own objects, such as values, to which the structure refers. */
  static <T> Footprint beside(
      String workload, String structure, int items, Supplier<T> own, Function<T, ?> build) {
    return new Footprint(
        workload,
        structure,
        items,
        () -> {
          T objects = own.get();
          return size(objects, build.apply(objects)) - size(objects, objects);
        });
  }

  private static long size(Object one, Object other) {
    return GraphStats.parseInstance((Object) new Object[] {one, other}).totalSize();
  }

  double bytesPerItem() {
    return (double) bytes.get() / items;
  }
}
