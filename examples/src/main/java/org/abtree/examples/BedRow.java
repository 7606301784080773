package org.abtree.examples;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Utf8;
import java.util.Optional;
import java.util.regex.Pattern;

/** A row of a BED file: its text, and the half-open interval that it stands for. */
record BedRow(String text, String chromosome, long start, long end) {
  private static final String NO_CHROMOSOME = "the chromosome is missing from \"%s\"";
  private static final CharMatcher VISIBLE_ASCII = CharMatcher.inRange('!', '~');

  /**
   * A number after the keyword makes it a chromosome's name. A spreadsheet fills a short line with
   * its separators, and may name them in a line of its own.
   */
  private static final Pattern NO_ROW =
      Pattern.compile("(?is)#.*|(track|browser)([\\s,;]++(?!\"?[-+]?\\d).*)?|sep=.?|[\\s,;\"]*+");

  private static final Pattern COLUMN_NAMES =
      Pattern.compile("(?i)\\D*(start|beg|from).* \\D*(end|stop|to).*");
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Z}]");

  /**
   * Parses a line. Blank, comment, track, browser and column-header lines hold no row.
   *
   * @throws IllegalArgumentException saying what is wrong with the line
   */
  static Optional<BedRow> parse(String line) {
    if (NO_ROW.matcher(BedFields.PADDING.trimFrom(line)).matches()) {
      return Optional.empty();
    }
    String text = CharMatcher.is(' ').trimFrom(line);
    checkArgument(!text.startsWith("\t"), NO_CHROMOSOME, shown(text));
    BedFields fields = BedFields.of(text);
    checkArgument(!fields.chromosome().isEmpty(), NO_CHROMOSOME, shown(text));
    if (COLUMN_NAMES.matcher(fields.start() + " " + fields.end()).matches()) {
      return Optional.empty();
    }
    String chromosome = chromosome(fields.chromosome());
    boolean decimalComma = fields.separator().equals(BedFields.SEMICOLONS);
    long start = BedNumbers.coordinate("start", fields.start(), decimalComma);
    long end = BedNumbers.coordinate("end", fields.end(), decimalComma);
    checkArgument(start <= end, "start %s is after end %s", start, end);
    // As in bedtools, a point between two bases meets both of them.
    return Optional.of(
        start == end
            ? new BedRow(text, chromosome, start - 1, end + 1)
            : new BedRow(text, chromosome, start, end));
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

  /** Makes the text of a line fit for a message. */
  static String shown(String text) {
    String head = Ascii.truncate(text, 40, "...").replace("\t", "\\t");
    return CharMatcher.inRange(' ', '~').negate().replaceFrom(head, '?');
  }
}
