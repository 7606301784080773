package org.abtree.examples;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Reads the lines of a text, plain or gzipped, with any line ends. A line has one char for each
 * byte, so writing it as ISO 8859-1 gives back the bytes that were read, whatever their encoding.
 * UTF-16 alone is converted, to UTF-8.
 */
final class TextFiles {
  private static final int GZIP_MAGIC = 0x1F8B;
  private static final String UTF_8_MARK = bytesOf("\uFEFF");

  private TextFiles() {}

  /**
   * Passes on each line, and tells {@code warnings} of a bgzip file that lacks its end marker.
   *
   * @throws EOFException if gzip data is cut short
   */
  static void forEachLine(InputStream source, Consumer<String> action, Consumer<String> warnings)
      throws IOException {
    PushbackInputStream in = new PushbackInputStream(source, 2);
    if (peek(in) != GZIP_MAGIC) {
      readLines(in, action, () -> false);
      return;
    }
    try (GzipStream gzip = new GzipStream(in)) {
      readLines(new PushbackInputStream(gzip, 2), action, gzip::lacksEndMarker);
      if (gzip.lacksEndMarker()) {
        warnings.accept("the bgzip end marker is missing, so the file may be cut short");
      }
    }
  }

  private static void readLines(
      PushbackInputStream in, Consumer<String> action, BooleanSupplier mayBeCut)
      throws IOException {
    Charset charset = charset(peek(in));
    BufferedReader reader = new BufferedReader(decode(in, charset, mayBeCut));
    for (String text = reader.readLine(); text != null; text = reader.readLine()) {
      String line = charset.equals(ISO_8859_1) ? text : bytesOf(text);
      if (line.indexOf(0) >= 0) {
        throw new IOException("found a zero byte: the file is damaged, or is not text");
      }
      action.accept(line.startsWith(UTF_8_MARK) ? line.substring(UTF_8_MARK.length()) : line);
    }
  }

  /** A text that may be cut and stops inside a line is cut: that line must not pass for whole. */
  private static Reader decode(InputStream in, Charset charset, BooleanSupplier mayBeCut) {
    return new InputStreamReader(in, charset) {
      private char last = '\n';

      @Override
      public int read(char[] target, int offset, int length) throws IOException {
        int count = super.read(target, offset, length);
        if (count > 0) {
          last = target[offset + count - 1];
        } else if (count < 0 && last != '\n' && last != '\r' && mayBeCut.getAsBoolean()) {
          throw new EOFException();
        }
        return count;
      }
    };
  }

  /** Returns the first two bytes, or −1 if there are fewer. */
  private static int peek(PushbackInputStream in) throws IOException {
    byte[] head = in.readNBytes(2);
    in.unread(head);
    return head.length < 2 ? -1 : (head[0] & 0xFF) << 8 | (head[1] & 0xFF);
  }

  private static Charset charset(int head) {
    if (head == 0xFEFF || head == 0xFFFE) {
      return UTF_16;
    }
    if (head >> 8 == 0) {
      return UTF_16BE;
    }
    return (head & 0xFF) == 0 ? UTF_16LE : ISO_8859_1;
  }

  private static String bytesOf(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }
}
