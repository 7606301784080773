package org.abtree.augment.rank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.BoundType;
import com.google.common.collect.Maps;
import com.google.common.primitives.Bytes;
import com.google.common.primitives.Ints;
import com.google.common.testing.SerializableTester;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.abtree.augment.internal.serial.Stored;
import org.abtree.core.PackedOrder;
import org.abtree.testing.Streams;
import org.junit.jupiter.api.Test;

class RankSerializationTest {
  /** An element that knows the collection that holds it. */
  private static final class Member implements Serializable {
    private static final long serialVersionUID = 1;

    final String name;

    @SuppressWarnings("serial")
    Object holder;

    Member(String name) {
      this.name = name;
    }
  }

  private enum ByName implements Comparator<Member> {
    INSTANCE;

    @Override
    public int compare(Member left, Member right) {
      return left.name.compareTo(right.name);
    }
  }

  /** Writes {@code structure} with the objects in it exchanged as {@code forgery} says. */
  private static byte[] write(Object structure, UnaryOperator<Object> forgery) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out =
        new ObjectOutputStream(bytes) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object object) {
            return forgery.apply(object);
          }
        }) {
      out.writeObject(structure);
    }
    return bytes.toByteArray();
  }

  private static void assertRefused(String reason, byte[] bytes) {
    Streams.assertRefused(bytes, reason);
  }

  private static List<Object> viewsOfBToD() {
    List<String> keys = List.of("a", "b", "c", "d", "z");
    return List.of(
        new OrderStatisticSet<>(keys).subSet("aa", "e"),
        new OrderStatisticMap<>(Maps.toMap(keys, String::length)).subMap("aa", "e").descendingMap(),
        OrderStatisticMultiset.create(keys)
            .subMultiset("aa", BoundType.CLOSED, "e", BoundType.OPEN));
  }

  @Test
  void refusesInconsistentKeys() throws IOException {
    Map<Object, String> reasons =
        Map.of(
            "ab",
            "ab follows b",
            "b",
            "duplicate key b",
            "e",
            "e is outside the view's range [aa, e)",
            7,
            "ClassCastException");
    for (Object view : viewsOfBToD()) {
      for (Map.Entry<Object, String> forged : reasons.entrySet()) {
        assertRefused(
            forged.getValue(),
            write(view, object -> "c".equals(object) ? forged.getKey() : object));
      }
      assertRefused(
          "only through its proxy",
          write(view, object -> object instanceof Stored ? "no proxy" : object));
    }
    assertRefused(
        "reversed bounds",
        write(viewsOfBToD().get(0), object -> "aa".equals(object) ? "f" : object));
  }

  @Test
  void refusesCountsThatAreNotPositive() throws IOException {
    OrderStatisticMultiset<String> multiset = OrderStatisticMultiset.create();
    multiset.add("a", 0x12345678);
    for (int count : new int[] {0, -1}) {
      byte[] bytes = write(multiset, object -> object);
      int at = Bytes.indexOf(bytes, Ints.toByteArray(0x12345678));
      System.arraycopy(Ints.toByteArray(count), 0, bytes, at, Integer.BYTES);
      assertRefused("count " + count + " is not positive", bytes);
    }
  }

  @Test
  void aViewKeepsItsBoundsAndDirectionButNoOtherItems() throws IOException {
    for (Object view : viewsOfBToD()) {
      assertEquals(view.toString(), SerializableTester.reserializeAndAssert(view).toString());
      Set<Object> written = new HashSet<>();
      write(
          view,
          object -> {
            written.add(String.valueOf(object));
            return object;
          });
      assertTrue(written.contains("d"));
      assertFalse(written.contains("a") || written.contains("z"));
    }
    OrderStatisticSet<Integer> set =
        SerializableTester.reserialize(
            new OrderStatisticSet<>(List.of(1, 5)).subSet(1, false, 5, true));
    assertThrows(IllegalArgumentException.class, () -> set.add(1));
    assertThrows(IllegalArgumentException.class, () -> set.add(6));
    assertNull(set.comparator());
  }

  @Test
  void aLargeCollectionComesBackWhole() {
    OrderStatisticMap<Long, Long> map = new OrderStatisticMap<>(PackedOrder.longs());
    LongStream.range(0, 20_000).forEach(key -> map.put(key, -key));
    OrderStatisticMap<Long, Long> read = SerializableTester.reserializeAndAssert(map);
    read.checkInvariants();
    assertEquals(PackedOrder.longs(), read.comparator());
  }

  @Test
  void anItemMayReferBackToItsCollection() {
    for (Collection<Member> members :
        List.of(
            new OrderStatisticSet<>(ByName.INSTANCE),
            OrderStatisticMultiset.create(ByName.INSTANCE))) {
      Member member = new Member("a");
      member.holder = members;
      members.add(member);
      Collection<Member> read = SerializableTester.reserialize(members);
      assertSame(read, read.iterator().next().holder);
    }
    OrderStatisticMap<String, Object> map = new OrderStatisticMap<>();
    map.put("self", map);
    Map<String, Object> read = SerializableTester.reserialize(map);
    assertSame(read, read.get("self"));
  }

  @Test
  void aKeyMayBeTheRootOfItsCycle() {
    OrderStatisticSet<Member> members = new OrderStatisticSet<>(ByName.INSTANCE);
    Member member = new Member("b");
    member.holder = members;
    members.addAll(List.of(new Member("a"), member, new Member("c")));
    Member read = SerializableTester.reserialize(member);
    OrderStatisticSet<?> readMembers = (OrderStatisticSet<?>) read.holder;
    readMembers.checkInvariants();
    assertSame(read, readMembers.select(1));
    assertTrue(readMembers.contains(read));
  }
}
