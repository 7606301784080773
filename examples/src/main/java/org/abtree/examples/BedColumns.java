package org.abtree.examples;

import static com.google.common.base.Preconditions.checkArgument;
import static org.abtree.examples.BedRow.shown;

import java.util.List;
import java.util.function.Consumer;

/** One reading of the rows under a header: with row names before the named columns, or without. */
final class BedColumns {
  private final BedHeader header;
  private final int shift;
  private final int size;
  private final int widthColumn;
  private final boolean bioconductor;

  /** A row has {@code size} cells, and {@code shift} of them come before the header's first. */
  BedColumns(BedHeader header, int shift, int size) {
    this.header = header;
    this.shift = shift;
    this.size = size;
    widthColumn = header.column("width");
    bioconductor = header.column("seqnames") == header.chromosome();
  }

  /** Whether the columns are where BED has them, so that a row is read as if it had no header. */
  boolean areLeading() {
    return shift == 0 && header.chromosome() == 0 && header.start() == 1 && header.end() == 2;
  }

  /**
   * Reads a row, and tells {@code warnings} if it may count from 1 and is not read so.
   *
   * @throws IllegalArgumentException saying what is wrong with the line
   */
  BedRow read(String line, Consumer<String> warnings) {
    List<String> cells = header.separator().split(line);
    BedFields fields = fields(line, cells);
    String width = widthColumn < 0 ? "" : cell(cells, widthColumn);
    if (!bioconductor) {
      BedRow row = BedRow.of(line, fields, false);
      if (!width.isEmpty() && width.equals(Long.toString(fields.length() + 1))) {
        warnings.accept(
            "a width of end - start + 1 suggests 1-based closed rows, but they are read as"
                + " half-open; to have them converted, call the chromosome's column \"seqnames\"");
      }
      return row;
    }
    if (widthColumn < 0) {
      warnings.accept(
          "\"seqnames\" suggests 1-based closed rows, but they are read as half-open; add"
              + " Bioconductor's column \"width\" if they are closed, or call it \"chrom\" if not");
      return BedRow.of(line, fields, false);
    }
    long bases = BedNumbers.coordinate("width", width, fields.hasDecimalComma());
    long length = fields.length();
    checkArgument(
        bases == length || bases == length + 1,
        "width %s fits neither a 1-based closed row, of %s bases, nor a half-open one, of %s",
        bases,
        length + 1,
        length);
    return BedRow.of(line, fields, bases != length);
  }

  boolean fit(String line) {
    try {
      read(line, warning -> {});
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  private BedFields fields(String line, List<String> cells) {
    BedCells separator = header.separator();
    // With a cell for each name, no comma can part thousands.
    if (areLeading() && !(separator == BedCells.COMMAS && cells.size() == header.names().size())) {
      return BedFields.of(line);
    }
    // Between blanks an empty cell leaves no trace, and moves those after it.
    checkArgument(
        areLeading()
            || (separator == BedCells.BLANKS ? cells.size() == size : cells.size() <= size),
        "expected the table's %s fields, but found %s in \"%s\"",
        size,
        cells.size(),
        shown(line));
    return new BedFields(
        separator == BedCells.SEMICOLONS ? BedFields.SEMICOLONS : "the header's columns",
        cell(cells, header.chromosome()),
        cell(cells, header.start()),
        cell(cells, header.end()));
  }

  private String cell(List<String> cells, int column) {
    return column + shift < cells.size() ? cells.get(column + shift) : "";
  }

  /** Says, for a message, what this reading makes of a line. */
  String describe(String line) {
    BedFields fields = fields(line, header.separator().split(line));
    return "\"%s\" from %s to %s"
        .formatted(shown(fields.chromosome()), shown(fields.start()), shown(fields.end()));
  }
}
