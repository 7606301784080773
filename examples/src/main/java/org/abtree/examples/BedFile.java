package org.abtree.examples;

import com.google.common.base.CharMatcher;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads the rows of a BED file, and says where it fails. */
final class BedFile {
  private static final Pattern TWO_TABS_BEFORE_COORDINATE =
      Pattern.compile("[^\\t ]++ *+\\t *+(?:[^\\t ]++ *+\\t *+)?\\t");

  /** By number of tabs, the first line that has two in a row before its start or its end. */
  private final Map<Integer, Line> gapped = new HashMap<>();

  /** By number of tabs, the first line that has not. */
  private final Map<Integer, Line> full = new HashMap<>();

  private final Consumer<BedRow> action;
  private long lineNumber = 1;

  private record Line(long number, String text) {}

  private BedFile(Consumer<BedRow> action) {
    this.action = action;
  }

  /**
   * Passes on each row, and prints warnings to {@code err}.
   *
   * @throws IOException with the file, the line and the cause as its message
   */
  static void read(String file, Consumer<BedRow> action, PrintStream err) throws IOException {
    BedFile bed = new BedFile(action);
    try (InputStream in = new FileInputStream(file)) {
      TextFiles.forEachLine(in, bed::take, text -> err.println("warning: " + file + ": " + text));
    } catch (FileNotFoundException e) {
      throw new IOException("cannot open " + e.getMessage(), e);
    } catch (IOException | IllegalArgumentException e) {
      String cause = e instanceof EOFException ? "the gzip data is cut short" : e.getMessage();
      throw new IOException(file + ":" + bed.lineNumber + ": " + cause, e);
    }
  }

  private void take(String line) {
    BedRow.parse(line).map(this::checkNoEmptyCell).ifPresent(action);
    lineNumber++;
  }

  /**
   * Two tabs may be one separator. But in a row with just as many tabs as a row without them, they
   * are an empty cell of a table, and a later column would be taken for a coordinate.
   */
  private BedRow checkNoEmptyCell(BedRow row) {
    int tabs = CharMatcher.is('\t').countIn(row.text());
    (TWO_TABS_BEFORE_COORDINATE.matcher(row.text()).lookingAt() ? gapped : full)
        .putIfAbsent(tabs, new Line(lineNumber, row.text()));
    Line suspect = gapped.get(tabs);
    Line model = full.get(tabs);
    if (suspect != null && model != null) {
      throw new IllegalArgumentException(
          "line %d, \"%s\", has the columns of line %d, but its start or end is empty"
              .formatted(suspect.number(), BedRow.shown(suspect.text()), model.number()));
    }
    return row;
  }
}
