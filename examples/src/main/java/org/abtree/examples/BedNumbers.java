package org.abtree.examples;

import static com.google.common.base.Preconditions.checkArgument;
import static org.abtree.examples.BedRow.shown;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Longs;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a coordinate as people and programs write it. */
final class BedNumbers {
  private static final Pattern SCIENTIFIC = Pattern.compile("\\d+([.,]\\d+)?[eE][-+]?\\d{1,3}");

  /** A line has a char for each byte, so no-break spaces and apostrophes are given in UTF-8 too. */
  private static final String THOUSANDS_MARK =
      "[,.' _\\xA0]|\\xC2\\xA0|\\xE2\\x80[\\x89\\x99\\xAF]";

  /** Digits, perhaps in groups of three or in India's, and then perhaps a fraction of zeros. */
  private static final Pattern WHOLE =
      Pattern.compile(
          ("\\+?(?<digits>[1-9]\\d{0,2}(?<mark>%s)(?:(?:\\d{3}\\k<mark>){0,5}|(?:\\d\\d,){1,8})\\d{3}|\\d++)"
                  + "(?:(?!\\k<mark>)[.,]0++)?")
              .formatted(THOUSANDS_MARK));

  /** The mark could as well start a fraction. */
  private static final Pattern ONE_MARK = Pattern.compile("\\+?[1-9]\\d{0,2}[.,]\\d{3}");

  private BedNumbers() {}

  static boolean looksNumeric(String field) {
    return Longs.tryParse(field) != null
        || SCIENTIFIC.matcher(field).matches()
        || WHOLE.matcher(field).matches();
  }

  /**
   * Returns the value of a start or end. A genome browser writes 1,000 for a thousand, but a
   * spreadsheet that parts its cells by semicolons has a {@code decimalComma}.
   *
   * @throws IllegalArgumentException if it is no coordinate, or could be either of two
   */
  static long coordinate(String name, String field, boolean decimalComma) {
    Long value = Longs.tryParse(field);
    if (value == null) {
      checkArgument(
          !ONE_MARK.matcher(field).matches() || (field.contains(",") && !decimalComma),
          "%s \"%s\" is ambiguous: its mark may part thousands or start a fraction; write only digits",
          name,
          field);
      value = SCIENTIFIC.matcher(field).matches() ? scientific(name, field) : whole(field);
    }
    if (value == null || value < 0 || value == Long.MAX_VALUE) {
      throw new IllegalArgumentException(
          "%s \"%s\" is not a whole number from 0 to %d"
              .formatted(name, shown(field), Long.MAX_VALUE - 1));
    }
    return value;
  }

  private static @Nullable Long whole(String field) {
    Matcher number = WHOLE.matcher(field);
    return number.matches()
        ? Longs.tryParse(CharMatcher.inRange('0', '9').retainFrom(number.group("digits")))
        : null;
  }

  /**
   * Returns the value of a number with an exponent, or null if it is no {@code long}.
   *
   * <p>R uses an exponent where that is shorter, and loses no digit. A spreadsheet's 1.23E+08 and
   * awk's 1.23457e+08 are rounded, and would give a wrong count.
   */
  private static @Nullable Long scientific(String name, String field) {
    BigDecimal number = new BigDecimal(field.replace(',', '.'));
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
}
