package org.abtree.core.internal.legacy;

import static com.google.common.base.Preconditions.checkState;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Registration;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.util.DefaultClassResolver;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.abtree.core.AbTree;
import org.abtree.core.Annotation;
import org.abtree.core.Balance;
import org.abtree.core.Node;
import org.abtree.core.PackedOrder;
import org.abtree.core.Pair;

/**
 * The fields that a tree and its parts had in release 1.0.0, for Kryo to fill. Their names are
 * frozen, and so is whether their types are final.
 */
@SuppressWarnings("NullAway") // Kryo sets the fields.
final class FirstTree {
  FirstLayout layout;
  FirstNode root;
  FirstOwner owner;
  Throwable failure;
  int modCount;
  int version;
  boolean inHook;

  static final class FirstLayout {
    Comparator<Object> comparator;
    FirstBalance balance;
    Annotation<Object, Object, ?>[] annotations;
    FirstPart first;
    FirstPart second;
    FirstNode emptyRoot;
  }

  static final class FirstBalance {
    int a;
    int b;
    boolean byWeight;
    long[] least;
    long[] most;
  }

  static final class FirstPart {
    Comparator<?> order;
    PackedOrder<?> packing;

    Object get(Object column, int i) {
      return column instanceof long[] packed ? packing.unpack(packed[i]) : ((Object[]) column)[i];
    }
  }

  static final class FirstOwner {
    boolean open;
  }

  static final class FirstNode {
    FirstLayout layout;
    FirstOwner owner;
    Object keys;
    Object seconds;
    Object[] contents;
    Object[] leafColumns;
    int[] offsets;
    Object firstState;
    Object[] otherStates;
    int size;
    int height;
    int weight;

    void addItemsTo(List<Map.Entry<Object, Object>> items) {
      for (int i = 0; i < size; i++) {
        Object content = contents == null ? null : contents[i];
        if (height > 1) {
          ((FirstNode) content).addItemsTo(items);
        } else {
          Object first = layout.first.get(keys, i);
          Object key = seconds == null ? first : new Pair<>(first, layout.second.get(seconds, i));
          items.add(Maps.immutableEntry(key, content));
        }
      }
    }
  }

  /** Reads the fields of one of these classes where the bytes name another. */
  private static final class ReadAs extends Serializer<Object> {
    private final Class<?> standIn;

    ReadAs(Class<?> standIn) {
      this.standIn = standIn;
    }

    @Override
    @SuppressWarnings("unchecked") // The serializer is that of the class.
    public Object read(Kryo kryo, Input in, Class<?> named) {
      return kryo.getSerializer(standIn).read(kryo, in, standIn);
    }

    @Override
    public void write(Kryo kryo, Output out, Object node) {
      throw new KryoException("a node cannot travel without its tree");
    }
  }

  /** Returns a tree with the same order, balance, annotations and items. */
  static AbTree<Object, Object> read(Kryo kryo, Input in) {

    for (Class<?> standIn : FirstTree.class.getNestMembers()) {
      if (kryo.getClassResolver().getRegistration(standIn) == null && standIn != ReadAs.class) {
        kryo.getClassResolver().registerImplicit(standIn);
      }
    }
    Registration nodes = kryo.getClassResolver().getRegistration(Node.class);
    if (nodes == null) {
      kryo.getClassResolver()
          .register(
              new Registration(Node.class, new ReadAs(FirstNode.class), DefaultClassResolver.NAME));
    } else {
      nodes.setSerializer(new ReadAs(FirstNode.class));
    }
    // The caller has taken the reference. Kryo expects none before an Integer.
    Class<?> unreferenced = Integer.class;
    try {
      checkState(kryo.getReferences(), "references are off");
      return ((FirstTree) kryo.readObject(in, unreferenced, new ReadAs(FirstTree.class))).rebuilt();
    } catch (RuntimeException e) {
      throw new KryoException(
          "these bytes hold no AbTree that can be read with these settings; if release 1.0.0 wrote them, read them with it, and carry the tree over by Java serialization",
          e);
    }
  }

  private AbTree<Object, Object> rebuilt() {
    FirstBalance old = layout.balance;
    Balance balance = old.byWeight ? Balance.weight(old.a, old.b) : Balance.degree(old.a, old.b);
    AbTree<Object, Object> tree =
        new AbTree<>(layout.comparator, balance, List.of(layout.annotations));
    List<Map.Entry<Object, Object>> items = new ArrayList<>();
    root.addItemsTo(items);
    tree.load(items.iterator());
    return tree;
  }
}
