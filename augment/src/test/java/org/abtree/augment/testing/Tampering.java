package org.abtree.augment.testing;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.primitives.Longs;
import java.io.IOException;
import java.io.InvalidObjectException;
import org.abtree.testing.Streams;

/** Changes eight bytes of a serialized structure, and checks how the reader refuses it. */
public final class Tampering {
  private Tampering() {}

  public static void assertRefused(Object structure, double stored, double forged, String reason) {
    assertRefused(
        structure, Double.doubleToLongBits(stored), Double.doubleToLongBits(forged), reason);
  }

  public static void assertRefused(Object structure, long stored, long forged, String reason) {
    String message =
        assertThrows(InvalidObjectException.class, () -> read(structure, stored, forged))
            .getMessage();
    assertTrue(message.contains(reason), message);
  }

  /** Serializes a structure, changes the first bytes that spell {@code stored}, and reads it. */
  public static Object read(Object structure, long stored, long forged)
      throws IOException, ClassNotFoundException {
    return Streams.read(
        Streams.replace(
            Streams.write(structure), Longs.toByteArray(stored), Longs.toByteArray(forged)));
  }
}
