package org.abtree.augment.stored;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.List;
import org.objenesis.strategy.InstantiatorStrategy;
import org.objenesis.strategy.StdInstantiatorStrategy;

/** Sets up and drives Kryo 4 and Kryo 5 alike. */
final class Kryos {
  static final int VERSION = Integer.getInteger("abtree.kryo", 5);

  private Kryos() {}

  /** Returns one that asks for no registration. */
  static Kryo kryo(boolean references, boolean objenesis) {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    kryo.setReferences(references);
    try {
      if (objenesis) {
        // The two versions have this method in different classes.
        InstantiatorStrategy strategy = kryo.getInstantiatorStrategy();
        strategy
            .getClass()
            .getMethod("setFallbackInstantiatorStrategy", InstantiatorStrategy.class)
            .invoke(strategy, new StdInstantiatorStrategy());
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
    return kryo;
  }

  static List<Kryo> kryos() {
    return List.of(kryo(true, true), kryo(true, false), kryo(false, true), kryo(false, false));
  }

  /** Returns one that knows only these classes, and otherwise is as it comes. */
  static Kryo knowing(Class<?>... types) {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(true); // As Kryo 5 has it.
    List.of(types).forEach(kryo::register);
    return kryo;
  }

  static Output output(boolean fixedWidth) {
    Output out = new Output(64, -1);
    try {
      if (fixedWidth && VERSION == 4) {
        return fast(Output.class).getConstructor(int.class, int.class).newInstance(64, -1);
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
    if (fixedWidth) {
      out.setVariableLengthEncoding(false);
    }
    return out;
  }

  static Input input(byte[] bytes, int bufferSize, boolean fixedWidth) {
    InputStream stream = new ByteArrayInputStream(bytes);
    Input in = new Input(stream, bufferSize);
    try {
      if (fixedWidth && VERSION == 4) {
        return fast(Input.class)
            .getConstructor(InputStream.class, int.class)
            .newInstance(stream, bufferSize);
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
    if (fixedWidth) {
      in.setVariableLengthEncoding(false);
    }
    return in;
  }

  private static <T> Class<? extends T> fast(Class<T> plain) throws ClassNotFoundException {
    return Class.forName(plain.getPackageName() + ".Fast" + plain.getSimpleName())
        .asSubclass(plain);
  }

  static byte[] write(Kryo kryo, Object object) {
    Output out = output(false);
    kryo.writeClassAndObject(out, object);
    return out.toBytes();
  }

  /** A small buffer makes the input drop bytes as soon as they are read. */
  static Object read(Kryo kryo, byte[] bytes) {
    return readAll(kryo, input(bytes, 16, false), bytes.length);
  }

  static Object readAll(Kryo kryo, Input in, int length) {
    Object read = kryo.readClassAndObject(in);
    if (in.total() != length) {
      throw new AssertionError("read " + in.total() + " of " + length + " bytes");
    }
    return read;
  }

  @SuppressWarnings("unchecked")
  static <T> T trip(Kryo kryo, T object) {
    return (T) read(kryo, write(kryo, object));
  }
}
