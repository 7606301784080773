package org.abtree.spark;

import java.time.Duration;
import java.util.stream.Stream;

/** Reads the processor time of this driver and of the executors that it has started. */
final class CpuTime {
  private CpuTime() {}

  static double seconds() {
    ProcessHandle driver = ProcessHandle.current();
    return Stream.concat(Stream.of(driver), driver.descendants())
            .map(process -> process.info().totalCpuDuration().orElse(Duration.ZERO))
            .reduce(Duration.ZERO, Duration::plus)
            .toMillis()
        / 1e3;
  }
}
