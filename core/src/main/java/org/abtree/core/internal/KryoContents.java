package org.abtree.core.internal;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.google.common.collect.Range;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The default serializer of every structure and record, in Kryo 4 and 5: a mark, then the {@link
 * Contents}, with each number as a signed varint. It calls only what both versions have.
 */
public final class KryoContents extends Serializer<Object> {
  private final Class<?> type;
  private final KryoLegacy legacy;
  private Class<?> @Nullable [] generics;

  /** For Kryo. */
  public KryoContents(Class<?> type) {
    this.type = type;
    this.legacy = new KryoLegacy(type);
    setAcceptsNull(legacy.acceptsNull());
  }

  /** Overrides a method of Kryo 4, which tells the type arguments of the field that comes next. */
  public void setGenerics(Kryo kryo, Class<?> @Nullable [] generics) {
    this.generics = generics;
  }

  @Override
  public void write(Kryo kryo, Output out, @Nullable Object object) {
    generics = null;
    if (object == null) {
      legacy.writeNull(kryo, out);
      return;
    }
    KryoLegacy.writeMark(out);
    takeApart(
        object,
        new Contents.Sink() {
          @Override
          public void number(long number) {
            out.writeVarLong(number, false);
          }

          @Override
          public void object(@Nullable Object part) throws IOException {
            KryoObjects.write(kryo, out, part);
          }

          @Override
          public void function(Object function) throws IOException {
            KryoObjects.writeFunction(kryo, out, function);
          }
        });
  }

  @Override
  public @Nullable Object read(Kryo kryo, Input in, Class<?> declared) {
    Class<?>[] ofField = generics;
    generics = null;
    Input old = KryoLegacy.readMark(in);
    if (old != null) {
      try {
        return legacy.read(kryo, old, ofField);
      } catch (ReflectiveOperationException e) {
        throw new KryoException(e);
      }
    }
    return putTogether(
        kryo,
        new Contents.Source() {
          @Override
          public long number() {
            return in.readVarLong(false);
          }

          @Override
          public @Nullable Object object() throws IOException, ClassNotFoundException {
            return KryoObjects.read(kryo, in);
          }
        });
  }

  @Override
  public Object copy(Kryo kryo, Object original) {
    Copier copier = new Copier(kryo);
    takeApart(original, copier);
    return putTogether(kryo, copier);
  }

  private void takeApart(Object object, Contents.Sink sink) {
    try {
      if (type.isRecord()) {
        Records.write(object, sink);
      } else {
        Contents.write(object, sink);
      }
    } catch (IOException | ReflectiveOperationException e) {
      throw new KryoException("cannot write a " + type.getSimpleName() + ": " + e.getMessage(), e);
    }
  }

  private Object putTogether(Kryo kryo, Contents.Source source) {
    try {
      if (type.isRecord()) {
        return Records.read(type, source);
      }
      Object structure = Contents.blank(type);
      kryo.reference(structure);
      Contents.read(structure, source);
      return structure;
    } catch (IOException | ReflectiveOperationException e) {
      throw new KryoException("cannot read a " + type.getSimpleName() + ": " + e.getMessage(), e);
    }
  }

  /** Gives back the parts that it has taken, with a copy of each key and value. */
  private static final class Copier implements Contents.Sink, Contents.Source {
    private final Kryo kryo;
    private final List<@Nullable Object> parts = new ArrayList<>();
    private final BitSet shared = new BitSet();
    private int next;

    Copier(Kryo kryo) {
      this.kryo = kryo;
    }

    @Override
    public void number(long number) {
      parts.add(number);
    }

    @Override
    public void object(@Nullable Object object) {
      // A copy of a range would have copies of its singletons.
      shared.set(parts.size(), object instanceof Range);
      parts.add(object);
    }

    @Override
    public void function(Object function) {
      shared.set(parts.size());
      parts.add(function);
    }

    @Override
    public long number() {
      return (Long) requireNonNull(parts.get(next++));
    }

    @Override
    public @Nullable Object object() {
      int index = next++;
      return shared.get(index) ? parts.get(index) : kryo.copy(parts.get(index));
    }
  }
}
