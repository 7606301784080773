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
  static final String NO_CHROMOSOME = "the chromosome is missing from \"%s\"";
  private static final CharMatcher VISIBLE_ASCII = CharMatcher.inRange('!', '~');

  /**
   * A number after the keyword makes it a chromosome's name. A spreadsheet fills a short line with
   * its separators, and may name them in a line of its own.
   */
  private static final Pattern NO_ROW =
      Pattern.compile("(?is)#.*|(track|browser)([\\s,;]++(?!\"?[-+]?\\d).*)?|sep=.?|[\\s,;\"]*+");

  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Z}]");

  /**
   * Parses a line that begins with chromosome, start and end, unless it is skipped.
   *
   * @throws IllegalArgumentException saying what is wrong with the line
   */
  static Optional<BedRow> parse(String line) {
    String text = CharMatcher.is(' ').trimFrom(line);
    return isSkipped(text) ? Optional.empty() : Optional.of(of(text, BedFields.of(text), false));
  }

  /** Blank, comment, track and browser lines hold no row. */
  static boolean isSkipped(String line) {
    return NO_ROW.matcher(BedFields.PADDING.trimFrom(line)).matches();
  }

  /**
   * Makes a row of its fields, which are {@code closed} if they count from 1 and include the end.
   */
  static BedRow of(String text, BedFields fields, boolean closed) {
    checkArgument(!fields.chromosome().isEmpty(), NO_CHROMOSOME, shown(text));
    String chromosome = chromosome(fields.chromosome());
    long start = fields.startValue() - (closed ? 1 : 0);
    long end = fields.endValue();
    checkArgument(start >= 0, "start is 0, but the width is that of a 1-based closed row");
    checkArgument(start <= end, "start %s is after end %s", start, end);
    // As in bedtools, a point between two bases meets both of them.
    return start == end
        ? new BedRow(text, chromosome, start - 1, end + 1)
        : new BedRow(text, chromosome, start, end);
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
