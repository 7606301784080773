package org.abtree.core.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectInputValidation;
import java.io.ObjectOutputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objenesis.strategy.StdInstantiatorStrategy;

/**
 * Takes a structure apart into numbers and objects, and puts it together again, by running its own
 * Java serialization on streams that only pass those on. So it has one stored form, with one
 * version and one set of checks, whichever framework carries it.
 */
final class Contents {
  /** Takes the parts of a structure. */
  interface Sink {
    void number(long number);

    void object(@Nullable Object object) throws IOException;

    /** Takes an order, summary or annotation. A {@link Source} gives it back as an object. */
    void function(Object function) throws IOException;
  }

  /** Gives back what a {@link Sink} took. */
  interface Source {
    long number();

    @Nullable Object object() throws IOException, ClassNotFoundException;
  }

  private Contents() {}

  static void write(Object structure, Sink sink) throws IOException {
    call(structure, "writeObject", new Writer(sink));
  }

  /** Returns an instance on which no constructor has run, for {@link #read} to fill. */
  static Object blank(Class<?> type) {
    return new StdInstantiatorStrategy().newInstantiatorOf(type).newInstance();
  }

  static void read(Object blank, Source source) throws IOException {
    Reader reader = new Reader(blank.getClass(), source);
    call(blank, "readObject", reader);
    for (ObjectInputValidation validation : reader.validations) {
      validation.validateObject();
    }
  }

  /**
   * Calls the private method that the object's class, or a superclass declares; else returns the
   * object.
   */
  private static @Nullable Object call(Object target, String name, Object... arguments)
      throws IOException {
    for (Class<?> type = target.getClass(); type != null; type = type.getSuperclass()) {
      for (Method method : type.getDeclaredMethods()) {
        if (method.getName().equals(name)) {
          return invoke(method, target, arguments);
        }
      }
    }
    return target;
  }

  private static @Nullable Object invoke(Method method, Object target, Object... arguments)
      throws IOException {
    try {
      method.setAccessible(true);
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      Throwable cause = requireNonNull(e.getCause());
      Throwables.throwIfUnchecked(cause);
      Throwables.throwIfInstanceOf(cause, IOException.class);
      throw new IOException(cause);
    } catch (IllegalAccessException e) {
      throw new IOException(e);
    }
  }

  private static final class Writer extends ObjectOutputStream implements Proxies.FunctionWriter {
    private final Sink sink;

    Writer(Sink sink) throws IOException {
      this.sink = sink;
    }

    @Override
    public void defaultWriteObject() {}

    /** Only a structure calls this, with its proxy. */
    @Override
    public void writeUnshared(Object proxy) throws IOException {
      call(proxy, "writeObject", this);
    }

    @Override
    protected void writeObjectOverride(@Nullable Object object) throws IOException {
      if (object instanceof Comparator) {
        sink.function(object);
      } else {
        sink.object(object);
      }
    }

    @Override
    public void writeFunction(Object function) throws IOException {
      sink.function(function);
    }

    @Override
    public void writeBoolean(boolean value) {
      sink.number(value ? 1 : 0);
    }

    @Override
    public void writeByte(int value) {
      sink.number(value);
    }

    @Override
    public void writeInt(int value) {
      sink.number(value);
    }

    @Override
    public void writeLong(long value) {
      sink.number(value);
    }

    @Override
    public void writeDouble(double value) {
      sink.number(Double.doubleToRawLongBits(value));
    }
  }

  private static final class Reader extends ObjectInputStream {
    final List<ObjectInputValidation> validations = new ArrayList<>();
    private final Class<?> type;
    private final Source source;
    private boolean hasReadProxy;

    Reader(Class<?> type, Source source) throws IOException {
      this.type = type;
      this.source = source;
    }

    @Override
    public void defaultReadObject() {}

    /** A structure calls this for its proxy, and then to see that its stream is not cut short. */
    @Override
    public @Nullable Object readUnshared() throws IOException, ClassNotFoundException {
      if (hasReadProxy) {
        return null;
      }
      hasReadProxy = true;
      String name =
          type.getName().equals("org.abtree.core.AbTree")
              ? "org.abtree.core.StoredTree"
              : type.getName() + "$Proxy";
      Object proxy = blank(Class.forName(name, true, type.getClassLoader()));
      call(proxy, "readObject", this);
      return call(proxy, "readResolve");
    }

    @Override
    public void registerValidation(ObjectInputValidation validation, int priority) {
      validations.add(validation);
    }

    @Override
    protected @Nullable Object readObjectOverride() throws IOException, ClassNotFoundException {
      return source.object();
    }

    @Override
    public boolean readBoolean() {
      return source.number() != 0;
    }

    @Override
    public byte readByte() {
      return (byte) source.number();
    }

    @Override
    public int readInt() {
      return Math.toIntExact(source.number());
    }

    @Override
    public long readLong() {
      return source.number();
    }

    @Override
    public double readDouble() {
      return Double.longBitsToDouble(source.number());
    }
  }
}
