package org.abtree.examples;

import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Reads the rows of a BED file, and says where it fails. */
final class BedFile {
  static final String STANDARD_INPUT = "-";

  private BedFile() {}

  /**
   * Passes on each row, and prints each warning once to {@code err}.
   *
   * @throws IOException with the file, the line and the cause as its message
   */
  static void read(String file, Consumer<BedRow> action, PrintStream err) throws IOException {
    Set<String> said = new HashSet<>();
    Consumer<String> warnings =
        text -> {
          if (said.add(text)) {
            err.println("warning: " + name(file) + ": " + text);
          }
        };
    BedLines lines = new BedLines(action, warnings);
    try (InputStream in = file.equals(STANDARD_INPUT) ? System.in : new FileInputStream(file)) {
      TextFiles.forEachLine(in, lines::take, warnings);
      lines.finish();
    } catch (FileNotFoundException e) {
      throw new IOException("cannot open " + e.getMessage(), e);
    } catch (IOException | IllegalArgumentException e) {
      String cause = e instanceof EOFException ? "the gzip data is cut short" : e.getMessage();
      long line = e instanceof BedLines.EarlierFault fault ? fault.line : lines.number();
      throw new IOException(name(file) + ":" + line + ": " + cause, e);
    }
  }

  /** Returns what a message calls a file. */
  static String name(String file) {
    return file.equals(STANDARD_INPUT) ? "standard input" : file;
  }
}
