package org.abtree.examples;

import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.function.Consumer;

/** Reads the rows of a BED file, and says where it fails. */
final class BedFile {
  private final Consumer<BedRow> action;
  private long lineNumber = 1;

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
    BedRow.parse(line).ifPresent(action);
    lineNumber++;
  }
}
