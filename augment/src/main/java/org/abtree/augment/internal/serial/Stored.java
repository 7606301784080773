package org.abtree.augment.internal.serial;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OptionalDataException;
import java.io.Serializable;
import org.abtree.core.internal.Proxies;
import org.jspecify.annotations.Nullable;

/**
 * The serialization proxy of a structure: a format version, the contents as the subclass writes
 * them, and an end mark. A subclass has no fields. Its name is frozen, as part of the format, and
 * so is this class's.
 *
 * <p>A structure writes its proxy as its only content, and not in its own place: a value's
 * reference to a replaced structure would come back as the proxy.
 *
 * <p>A subclass reads into collections that grow, never into an array of a declared size, so that a
 * false count runs into the end of the data and not out of memory. It then builds the structure
 * through the usual checks; what they throw becomes an {@link InvalidObjectException}.
 */
public abstract class Stored<T> implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int END_MARK = 0xAB7EEE0D;

  private transient @Nullable T structure;
  private transient int format;

  protected Stored(T structure) {
    this.structure = structure;
  }

  /** Returns the latest format in which this structure's form has changed. */
  protected int latestFormat() {
    return 1;
  }

  /** Returns the earliest format that can hold a structure, which is the one that is written. */
  protected int formatFor(T structure) {
    return 1;
  }

  /** Returns the format that is being read or written. */
  protected final int format() {
    return format;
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

  /** The {@code writeObject} of a structure. */
  public final void writeTo(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeUnshared(this);
  }

  /**
   * The {@code readObject} of a structure: returns the twin that its proxy has built. The stream
   * can hold no other reference to the twin, so the caller may take over its fields. It takes those
   * of an empty structure first, for the values that refer back to it while they are read.
   */
  @SuppressWarnings("unchecked") // The class is the same, and a stream has no type arguments.
  public static <T> T readTwin(T structure, ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    String name = structure.getClass().getSimpleName();
    Object twin = Proxies.read(in, name);
    if (!structure.getClass().isInstance(twin)) {
      throw invalid(name, "it is stored only through its proxy", null);
    }
    return (T) twin;
  }

  /** Makes a check of keys once the whole stream has been read, and so all have their fields. */
  public static void checkWhenComplete(ObjectInputStream in, Runnable check) throws IOException {
    in.registerValidation(
        () -> {
          try {
            check.run();
          } catch (RuntimeException e) {
            throw invalid("collection", e.toString(), e);
          }
        },
        Integer.MAX_VALUE);
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    format = formatFor(requireNonNull(structure));
    out.writeInt(format);
    write(structure, out);
    out.writeInt(END_MARK);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    try {
      format = in.readInt();
      if (format < 1 || format > latestFormat()) {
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
    return invalid(getClass().getNestHost().getSimpleName(), reason, cause);
  }

  private static InvalidObjectException invalid(
      String name, String reason, @Nullable Exception cause) {
    InvalidObjectException invalid =
        new InvalidObjectException("bad stored " + name + ": " + reason);
    invalid.initCause(cause);
    return invalid;
  }
}
