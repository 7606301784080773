package org.abtree.examples;

import com.google.common.base.CharMatcher;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the rows of a file from its title, its headers and their units. */
final class BedLines {
  private static final int MAX_TITLE_LINES = 20;

  /** A bad row must not pass for a title: two numbers follow a name, or one a chromosome. */
  private static final Pattern LIKE_ROW =
      Pattern.compile("(?is)(\"?chr\\w+\"?|[^\\s,;]*+[\\s,;\"]++-?\\d++)[\\s,;\"]++-?\\d.*");

  private static final Pattern TRACK_COLUMN = Pattern.compile("(?i)\"?track[^=]*+");

  /** A fault of an earlier line than the one that was read last. */
  static final class EarlierFault extends IllegalArgumentException {
    private static final long serialVersionUID = 1;
    final long line;

    EarlierFault(long line, IllegalArgumentException cause) {
      super(cause.getMessage(), cause);
      this.line = line;
    }
  }

  private final Consumer<BedRow> action;
  private final Consumer<String> warnings;
  private final BedGaps gaps = new BedGaps();
  private long number = 1;
  private long headerLine;
  private @Nullable BedHeader header;
  private @Nullable BedTable table;
  private boolean sawRow;
  private int titleLines;

  /** The last comment above the rows that could be their header. */
  private @Nullable BedHeader comment;

  /** What is wrong with the first line, unless a header follows and shows it to be a title. */
  private @Nullable EarlierFault title;

  BedLines(Consumer<BedRow> action, Consumer<String> warnings) {
    this.action = action;
    this.warnings = warnings;
  }

  /** Returns the number of the line that is being read. */
  long number() {
    return number;
  }

  void take(String line) {
    String text = CharMatcher.is(' ').trimFrom(line);
    if (!BedRow.isSkipped(text) || namesTrackColumn(text)) {
      takeRowOrHeading(text);
    } else if (header != null) {
      warnIfRow(header, text);
    } else if (!sawRow) {
      takeComment(text.replaceFirst("^# *", ""));
    }
    number++;
  }

  /** Ends the title or table that has been read so far. */
  void finish() {
    if (title != null) {
      throw title;
    }
    try {
      if (table != null) {
        table.finish();
      }
    } catch (IllegalArgumentException e) {
      throw new EarlierFault(headerLine, e);
    }
  }

  /** A header may begin with a column that is called "track". A track line has settings. */
  private static boolean namesTrackColumn(String text) {
    return TRACK_COLUMN.matcher(text).matches() && BedHeader.parse(text).isPresent();
  }

  /** Where a row begins with free text, such as #N/A, it may only look like a comment. */
  private void warnIfRow(BedHeader header, String text) {
    if (header.chromosome() > 0 && new BedColumns(header, 0, header.names().size()).fit(text)) {
      warnings.accept(
          "line " + number + " fits the header, but is skipped as a comment or track line");
    }
  }

  private void takeComment(String text) {
    try {
      BedHeader.parse(text).ifPresent(found -> comment = found);
    } catch (IllegalArgumentException e) {
      comment = null; // A comment may say anything.
    }
  }

  private void takeRowOrHeading(String text) {
    try {
      takeRow(text);
    } catch (IllegalArgumentException fault) {
      takeHeading(text, fault);
      return;
    }
    if (title != null) {
      throw title;
    }
    sawRow = true;
    if (table == null || table.isBed()) {
      gaps.check(number, text);
    }
  }

  private void takeRow(String text) {
    if (header == null && !sawRow && comment != null && describes(comment, text)) {
      header = comment;
    }
    if (table != null) {
      table.add(text);
    } else if (header != null) {
      BedTable started = new BedTable(header, text, this::pass, warnings);
      started.add(text);
      table = started;
    } else {
      pass(BedRow.of(text, BedFields.of(text), false));
    }
  }

  private void pass(BedRow row) {
    if (title == null) {
      action.accept(row);
    }
  }

  /** A comment is the header if the first row fits it, unless it may be prose above a BED row. */
  private boolean describes(BedHeader comment, String row) {
    List<String> cells = comment.separator().split(row);
    BedColumns columns = new BedColumns(comment, 0, cells.size());
    if (cells.size() != comment.names().size() || !columns.fit(row)) {
      return false;
    }
    if (comment.separator() == BedCells.BLANKS && !columns.areLeading() && isBed(row)) {
      warnings.accept(
          "a comment names other columns, but the first three are read; remove its # to make it the header");
      return false;
    }
    return true;
  }

  private static boolean isBed(String row) {
    try {
      return BedRow.parse(row).isPresent();
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  /** Takes a line that is no row, or else throws the reason why it is none. */
  private void takeHeading(String text, IllegalArgumentException fault) {
    boolean likeRow = LIKE_ROW.matcher(text).matches();
    Optional<BedHeader> found = likeRow ? Optional.empty() : BedHeader.parse(text);
    if (found.isPresent()) {
      title = null;
      finish();
      header = found.get();
      headerLine = number;
      table = null;
    } else if (header != null) {
      if (table != null || !header.hasUnitsIn(text)) {
        throw fault;
      }
    } else if (sawRow || likeRow || ++titleLines > MAX_TITLE_LINES) {
      throw title == null ? fault : title;
    } else if (title == null) {
      title = new EarlierFault(number, fault);
    }
  }
}
