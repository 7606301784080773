package org.abtree.examples;

import static com.google.common.base.Preconditions.checkArgument;
import static org.abtree.examples.BedNumbers.looksNumeric;
import static org.abtree.examples.BedRow.shown;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The chromosome, start and end of a line, and what parts them. */
record BedFields(String separator, String chromosome, String start, String end) {
  static final String SEMICOLONS = "semicolons";
  static final CharMatcher PADDING = CharMatcher.anyOf(" \t\"");

  /** As in BEDv1, any run of tabs and spaces parts two fields. */
  private static final Splitter WORDS =
      Splitter.on(CharMatcher.anyOf(" \t")).omitEmptyStrings().limit(4);

  /** How a program that parts fields only at tabs sees a row. */
  private static final Splitter TABS = Splitter.on('\t').trimResults(PADDING).omitEmptyStrings();

  /** A spreadsheet's row: the first mark parts all cells, unless it is within quotes. */
  private static final Pattern CELLS =
      Pattern.compile(
          "(?s)(\"[^\"\\s]*+\"|[^\\s,;\"]*+)\\s*+([,;])%1$s\\2%1$s(?:\\2.*)?"
              .formatted("(\\s*+\"[^\"]*+\"\\s*+|(?:(?!\\2).)*+)"));

  private static final Pattern GROUPED = Pattern.compile("0|[1-9]\\d{0,2}(?:,\\d{3}){0,5}");

  /**
   * Takes the first three fields of a line, parted by tabs and spaces, by commas or by semicolons.
   *
   * @throws IllegalArgumentException if it has too few fields, or two readings
   */
  static BedFields of(String text) {
    checkArgument(!text.startsWith("\t"), BedRow.NO_CHROMOSOME, shown(text));
    List<String> words = WORDS.splitToStream(text).map(PADDING::trimFrom).toList();
    BedFields byBlanks = words.size() < 3 ? null : of("tabs and spaces", words);
    Matcher cells = CELLS.matcher(text);
    if (cells.matches()) {
      boolean hasCommas = cells.group(2).equals(",");
      BedFields byMarks =
          of(
              hasCommas ? "commas" : SEMICOLONS,
              List.of(cells.group(1), cells.group(3), cells.group(4)));
      if (byBlanks == null || !byBlanks.hasNumbers()) {
        if (hasCommas) {
          byMarks.checkCommasPartNoThousands(text);
        }
        return byMarks;
      }
      byBlanks.checkNoRival(
          byMarks, "part all its fields by tabs, and remove the " + byMarks.separator);
    }
    if (byBlanks == null) {
      throw new IllegalArgumentException(
          "expected chromosome, start and end, separated by tabs or spaces, or by commas or semicolons, but found \"%s\""
              .formatted(shown(PADDING.trimFrom(text))));
    }
    byBlanks.checkSpacesPartFields(text);
    return byBlanks;
  }

  private static BedFields of(String separator, List<String> fields) {
    return new BedFields(
        separator,
        PADDING.trimFrom(fields.get(0)),
        PADDING.trimFrom(fields.get(1)),
        PADDING.trimFrom(fields.get(2)));
  }

  boolean hasDecimalComma() {
    return separator.equals(SEMICOLONS);
  }

  long startValue() {
    return BedNumbers.coordinate("start", start, hasDecimalComma());
  }

  long endValue() {
    return BedNumbers.coordinate("end", end, hasDecimalComma());
  }

  long length() {
    return endValue() - startValue();
  }

  private boolean hasNumbers() {
    return looksNumeric(start) && looksNumeric(end);
  }

  /**
   * A space may also be in the chromosome's name or between thousands. Three words before the first
   * tab are the row itself.
   */
  private void checkSpacesPartFields(String text) {
    if (text.indexOf(' ') >= 0) {
      List<String> cells = TABS.splitToStream(text).limit(3).toList();
      if (cells.size() == 3 && WORDS.splitToList(cells.get(0)).size() < 3) {
        checkNoRival(of("tabs alone", cells), "remove the space, or make it a tab");
      }
    }
  }

  /** Tries each way to join the cells after the chromosome into a start and an end. */
  private void checkCommasPartNoThousands(String text) {
    List<String> cells = Splitter.on(',').splitToStream(text).limit(13).toList();
    for (int second = 2; second < cells.size(); second++) {
      for (int rest = second + 1; rest <= cells.size(); rest++) {
        String from = String.join(",", cells.subList(1, second)).strip();
        String to = String.join(",", cells.subList(second, rest)).strip();
        if (GROUPED.matcher(from).matches()
            && GROUPED.matcher(to).matches()
            && Long.parseLong(from.replace(",", "")) <= Long.parseLong(to.replace(",", ""))) {
          checkNoRival(
              new BedFields("commas between thousands", chromosome, from, to),
              "put its start and end in quotes, or part its fields by tabs");
        }
      }
    }
  }

  private void checkNoRival(BedFields rival, String remedy) {
    if (rival.hasNumbers()
        && !rival.equals(new BedFields(rival.separator, chromosome, start, end))) {
      throw new IllegalArgumentException(
          "ambiguous row: %s, but %s; %s".formatted(rival, this, remedy));
    }
  }

  @Override
  public String toString() {
    return "%s give \"%s\" from %s to %s"
        .formatted(separator, shown(chromosome), shown(start), shown(end));
  }
}
