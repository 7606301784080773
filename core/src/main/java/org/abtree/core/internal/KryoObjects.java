package org.abtree.core.internal;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.google.common.collect.BoundType;
import com.google.common.collect.Range;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.StreamCorruptedException;
import org.jspecify.annotations.Nullable;

/**
 * How an object within a structure goes through Kryo: after a tag, and as Kryo would write it, with
 * two exceptions. Kryo cannot make the JDK's comparators, so an order, summary or annotation goes
 * through Java serialization if it can. And Kryo would duplicate the singletons in a {@link Range}.
 */
final class KryoObjects {
  private static final int PLAIN = 0;
  private static final int FUNCTION = 1;
  private static final int RANGE = 2;

  private KryoObjects() {}

  static void writeFunction(Kryo kryo, Output out, Object function) throws IOException {
    byte[] serialized = serialized(function);
    if (serialized == null) {
      write(kryo, out, function);
    } else {
      out.writeByte(FUNCTION);
      kryo.writeObject(out, serialized);
    }
  }

  static void write(Kryo kryo, Output out, @Nullable Object object) throws IOException {
    if (object instanceof Range<?> range) {
      out.writeByte(RANGE);
      kryo.writeClassAndObject(out, range.hasLowerBound() ? range.lowerEndpoint() : null);
      out.writeBoolean(range.hasLowerBound() && range.lowerBoundType() == BoundType.CLOSED);
      kryo.writeClassAndObject(out, range.hasUpperBound() ? range.upperEndpoint() : null);
      out.writeBoolean(range.hasUpperBound() && range.upperBoundType() == BoundType.CLOSED);
    } else {
      out.writeByte(PLAIN);
      kryo.writeClassAndObject(out, object);
    }
  }

  /** Returns null if it is for Kryo to try. Kryo would write a lambda, and fail to read it. */
  private static byte @Nullable [] serialized(Object function) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(function);
    } catch (NotSerializableException e) {
      if (String.valueOf(e.getMessage()).contains("$$Lambda")) {
        throw new NotSerializableException(
            "the lambda "
                + e.getMessage()
                + " cannot travel; use a class, or make it Serializable");
      }
      return null;
    }
    return bytes.toByteArray();
  }

  static @Nullable Object read(Kryo kryo, Input in) throws IOException, ClassNotFoundException {
    int tag = in.readByte();
    return switch (tag) {
      case PLAIN -> kryo.readClassAndObject(in);
      case FUNCTION -> deserialized(kryo.readObject(in, byte[].class), kryo.getClassLoader());
      case RANGE -> readEnd(kryo, in, true).intersection(readEnd(kryo, in, false));
      default -> throw new StreamCorruptedException("unknown tag " + tag);
    };
  }

  @SuppressWarnings("unchecked") // It was the endpoint of a range.
  private static Range<Comparable<Object>> readEnd(Kryo kryo, Input in, boolean isLower) {
    Comparable<Object> endpoint = (Comparable<Object>) kryo.readClassAndObject(in);
    BoundType type = in.readBoolean() ? BoundType.CLOSED : BoundType.OPEN;
    if (endpoint == null) {
      return Range.all();
    }
    return isLower ? Range.downTo(endpoint, type) : Range.upTo(endpoint, type);
  }

  private static Object deserialized(byte[] bytes, ClassLoader loader)
      throws IOException, ClassNotFoundException {
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes)) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass type)
              throws IOException, ClassNotFoundException {
            try {
              return Class.forName(type.getName(), false, loader);
            } catch (ClassNotFoundException notThere) {
              return super.resolveClass(type);
            }
          }
        }) {
      return in.readObject();
    }
  }
}
