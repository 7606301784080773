package org.abtree.augment.stored;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.CollectionSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import com.esotericsoftware.kryo.serializers.MapSerializer;
import com.google.common.base.Throwables;
import com.google.common.io.Resources;
import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.interval.LongIntervalIndex;
import org.abtree.augment.rank.LongOrderStatisticTree;
import org.abtree.augment.rank.OrderStatisticMap;
import org.abtree.augment.rank.OrderStatisticSet;
import org.abtree.augment.stored.Samples.Sample;
import org.abtree.augment.testing.Key;
import org.abtree.augment.testing.Subject;
import org.abtree.core.PackedOrder;
import org.abtree.core.PairOrder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.objenesis.strategy.InstantiatorStrategy;
import org.objenesis.strategy.StdInstantiatorStrategy;

/** The build runs this twice, with Kryo 5 and with Kryo 4. Nothing is registered. */
class KryoTest {
  private static final int VERSION = Integer.getInteger("abtree.kryo", 5);

  /** Is not serializable. */
  public static final class Holder {
    Object anything;
    OrderStatisticSet<String> set;
    OrderStatisticMap<String, Long> map;
    OrderStatisticMap<String, Long> noMap;
    LongOrderStatisticTree longs;
    LongOrderStatisticTree noLongs;
    int last = 7;
  }

  /** Is not serializable. */
  public static final class ByLength implements Comparator<String> {
    @Override
    public int compare(String left, String right) {
      return left.length() - right.length();
    }
  }

