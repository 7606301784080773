package org.abtree.examples;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways to part a line of a table into all its cells. A separator within quotes parts none. */
enum BedCells {
  TABS("\\t", "\\t"),
  COMMAS(",", ","),
  SEMICOLONS(";", ";"),
  BLANKS(" \\t", "[ \\t]++");

  private final Pattern cell;

  BedCells(String marks, String separator) {
    cell = Pattern.compile("( *+(?:\"[^\"]*+\")*+[^%s]*+)(%s)?".formatted(marks, separator));
  }

  /** Returns the cells without their quotes, up to the last one that is not empty. */
  List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    Matcher matcher = cell.matcher(this == BLANKS ? line.strip() : line);
    while (matcher.find()) {
      cells.add(BedFields.PADDING.trimFrom(matcher.group(1)));
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }
}
