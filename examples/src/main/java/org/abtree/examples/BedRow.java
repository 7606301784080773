package org.abtree.examples;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Utf8;
import com.google.common.primitives.Longs;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A row of a BED file: its text, and the half-open interval that it stands for. */
record BedRow(String text, String chromosome, long start, long end) {
  private static final CharMatcher BLANK = CharMatcher.anyOf(" \t");
  private static final CharMatcher PADDING = CharMatcher.anyOf(" \t\"");
  private static final CharMatcher VISIBLE_ASCII = CharMatcher.inRange('!', '~');

  /** As in BEDv1, any run of tabs and spaces parts two fields. */
  private static final Splitter FIELDS = Splitter.on(BLANK).omitEmptyStrings().limit(4);

  /** How a program that parts fields only at tabs sees a row. */
  private static final Splitter CELLS = Splitter.on('\t').trimResults(PADDING).omitEmptyStrings();

  /** A number after the keyword makes it a chromosome's name. */
  private static final Pattern NO_ROW =
      Pattern.compile("(?is)#.*|(track|browser)(\\s++(?!\"?[-+]?\\d).*)?|");

  private static final Pattern COLUMN_NAMES =
      Pattern.compile("(?i)\\D*(start|beg|from).* \\D*(end|stop|to).*");
  private static final Pattern SCIENTIFIC = Pattern.compile("\\d+(\\.\\d+)?[eE][-+]?\\d{1,3}");
  private static final Pattern GROUPED_DIGITS = Pattern.compile("\\d{1,3}(?: \\d{3})++");
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Z}]");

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
    List<String> fields = FIELDS.splitToStream(text).map(PADDING::trimFrom).toList();
    checkArgument(
        !text.startsWith("\t") && !fields.get(0).isEmpty(),
        "the chromosome is missing from \"%s\"",
        shown(text));
    if (fields.size() < 3) {
      throw new IllegalArgumentException(
          "expected chromosome, start and end, separated by tabs or spaces, but found \"%s\""
              .formatted(shown(content)));
    }
    if (COLUMN_NAMES.matcher(fields.get(1) + " " + fields.get(2)).matches()) {
      return Optional.empty();
    }
    checkOneReading(text, fields);
    String chromosome = chromosome(fields.get(0));
    long start = coordinate("start", fields.get(1));
    long end = coordinate("end", fields.get(2));
    checkArgument(start <= end, "start %s is after end %s", start, end);
    // As in bedtools, a point between two bases meets both of them.
    return Optional.of(
        start == end
            ? new BedRow(text, chromosome, start - 1, end + 1)
            : new BedRow(text, chromosome, start, end));
  }

  /**
   * Refuses a row that has another start and end if only its tabs part fields: one with a space in
   * the chromosome's name or between thousands. Three words before the first tab are the row
   * itself.
   */
  private static void checkOneReading(String text, List<String> fields) {
    if (text.indexOf(' ') < 0) {
      return;
    }
    List<String> cells = CELLS.splitToStream(text).limit(3).toList();
    if (cells.size() == 3
        && !cells.equals(fields.subList(0, 3))
        && FIELDS.splitToList(cells.get(0)).size() < 3
        && looksNumeric(cells.get(1))
        && looksNumeric(cells.get(2))) {
      throw new IllegalArgumentException(
          ("ambiguous row: tabs alone give \"%s\" from %s to %s, but tabs and spaces give \"%s\""
                  + " from %s to %s; remove the space, or make it a tab")
              .formatted(
                  shown(cells.get(0)),
                  shown(cells.get(1)),
                  shown(cells.get(2)),
                  shown(fields.get(0)),
                  shown(fields.get(1)),
                  shown(fields.get(2))));
    }
  }

  private static boolean looksNumeric(String cell) {
    return Longs.tryParse(cell) != null
        || SCIENTIFIC.matcher(cell).matches()
        || GROUPED_DIGITS.matcher(cell).matches();
  }

  /** Refuses a name that would look like another and yet match none of its rows. */
  private static String chromosome(String field) {
    if (!VISIBLE_ASCII.matchesAllOf(field)) {
      byte[] bytes = field.getBytes(ISO_8859_1);
      checkArgument(
          !INVISIBLE.matcher(Utf8.isWellFormed(bytes) ? new String(bytes, UTF_8) : field).find(),
          "the chromosome \"%s\" has an invisible character, such as a no-break space",
          shown(field));
    }
    return field;
  }

  private static long coordinate(String name, String field) {
    Long value = Longs.tryParse(field);
    if (value == null && SCIENTIFIC.matcher(field).matches()) {
      value = scientific(name, field);
    }
    if (value == null || value < 0 || value == Long.MAX_VALUE) {
      throw new IllegalArgumentException(
          "%s \"%s\" is not a whole number from 0 to %d"
              .formatted(name, shown(field), Long.MAX_VALUE - 1));
    }
    return value;
  }

  /**
   * Returns the value of a number with an exponent, or null if it is no {@code long}.
   *
   * <p>R uses an exponent where that is shorter, and loses no digit. A spreadsheet's 1.23E+08 and
   * awk's 1.23457e+08 are rounded, and would give a wrong count.
   */
  private static @Nullable Long scientific(String name, String field) {
    BigDecimal number = new BigDecimal(field);
    Long value = Longs.tryParse(number.stripTrailingZeros().toPlainString());
    if (value != null && number.scale() < 0) {
      boolean exact =
          field.contains("E")
              ? number.precision() <= 2
              : number.precision() <= 3 || field.length() < value.toString().length();
      checkArgument(exact, "%s \"%s\" may have been rounded; write all its digits", name, field);
    }
    return value;
  }

  /** Makes the text of a line fit for a message. */
  static String shown(String text) {
    String head = Ascii.truncate(text, 40, "...").replace("\t", "\\t");
    return CharMatcher.inRange(' ', '~').negate().replaceFrom(head, '?');
  }
}
