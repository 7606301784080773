package org.abtree.benchmarks;

import static com.google.common.base.Preconditions.checkState;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Runs races in a JVM of their own. What the compiler inlines and where the collector puts things
 * differs from one JVM to the next, so a figure needs several.
 */
final class Fork {
  /** A fixed heap spares the races the faults of new pages, and a small eden is soon collected. */
  private static final List<String> FLAGS =
      List.of("-Xms4g", "-Xmx4g", "-Xmn256m", "-XX:+UseG1GC", "-XX:+AlwaysPreTouch");

  private Fork() {}

  /** Takes a cap on the sizes, a suite and a pattern, and prints a line of times for each race. */
  public static void main(String[] args) {
    Scale scale = new Scale(Integer.parseInt(args[0]));
    for (Race race : new Catalog(scale).select(args[1], Pattern.compile(args[2]))) {
      System.out.println(Joiner.on(' ').join(Stopwatch.time(scale, race)));
    }
  }

  /** Returns for each race of {@link Catalog#select} what {@link Stopwatch#time} does. */
  static List<List<Double>> run(Scale scale, String suite, Pattern only)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(scale.isCapped() ? List.of("-Xmx256m") : FLAGS);
    if (System.getProperty(Spans.DIRECTORY) != null) {
      command.add("-D" + Spans.DIRECTORY + "=" + System.getProperty(Spans.DIRECTORY));
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Fork.class.getName()));
    command.addAll(List.of("" + scale.cap(), suite, only.pattern()));
    Process jvm =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (BufferedReader lines = jvm.inputReader(UTF_8)) {
      List<List<Double>> nanos =
          lines
              .lines()
              .map(line -> Splitter.on(' ').splitToStream(line).map(Double::valueOf).toList())
              .toList();
      checkState(jvm.waitFor() == 0, "a JVM of the suite has failed");
      return nanos;
    } finally {
      jvm.destroy();
    }
  }
}