  static Kryo kryo(boolean references, boolean fallback) {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    kryo.setReferences(references);
    try {
      if (fallback) {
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

  private static List<Kryo> kryos() {
    return List.of(kryo(true, true), kryo(true, false), kryo(false, true), kryo(false, false));
  }

  private static byte[] write(Kryo kryo, Object object) {
    Output out = new Output(64, -1);
    kryo.writeClassAndObject(out, object);
    return out.toBytes();
  }

  /** A small buffer makes the input drop bytes as soon as they are read. */
  private static Object read(Kryo kryo, byte[] bytes) {
    Input in = new Input(new ByteArrayInputStream(bytes), 16);
    Object read = kryo.readClassAndObject(in);
    assertEquals(bytes.length, in.total());
    return read;
  }

  @SuppressWarnings("unchecked")
  static <T> T trip(Kryo kryo, T object) {
    return (T) read(kryo, write(kryo, object));
  }

  @Test
  void theVersionIsTheOneThatIsMeant() {
    boolean isFour =
        Arrays.stream(Kryo.class.getClasses())
            .anyMatch(type -> type.getSimpleName().equals("DefaultInstantiatorStrategy"));
    assertEquals(VERSION == 4, isFour);
  }

  @ParameterizedTest
  @MethodSource("org.abtree.augment.stored.Samples#everything")
  void everyClassTravelsAsTheRootAsAFieldAndAsACopy(Sample<?> sample) {
    String expected = sample.describe(sample.object());
    Holder holder = new Holder();
    holder.anything = sample.object();
    for (Kryo kryo : kryos()) {
      assertEquals(expected, sample.describe(trip(kryo, sample.object())));
      assertEquals(expected, sample.describe(trip(kryo, holder).anything));
      assertEquals(expected, sample.describe(kryo.copy(sample.object())));
    }
  }

  @ParameterizedTest
  @MethodSource("org.abtree.augment.testing.Subject#all")
  void whatArrivesCanBeChanged(Subject<?> subject) {
    Kryo kryo = kryo(true, false);
    kryo.register(Key.class, new JavaSerializer()).getSerializer().setImmutable(true);
    IntStream.range(0, 500).forEach(i -> subject.add(new Key(i)));
    for (Object twin : List.of(trip(kryo, subject.structure()), kryo.copy(subject.structure()))) {
      subject.with(twin).remove(new Key(77));
      subject.with(twin).add(new Key(777));
      assertEquals(500, subject.with(twin).count(0, 999));
      assertEquals(499, subject.with(twin).count(0, 500));
    }
    assertEquals(500, subject.count(0, 500));
  }

  private static Holder filled(int size) {
    Holder holder = new Holder();
    holder.set = new OrderStatisticSet<>();
    holder.map = new OrderStatisticMap<>();
    for (long i = 0; i < size; i++) {
      holder.set.add("k" + i);
      holder.map.put("k" + i, i == 1 ? null : i);
    }
    return holder;
  }

  private static void assertSameFields(Holder expected, Holder actual) {
    assertEquals(
        Arrays.asList(expected.set, expected.map, null, "" + expected.longs, null, 7),
        Arrays.asList(
            actual.set, actual.map, actual.noMap, "" + actual.longs, actual.noLongs, actual.last));
  }

  @Test
  void fieldsOfTheVeryTypeTravel() {
    Holder holder = filled(3);
    holder.longs = LongOrderStatisticTree.of(0, 10, 20);
    kryos().forEach(kryo -> assertSameFields(holder, trip(kryo, holder)));
  }

  @Test
  void ordersTravelOrThrow() {
    List<Comparator<String>> orders =
        List.of(
            String.CASE_INSENSITIVE_ORDER,
            String.CASE_INSENSITIVE_ORDER.reversed(),
            new ByLength(),
            (Comparator<String> & Serializable) String::compareToIgnoreCase);
    for (Kryo kryo : kryos()) {
      for (Comparator<String> order : orders) {
        OrderStatisticMap<String, Integer> map = new OrderStatisticMap<>(order);
        map.putAll(Map.of("aa", 1, "B", 2));
        assertEquals(2, trip(kryo, map).get("b"));
      }
      var pairs = new PairOrder<>(PackedOrder.longs(), String.CASE_INSENSITIVE_ORDER);
      assertEquals(pairs, trip(kryo, pairs));
      assertEquals(PackedOrder.ints().reversed(), trip(kryo, PackedOrder.ints().reversed()));
      OrderStatisticSet<String> lambda =
          new OrderStatisticSet<>(Comparator.comparing(String::length));
      assertRefused("cannot travel", () -> write(kryo, lambda));
      assertSame(lambda.comparator(), kryo.copy(lambda).comparator());
    }
  }

  private static void assertRefused(String cause, Runnable call) {
    String trace = Throwables.getStackTraceAsString(assertThrows(KryoException.class, call::run));
    assertTrue(trace.contains(cause), trace);
  }

  @Test
  void valuesGoThroughKryoAndMayReferBack() {
    LongIntervalIndex<Holder> index = LongIntervalIndex.closed();
    Holder value = new Holder();
    value.anything = index;
    index.add(1, 2, value);
    index.add(3, 4, null);
    Kryo kryo = kryo(true, false);
    for (LongIntervalIndex<Holder> twin : List.of(trip(kryo, index), kryo.copy(index))) {
      assertNotSame(value, twin.containing(1).get(0).value());
      assertSame(twin, twin.containing(1).get(0).value().anything);
      assertNull(twin.containing(3).get(0).value());
    }
  }

  @Test
  void damageAndHollowBytesAreRefused() {
    Kryo kryo = kryo(false, false);
    for (Object object : List.of(LongOrderStatisticTree.of(1, 2), new Box(1, 2, 3, 4))) {
      byte[] good = write(kryo, object);
      int mark = Bytes.indexOf(good, new byte[] {(byte) 0x80, 0, (byte) 0xAB});
      byte[] later = good.clone();
      later[mark + 8] = 2 * 9;
      assertRefused("unknown format version 9", () -> read(kryo, later));
      for (int length = mark; length < good.length; length++) {
        byte[] cut = Arrays.copyOf(good, length);
        assertThrows(KryoException.class, () -> read(kryo, cut));
      }
    }
    assertRefused(
        "without its contents",
        () -> kryo.readObject(new Input(new byte[9]), LongOrderStatisticTree.class));
  }

  /** Sizes around 128 start like the mark. */
  @Test
  void whatKryosOwnSerializersWroteStillOpens() {
    for (boolean references : new boolean[] {true, false}) {
      for (int size : new int[] {0, 1, 63, 127, 128, 300}) {
        Kryo legacy =
            new Kryo() {
              @Override
              @SuppressWarnings("rawtypes")
              public Serializer getDefaultSerializer(Class type) {
                if (type == OrderStatisticSet.class) {
                  return new CollectionSerializer<>();
                }
                return type == OrderStatisticMap.class
                    ? new MapSerializer<>()
                    : super.getDefaultSerializer(type);
              }
            };
        legacy.setRegistrationRequired(false);
        legacy.setReferences(references);
        Holder holder = filled(size);
        assertSameFields(holder, (Holder) read(kryo(references, false), write(legacy, holder)));
      }
    }
  }

  /** The first files were written by release 1.0.0, and none is ever written again. */
  @Test
  void theCommittedFilesOpen() throws Exception {
    Holder holder = filled(200);
    List<Object> released = new ArrayList<>(List.of(holder.set, holder.map));
    if (VERSION == 5) {
      released.add(new Box(1, 2, 3, 4));
    }
    assertEquals(released, read(kryo(true, false), file("release-1.0.0")));
    List<?> read = (List<?>) read(kryo(true, false), file("format-2"));
    List<Sample<?>> samples = Samples.everything();
    for (int i = 0; i < read.size(); i++) {
      assertEquals(
          samples.get(i).describe(samples.get(i).object()), samples.get(i).describe(read.get(i)));
    }
    assertEquals(27, read.size());
  }

  private static byte[] file(String name) throws Exception {
    return Resources.toByteArray(Resources.getResource("kryo-" + VERSION + "/" + name + ".bin"));
  }
}
