package org.abtree.testing;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;

/** Writes, damages and reads serialized objects. */
public final class Streams {
  private Streams() {}

  public static byte[] write(Object object) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return in.readObject();
    }
  }

  /** Returns a copy with the first occurrence of {@code from} overwritten. */
  public static byte[] replace(byte[] bytes, byte[] from, byte[] to) {
    int at = Bytes.indexOf(bytes, from);
    assertTrue(at >= 0, "the stream does not hold the bytes to replace");
    byte[] changed = bytes.clone();
    System.arraycopy(to, 0, changed, at, to.length);
    return changed;
  }

  public static void assertRefused(byte[] bytes, String cause) {
    String message = assertThrows(IOException.class, () -> read(bytes)).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
