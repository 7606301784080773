package org.abtree.examples;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.abtree.augment.interval.LongIntervalIndex;
import org.jspecify.annotations.Nullable;

/** Prints each row of one BED file with its number of overlaps in another. */
public final class BedOverlaps {
  private static final String USAGE =
      """
      usage: BedOverlaps A.bed B.bed

      Prints each row of A with its number of overlaps in B, like bedtools intersect -c.
      Either file may be gzipped, and one may be - for standard input. A header may name the
      columns. Rows are half-open. A zero-length row, such as an insertion, overlaps the base
      on each side of it, as it does in bedtools.
      """;

  private static final int MAX_NAMES = 5;

  private final Map<String, LongIntervalIndex<@Nullable Void>> chromosomes = new HashMap<>();

  /** The first chromosomes of A that B lacks: one more than a warning names. */
  private final Set<String> lacking = new LinkedHashSet<>();

  private boolean sawSharedChromosome;

  private BedOverlaps() {}

  /** Exits with 1 if a file cannot be read or has a bad row, and with 2 on wrong usage. */
  public static void main(String[] args) {
    System.exit(run(args, System.out, System.err));
  }

  static int run(String[] args, PrintStream stdout, PrintStream err) {
    if (args.length != 2) {
      err.print(USAGE);
      return 2;
    }
    if (args[0].equals(BedFile.STANDARD_INPUT) && args[1].equals(BedFile.STANDARD_INPUT)) {
      err.println("only one of the two files can be standard input");
      return 2;
    }
    BedOverlaps overlaps = new BedOverlaps();
    PrintStream out = new PrintStream(new BufferedOutputStream(stdout), false, ISO_8859_1);
    try {
      BedFile.read(args[1], overlaps::add, err);
      BedFile.read(args[0], row -> out.print(row.text() + "\t" + overlaps.count(row) + "\n"), err);
    } catch (IOException e) {
      err.println(e.getMessage());
      return 1;
    } finally {
      out.flush();
    }
    if (!overlaps.lacking.isEmpty()) {
      err.println("warning: " + overlaps.whatIsLacking(BedFile.name(args[1])));
    }
    if (stdout.checkError()) {
      err.println("the output could not be written");
      return 1;
    }
    return 0;
  }

  private String whatIsLacking(String file) {
    if (chromosomes.isEmpty()) {
      return file + " has no rows";
    }
    return (sawSharedChromosome ? "" : "the two files have no chromosome name in common: ")
        + "the second file has no rows on "
        + lacking.stream()
            .limit(MAX_NAMES)
            .map(BedRow::shown)
            .collect(joining("\", \"", "\"", "\""))
        + (lacking.size() > MAX_NAMES ? " and others" : "");
  }

  @SuppressWarnings("NullAway") // Null is the one Void.
  private void add(BedRow row) {
    chromosomes
        .computeIfAbsent(row.chromosome(), name -> LongIntervalIndex.halfOpen())
        .add(row.start(), row.end(), null);
  }

  private int count(BedRow row) {
    LongIntervalIndex<@Nullable Void> index = chromosomes.get(row.chromosome());
    if (index == null && lacking.size() <= MAX_NAMES) {
      lacking.add(row.chromosome());
    }
    sawSharedChromosome |= index != null;
    return index == null ? 0 : index.countOverlapping(row.start(), row.end());
  }
}
