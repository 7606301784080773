package org.abtree.augment.internal.serial;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OptionalDataException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The serialization proxy of a structure: a format version, the contents as the subclass writes
 * them, and an end mark. A subclass has no fields. Its name is part of the format, and so is this
 * class's.
 *
 * <p>A subclass reads into collections that grow, never into an array of a declared size, so that a
 * false count runs into the end of the data and not out of memory. It then builds the structure
 * through the usual checks; what they throw becomes an {@link InvalidObjectException}.
 */
public abstract class Stored<T> implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int FORMAT = 1;
  private static final int END_MARK = 0xAB7EEE0D;

  private transient @Nullable T structure;

  protected Stored(T structure) {
    this.structure = structure;
  }

  protected abstract void write(T structure, ObjectOutputStream out) throws IOException;

  protected abstract T read(ObjectInputStream in) throws IOException, ClassNotFoundException;

  /** Reads a number of entries, as written by {@code writeInt}. */
  public static int readCount(ObjectInputStream in) throws IOException {
    int count = in.readInt();
    if (count < 0) {
      throw new InvalidObjectException("negative count " + count);
    }
    return count;
  }

  /** The {@code readObject} of a structure throws this: only its proxy is ever written. */
  public static InvalidObjectException proxyRequired() {
    return new InvalidObjectException("a structure is stored only through its proxy");
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeInt(FORMAT);
    write(requireNonNull(structure), out);
    out.writeInt(END_MARK);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    try {
      int format = in.readInt();
      if (format != FORMAT) {
        throw invalid("unknown format version " + format, null);
      }
      structure = read(in);
      if (in.readInt() != END_MARK) {
        throw invalid("the entries do not end where their count says", null);
      }
    } catch (EOFException | OptionalDataException e) {
      throw invalid("it is truncated, or its counts do not match its data", e);
    } catch (RuntimeException e) {
      throw invalid(e.toString(), e);
    }
  }

  protected final Object readResolve() throws InvalidObjectException {
    if (structure == null) {
      throw invalid("it has no contents", null);
    }
    return structure;
  }

  private InvalidObjectException invalid(String reason, @Nullable Exception cause) {
    String name = getClass().getNestHost().getSimpleName();
    InvalidObjectException invalid =
        new InvalidObjectException("bad stored " + name + ": " + reason);
    invalid.initCause(cause);
    return invalid;
  }
}
