package org.abtree.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.LocalDate;
import java.util.List;
import org.abtree.testing.Streams;
import org.junit.jupiter.api.Test;

class PackedOrderTest {
  @Test
  void aStoredOrderNeedsBothFunctions() {
    byte[] good = Streams.write(PackedOrder.ints());
    for (String field : List.of("pack", "unpack")) {
      byte[] name = field.getBytes(UTF_8);
      Streams.assertRefused(Streams.replace(good, name, new byte[] {'x'}), "function is missing");
    }
  }

  @SafeVarargs
  private static <K> void assertAscending(PackedOrder<K> order, K... keys) {
    for (int i = 0; i < keys.length; i++) {
      assertEquals(keys[i], order.unpack(order.pack(keys[i])));
      assertEquals(keys[i], order.reversed().unpack(order.reversed().pack(keys[i])));
      for (int j = 0; j < keys.length; j++) {
        assertEquals(Integer.compare(i, j), order.compare(keys[i], keys[j]));
        assertEquals(Integer.compare(j, i), order.reversed().compare(keys[i], keys[j]));
      }
    }
    assertThrows(NullPointerException.class, () -> order.pack(null));
  }

  @Test
  void keepsOrderAndValue() {
    assertAscending(PackedOrder.longs(), Long.MIN_VALUE, -1L, 0L, Long.MAX_VALUE);
    assertAscending(PackedOrder.ints(), Integer.MIN_VALUE, -1, 0, Integer.MAX_VALUE);
    assertAscending(
        PackedOrder.doubles(),
        Double.NEGATIVE_INFINITY,
        -2.0,
        -Double.MIN_VALUE,
        -0.0,
        0.0,
        1.5,
        Double.POSITIVE_INFINITY,
        Double.NaN);
    assertAscending(
        PackedOrder.of(LocalDate::toEpochDay, LocalDate::ofEpochDay),
        LocalDate.MIN,
        LocalDate.EPOCH,
        LocalDate.MAX);
  }

  @Test
  void isAValueThatSurvivesSerialization() throws Exception {
    PackedOrder<Long> longs = PackedOrder.longs();
    assertEquals(longs, longs.reversed().reversed());
    assertEquals(longs.reversed(), Streams.read(Streams.write(longs.reversed())));
    assertEquals(longs.hashCode(), Streams.read(Streams.write(longs)).hashCode());
    for (Object other : List.of(longs.reversed(), PackedOrder.ints())) {
      assertNotEquals(longs, other);
      assertNotEquals(longs.hashCode(), other.hashCode());
    }
  }
}
