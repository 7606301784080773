package org.abtree.augment.sequence;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.google.common.collect.ForwardingList;
import java.util.List;
import org.abtree.core.internal.KryoContents;
import org.abtree.core.internal.RelocatedKryo;
import org.jspecify.annotations.Nullable;

/** The JDK's view of part of a list, under a name that Kryo refuses when it is written. */
@DefaultSerializer(KryoContents.class)
@com.esotericsoftware.kryo.kryo5.DefaultSerializer(serializerFactory = RelocatedKryo.class)
final class SubList<E extends @Nullable Object> extends ForwardingList<E> {
  private final List<E> part;

  SubList(List<E> part) {
    this.part = part;
  }

  @Override
  protected List<E> delegate() {
    return part;
  }

  @Override
  public List<E> subList(int from, int to) {
    return new SubList<>(part.subList(from, to));
  }
}
