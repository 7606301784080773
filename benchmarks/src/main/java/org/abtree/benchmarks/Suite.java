package org.abtree.benchmarks;

import static com.google.common.base.Preconditions.checkArgument;
import static org.abtree.benchmarks.Timing.figure;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Runs races and prints their ratios as Markdown tables. */
public final class Suite {
  private static final String USAGE =
      """
      usage: java -jar abtree-benchmarks.jar SUITE [--only REGEX] [--jvms N] [--chart FILE]

      quick    the main operations, on small and large data
      further  other sizes, inputs and structures
      memory   bytes per item
      """;

  private final PrintStream out;
  private final Scale scale;
  private Pattern only = Pattern.compile("");
  private int jvms = 3;

  Suite(PrintStream out, Scale scale) {
    this.out = out;
    this.scale = scale;
  }

  /** Runs the suite that the arguments name. */
  public static void main(String[] args) throws IOException, InterruptedException {
    try {
      new Suite(System.out, new Scale(Integer.MAX_VALUE)).run(args);
    } catch (IllegalArgumentException e) {
      System.err.print(e.getMessage() + "\n" + USAGE);
      System.exit(2);
    }
  }

  void run(String... args) throws IOException, InterruptedException {
    checkArgument(args.length % 2 == 1, "expected a suite, then options with one value each");
    Path chart = null;
    for (int i = 1; i < args.length; i += 2) {
      switch (args[i]) {
        case "--only" -> only = Pattern.compile(args[i + 1]);
        case "--jvms" -> jvms = Integer.parseInt(args[i + 1]);
        case "--chart" -> chart = Path.of(args[i + 1]);
        default -> throw new IllegalArgumentException("unknown option " + args[i]);
      }
    }
    Catalog catalog = new Catalog(scale);
    List<Timing> timings = List.of();
    switch (args[0]) {
      case "quick", "further" -> timings = race(catalog, args[0]);
      case "memory" -> weigh(catalog.footprints());
      default -> throw new IllegalArgumentException("unknown suite " + args[0]);
    }
    if (chart != null) {
      Files.writeString(chart, Chart.draw(timings));
    }
  }

  private List<Timing> race(Catalog catalog, String suite)
      throws IOException, InterruptedException {
    checkArgument(jvms > 0, "the number of JVMs must be positive");
    out.printf(
        "Java %s, %d processors, %d JVMs%n%n",
        Runtime.version(), Runtime.getRuntime().availableProcessors(), jvms);
    if (!Spans.hasRealData()) {
      out.printf("The real workload is left out: its BED files were not found.%n%n");
    }
    List<List<List<Double>>> runs = new ArrayList<>();
    while (runs.size() < jvms) {
      runs.add(Fork.run(scale, suite, only));
    }
    out.println("| structure | workload | ns | peer | peer's ns | ratio | spread |");
    out.println("|---|---|--:|---|--:|--:|--:|");
    List<Timing> timings = new ArrayList<>();
    for (Race race : catalog.select(suite, only)) {
      int row = timings.size();
      timings.add(new Timing(race, runs.stream().map(run -> run.get(row)).toList()));
      print(timings.get(row));
    }
    return timings;
  }

  private void print(Timing timing) {
    Race race = timing.race();
    for (int i = 1; i < race.contenders.size(); i++) {
      out.printf(
          "| %s | %s | %s | %sx | %s |%n",
          i > 1
              ? "| |"
              : "`" + race.structure + "` | " + race.workload + " | " + figure(timing.nanos(0)),
          race.contenders.get(i).name(),
          figure(timing.nanos(i)),
          figure(timing.ratio(i)),
          timing.spread(i));
    }
  }

  private void weigh(List<Footprint> footprints) {
    out.println("| contents | structure | bytes each |");
    out.println("|---|---|--:|");
    for (Footprint footprint : footprints) {
      if (only.matcher(footprint.structure() + ": " + footprint.workload()).find()) {
        out.printf(
            "| %s | `%s` | %s |%n",
            footprint.workload(), footprint.structure(), figure(footprint.bytesPerItem()));
      }
    }
  }
}
