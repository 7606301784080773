package org.abtree.core.internal;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.CollectionSerializer;
import com.esotericsoftware.kryo.serializers.MapSerializer;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Release 1.0.0 left its classes to Kryo's own serializers, which carried sets and maps in natural
 * order and, in Kryo 5, records. Those bytes have no version, so today's start with a mark that
 * they cannot start with, and whatever lacks it is handed to the serializer that wrote it.
 */
final class KryoLegacy {
  /** Its first two bytes are a number that Kryo would have written in one. */
  private static final byte[] MARK = {(byte) 0x80, 0, (byte) 0xAB, 0x7E, 0x7E, (byte) 0xAB, 0, 1};

  private final Class<?> type;
  private final @Nullable Serializer<Object> serializer;

  KryoLegacy(Class<?> type) {
    this.type = type;
    this.serializer = serializerOf(type);
  }

  @SuppressWarnings("unchecked") // It is only handed objects of the type.
  private static @Nullable Serializer<Object> serializerOf(Class<?> type) {
    Serializer<?> serializer = null;
    if (Map.class.isAssignableFrom(type)) {
      serializer = new MapSerializer<>();
    } else if (Collection.class.isAssignableFrom(type)) {
      serializer = new CollectionSerializer<>();
    } else if (type.isRecord()) {
      try {
        serializer =
            Class.forName(MapSerializer.class.getPackageName() + ".RecordSerializer")
                .asSubclass(Serializer.class)
                .getConstructor(Class.class)
                .newInstance(type);
      } catch (ReflectiveOperationException notInThisKryo) {
        return null;
      }
    }
    return (Serializer<Object>) serializer;
  }

  /** Kryo frames an object by this, so it has to be as it was. */
  boolean acceptsNull() {
    return serializer != null && serializer.getAcceptsNull();
  }

  void writeNull(Kryo kryo, Output out) {
    requireSerializer().write(kryo, out, null);
  }

  static void writeMark(Output out) {
    for (byte part : MARK) {
      out.writeByte(part);
    }
  }

  /** Returns null after the mark, or else an input that gives what was read in its place again. */
  static @Nullable Input readMark(Input in) {
    for (int i = 0; i < MARK.length; i++) {
      byte read = in.readByte();
      if (read != MARK[i]) {
        byte[] taken = Arrays.copyOf(MARK, i + 1);
        taken[i] = read;
        return replaying(taken, in);
      }
    }
    return null;
  }

  /**
   * An input may not have its last bytes any more, so they are served again by a new one that never
   * reads ahead. Only Kryo's unsafe inputs, which have an encoding of their own, are wound back.
   */
  private static Input replaying(byte[] taken, Input in) {
    if (in.getClass().getSimpleName().startsWith("Unsafe")) {
      if (in.position() < taken.length) {
        throw new KryoException("these bytes of release 1.0.0 need an input with a larger buffer");
      }
      in.setPosition(in.position() - taken.length);
      return in;
    }
    return new Input(
        new InputStream() {
          private int next;

          @Override
          public int read() {
            return (next < taken.length ? taken[next++] : in.readByte()) & 0xFF;
          }

          @Override
          public int read(byte[] target, int offset, int length) {
            if (length > 0) {
              target[offset] = (byte) read();
            }
            return Math.min(length, 1);
          }
        });
  }

  /** Reads bytes without the mark; {@code generics} are those of a field in Kryo 4. */
  @Nullable Object read(Kryo kryo, Input in, Class<?> @Nullable [] generics)
      throws ReflectiveOperationException {
    Serializer<Object> reader = requireSerializer();
    if (generics != null) {
      Serializer.class
          .getMethod("setGenerics", Kryo.class, Class[].class)
          .invoke(reader, kryo, generics);
    }
    return reader.read(kryo, in, type);
  }

  private Serializer<Object> requireSerializer() {
    if (serializer == null) {
      throw new KryoException(
          "these bytes hold no "
              + type.getSimpleName()
              + ": they are damaged, or release 1.0.0 wrote them without its contents");
    }
    return serializer;
  }
}
