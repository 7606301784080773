package org.abtree.examples;

import com.google.common.base.CharMatcher;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Finds an empty start or end between tabs. Two tabs may be one separator. But in a row with just
 * as many tabs as a row without them, they are an empty cell of a table, and a later column would
 * be taken for a coordinate.
 */
final class BedGaps {
  private static final Pattern TWO_TABS_BEFORE_COORDINATE =
      Pattern.compile("[^\\t ]++ *+\\t *+(?:[^\\t ]++ *+\\t *+)?\\t");

  /** By number of tabs, the first line that has two in a row before its start or its end. */
  private final Map<Integer, Line> gapped = new HashMap<>();

  /** By number of tabs, the first line that has not. */
  private final Map<Integer, Line> full = new HashMap<>();

  private record Line(long number, String text) {}

  void check(long lineNumber, String text) {
    int tabs = CharMatcher.is('\t').countIn(text);
    (TWO_TABS_BEFORE_COORDINATE.matcher(text).lookingAt() ? gapped : full)
        .putIfAbsent(tabs, new Line(lineNumber, text));
    Line suspect = gapped.get(tabs);
    Line model = full.get(tabs);
    if (suspect != null && model != null) {
      throw new IllegalArgumentException(
          "line %d, \"%s\", has the columns of line %d, but its start or end is empty"
              .formatted(suspect.number(), BedRow.shown(suspect.text()), model.number()));
    }
  }
}
