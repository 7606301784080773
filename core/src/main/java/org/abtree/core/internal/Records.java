package org.abtree.core.internal;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Is {@link Contents} for a record, which Kryo 4 cannot carry: a version, then its components. */
final class Records {
  private static final int FORMAT = 1;

  private Records() {}

  static void write(Object record, Contents.Sink sink)
      throws IOException, ReflectiveOperationException {
    sink.number(FORMAT);
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      Method accessor = component.getAccessor();
      accessor.setAccessible(true);
      Object part = accessor.invoke(record);
      if (part instanceof Comparator) {
        sink.function(part);
      } else {
        sink.object(part);
      }
    }
  }

  static Object read(Class<?> type, Contents.Source source)
      throws IOException, ReflectiveOperationException {
    long format = source.number();
    if (format != FORMAT) {
      throw new InvalidObjectException("unknown format version " + format + " of a " + type);
    }
    Class<?>[] types =
        Arrays.stream(type.getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    @Nullable Object[] components = new Object[types.length];
    for (int i = 0; i < components.length; i++) {
      components[i] = source.object();
    }
    Constructor<?> constructor = type.getDeclaredConstructor(types);
    constructor.setAccessible(true);
    return constructor.newInstance(components);
  }
}
