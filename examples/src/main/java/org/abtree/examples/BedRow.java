package org.abtree.examples;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Longs;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A row of a BED file: its text, and the half-open interval that it stands for. */
record BedRow(String text, String chromosome, long start, long end) {
  private static final CharMatcher PADDING = CharMatcher.anyOf(" \t\"");

  /** Any run of spaces parts two columns, but two tabs have an empty column between them. */
  private static final Splitter COLUMNS =
      Splitter.onPattern(" *\t *| +").trimResults(PADDING).limit(4);

  private static final Pattern NO_ROW =
      Pattern.compile("#.*|(track|browser)(\\s+\\D.*)?|", Pattern.DOTALL);
  private static final Pattern COLUMN_NAMES =
      Pattern.compile("(?i)\\D*(start|beg|from).* \\D*(end|stop|to).*");

  /**
   * Parses a line. Blank, comment, track, browser and column-header lines hold no row.
   *
   * @throws IllegalArgumentException saying what is wrong with the line
   */
  static Optional<BedRow> parse(String line) {
    String content = PADDING.trimFrom(line);
    if (NO_ROW.matcher(content).matches()) {
      return Optional.empty();
    }
    String text = CharMatcher.is(' ').trimFrom(line);
    List<String> fields = COLUMNS.splitToList(text);
    checkArgument(
        fields.size() >= 3,
        "expected chromosome, start and end, separated by tabs or spaces, but found \"%s\"",
        shown(content));
    if (COLUMN_NAMES.matcher(fields.get(1) + " " + fields.get(2)).matches()) {
      return Optional.empty();
    }
    checkArgument(!fields.get(0).isEmpty(), "the chromosome is missing");
    long start = coordinate("start", fields.get(1));
    long end = coordinate("end", fields.get(2));
    checkArgument(start <= end, "start %s is after end %s", start, end);
    // As in bedtools, a point between two bases meets both of them.
    return Optional.of(
        start == end
            ? new BedRow(text, fields.get(0), start - 1, end + 1)
            : new BedRow(text, fields.get(0), start, end));
  }

  private static long coordinate(String name, String field) {
    Long value = Longs.tryParse(field);
    if (value == null || value < 0 || value == Long.MAX_VALUE) {
      throw new IllegalArgumentException(
          "%s \"%s\" is not a whole number from 0 to %d"
              .formatted(name, shown(field), Long.MAX_VALUE - 1));
    }
    return value;
  }

  private static String shown(String text) {
    return CharMatcher.inRange(' ', '~').negate().replaceFrom(Ascii.truncate(text, 40, "..."), '?');
  }
}
