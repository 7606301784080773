package org.abtree.augment.stored;

import static org.abtree.augment.stored.KryoTest.assertRefused;
import static org.abtree.augment.stored.Kryos.knowing;
import static org.abtree.augment.stored.Kryos.kryo;
import static org.abtree.augment.stored.Kryos.kryos;
import static org.abtree.augment.stored.Kryos.read;
import static org.abtree.augment.stored.Kryos.trip;
import static org.abtree.augment.stored.Kryos.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.CompatibleFieldSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.abtree.augment.rank.OrderStatisticMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each setting of Kryo does to our map what it does to a {@link TreeMap}. */
class KryoSettingsTest {
  enum Kind {
    JDK,
    OURS;

    NavigableMap<String, Object> map(Comparator<String> order) {
      NavigableMap<String, Object> map =
          this == JDK ? new TreeMap<>(order) : new OrderStatisticMap<>(order);
      map.putAll(Map.of("a", -1, "b", 300L));
      return map;
    }

    Class<?> type() {
      return map(null).getClass();
    }
  }

  static final class ByTable implements Comparator<String>, Serializable {
    private static final long serialVersionUID = 1;
    HashMap<String, Integer> table = new HashMap<>(Map.of("a", 2, "b", 1));

    @Override
    public int compare(String left, String right) {
      return table.get(left).compareTo(table.get(right));
    }
  }

  /** Writes nothing but a count of its calls. */
  static final class Counted extends Serializer<Object> {
    final Object result;
    int calls;

    Counted(Object result) {
      this.result = result;
    }

    @Override
    public void write(Kryo kryo, Output out, Object object) {
      out.writeByte(calls++);
    }

    @Override
    public Object read(Kryo kryo, Input in, Class<?> type) {
      assertEquals(calls++ - 1, in.readByte());
      return result;
    }

    @Override
    public Object copy(Kryo kryo, Object original) {
      return result;
    }
  }

  @ParameterizedTest
  @EnumSource
  void theMapAndItsComparatorAreAllThatIsRegistered(Kind kind) {
    Kryo kryo = knowing(kind.type(), ByTable.class, HashMap.class);
    assertEquals("{b=300, a=-1}", "" + trip(kryo, kind.map(new ByTable())));
    assertEquals("{a=-1, b=300}", "" + trip(knowing(kind.type()), kind.map(null)));
  }

  @ParameterizedTest
  @EnumSource
  void anUnregisteredComparatorIsRefusedBothWays(Kind kind) {
    for (Comparator<String> order :
        List.of(
            new ByTable(),
            new KryoTest.ByLength(),
            Collections.<String>reverseOrder(),
            (Comparator<String> & Serializable) String::compareTo)) {
      Kryo kryo = knowing(kind.type(), HashMap.class, byte[].class);
      assertRefused("not registered", () -> write(kryo, kind.map(order)));
    }
    Kryo lax = knowing(kind.type(), HashMap.class);
    lax.setRegistrationRequired(false);
    byte[] bytes = write(lax, kind.map(new ByTable()));
    assertRefused("not registered", () -> read(knowing(kind.type(), HashMap.class), bytes));
  }

  /** Returns a table, then 100 maps whose comparators read it. */
  private static List<Object> owner(Kind kind) {
    HashMap<String, Integer> table = new ByTable().table;
    IntStream.range(0, 5000).forEach(i -> table.put("k" + i, i));
    List<Object> owner = new ArrayList<>(List.of(table));
    for (int i = 0; i < 100; i++) {
      ByTable order = new ByTable();
      order.table = table;
      owner.add(kind.map(order));
    }
    return owner;
  }

  @ParameterizedTest
  @EnumSource
  void aTableStaysShared(Kind kind) {
    List<Object> back = trip(kryo(true, false), owner(kind));
    for (Object map : back.subList(1, 101)) {
      assertSame(back.get(0), ((ByTable) ((NavigableMap<?, ?>) map).comparator()).table);
    }
  }

  @Test
  void aSharedTableIsWrittenOnce() {
    int ours = write(kryo(true, false), owner(Kind.OURS)).length;
    int jdk = write(kryo(true, false), owner(Kind.JDK)).length;
    assertTrue(ours < jdk + 100 * 30, ours + " against " + jdk);
  }

  @ParameterizedTest
  @EnumSource
  void aValueThatIsAComparatorIsAValue(Kind kind) {
    ByTable value = new ByTable();
    NavigableMap<String, Object> map = kind.map(new ByTable());
    map.putAll(Map.of("a", value, "b", new Object[] {value}));
    Kryo kryo = kryo(true, false);
    for (NavigableMap<String, Object> twin : List.of(trip(kryo, map), kryo.copy(map))) {
      assertNotSame(value, twin.get("a"));
      assertSame(twin.get("a"), ((Object[]) twin.get("b"))[0]);
    }
    assertSame(map.comparator(), kryo.copy(map).comparator());
  }

  @ParameterizedTest
  @EnumSource
  void numbersMayHaveAFixedWidth(Kind kind) {
    for (Kryo kryo : kryos()) {
      Output out = Kryos.output(true);
      kryo.writeClassAndObject(out, kind.map(new ByTable()));
      Input in = Kryos.input(out.toBytes(), 16, true);
      assertEquals("{b=300, a=-1}", "" + Kryos.readAll(kryo, in, out.position()));
    }
  }

  @ParameterizedTest
  @EnumSource
  void theUsersSerializerOfTheMapComesFirst(Kind kind) {
    for (Class<?> type : List.of(kind.type(), NavigableMap.class)) {
      for (Kryo kryo : kryos()) {
        Counted own = new Counted(kind.map(null));
        kryo.addDefaultSerializer(type, own);
        assertSame(own.result, trip(kryo, kind.map(new ByTable())));
        assertEquals(2, own.calls);
        assertSame(own.result, kryo.copy(kind.map(null)));
      }
    }
    Kryo kryo = knowing();
    kryo.addDefaultSerializer(kind.type(), JavaSerializer.class);
    kryo.register(kind.type());
    assertEquals("{b=300, a=-1}", "" + trip(kryo, kind.map(new ByTable())));
  }

  @ParameterizedTest
  @EnumSource
  void theUsersSerializerOfTheComparatorComesFirst(Kind kind) {
    for (Comparator<String> order : List.of(new ByTable(), String.CASE_INSENSITIVE_ORDER)) {
      Kryo kryo = knowing(kind.type());
      Counted own = new Counted(order);
      kryo.register(order.getClass(), own);
      assertSame(order, trip(kryo, kind.map(order)).comparator());
      assertEquals(2, own.calls);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anotherSerializerOfFieldsMayBeTheDefault(Kind kind) {
    for (Kryo kryo : kryos()) {
      kryo.setDefaultSerializer(CompatibleFieldSerializer.class);
      assertEquals("{b=300, a=-1}", "" + trip(kryo, kind.map(new ByTable())));
    }
  }
}
