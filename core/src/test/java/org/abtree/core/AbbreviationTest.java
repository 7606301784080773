package org.abtree.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Lists;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.chrono.ChronoLocalDate;
import java.time.chrono.ChronoLocalDateTime;
import java.time.chrono.ChronoZonedDateTime;
import java.time.chrono.ThaiBuddhistChronology;
import java.time.chrono.ThaiBuddhistDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Words must follow the order of their keys, and must tell most keys apart to be of any use. */
class AbbreviationTest {
  private static final List<Instant> TIMES =
      List.of(
          Instant.ofEpochSecond(-9_000_000_000L),
          Instant.ofEpochSecond(-1, 999_999_999),
          Instant.EPOCH,
          Instant.ofEpochSecond(0, 1),
          Instant.ofEpochSecond(1_800_000_000),
          Instant.ofEpochSecond(1_800_000_000, 7),
          Instant.ofEpochSecond(9_000_000_000L));

  private static <K extends Comparable<? super K>> void assertWordsRise(List<K> keys) {
    AbbreviatedOrder<K> order = AbbreviatedOrder.natural();
    for (int i = 1; i < keys.size(); i++) {
      assertTrue(order.compare(keys.get(i - 1), keys.get(i)) < 0, "at " + keys.get(i));
      assertTrue(
          order.abbreviate(keys.get(i - 1)) < order.abbreviate(keys.get(i)), "at " + keys.get(i));
    }
  }

  private static <K> AbTree<K, Integer> treeOf(Comparator<? super K> order, List<K> keys) {
    AbTree<K, Integer> tree = new AbTree<>(order, Balance.degree(4, 16), List.of());
    keys.forEach(key -> tree.insert(key, 0));
    tree.checkInvariants();
    return tree;
  }

  @Test
  void timesDifferToTheNanosecond() {
    ZoneOffset zone = ZoneOffset.ofHours(2);
    assertWordsRise(TIMES);
    assertWordsRise(TIMES.stream().map(time -> Duration.between(Instant.EPOCH, time)).toList());
    assertWordsRise(TIMES.stream().map(time -> time.atOffset(zone)).toList());
    assertWordsRise(TIMES.stream().map(time -> time.atZone(zone)).toList());
    assertWordsRise(TIMES.stream().map(time -> LocalDateTime.ofInstant(time, zone)).toList());
    assertWordsRise(
        TIMES.stream()
            .map(time -> ThaiBuddhistChronology.INSTANCE.zonedDateTime(time, zone))
            .toList());
    assertWordsRise(
        List.of(
            LocalDate.ofEpochDay(1),
            ThaiBuddhistDate.from(LocalDate.ofEpochDay(2)),
            LocalDate.ofEpochDay(3)));
  }

  @Test
  void stringsDifferInTheirFirstEightBytes() {
    assertWordsRise(
        List.of(
            "",
            "a",
            "aaaaaaaa",
            "aaaaaaab",
            "ab",
            "b",
            "\u00fe",
            "\u00ff",
            "\u00ffz",
            "\u0100",
            "\u0100a",
            "\u0100\u4e00",
            "\u0100\u4e01",
            "\u4e00",
            "\uffff"));
    AbbreviatedOrder<String> order = AbbreviatedOrder.natural();
    assertEquals(order.abbreviate("aaaaaaaa"), order.abbreviate("aaaaaaaaz"));
  }

  @Test
  void aNodeLeavesOutThePrefixThatItsStringsShare() {
    List<String> paths = IntStream.range(0, 10).mapToObj(i -> "/var/lib/data/" + i).toList();
    for (List<String> keys : List.of(paths, Lists.reverse(paths), paths.subList(0, 2))) {
      AbTree<String, Integer> tree = treeOf(Comparator.<String>naturalOrder(), keys);
      assertEquals("/var/lib/data/".length(), tree.root.prefix);
      assertEquals(0, tree.rank("/var/lib/a", false));
      assertEquals(keys.size(), tree.rank("/var/lib/z", false));
      tree.insert("/var/log", 0);
      assertEquals("/var/l".length(), tree.root.prefix);
      tree.checkInvariants();
    }
    assertEquals(
        0, treeOf(Comparator.<String>naturalOrder(), List.of("ab", "ad", "ac")).root.prefix);
  }

  @Test
  void stringsKeepTheirOrderThroughSplitsAndFuses() {
    List<String> keys = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      keys.add("group " + i / 30 + " has the member " + i % 30);
    }
    Collections.shuffle(keys, new Random(1));
    for (Comparator<String> order :
        List.of(Comparator.<String>naturalOrder(), Comparator.<String>reverseOrder())) {
      AbTree<String, Integer> tree = treeOf(order, keys);
      List<String> sorted = new ArrayList<>(keys);
      sorted.sort(order);
      for (String key : keys) {
        assertEquals(sorted.indexOf(key), tree.rank(key, false));
        sorted.remove(tree.remove(key).getKey());
        tree.checkInvariants();
      }
    }
  }

  @Test
  void aNodeWithKeysOfTwoClassesComparesThem() {
    List<ChronoLocalDate> days = new ArrayList<>();
    for (int day = 0; day < 100; day++) {
      LocalDate date = LocalDate.ofEpochDay(day);
      days.add(day % 40 == 9 ? ThaiBuddhistDate.from(date) : date);
    }
    var tree = treeOf(Comparator.<ChronoLocalDate>naturalOrder(), days);
    for (int left = days.size(); left > 0; left--) {
      assertEquals(left - 1, tree.rank(days.get(left - 1), false));
      tree.removeAt(left - 1);
      tree.checkInvariants();
    }
  }

  @Test
  @SuppressWarnings("unchecked") // The test passes keys of the wrong class.
  void aKeyOfAnotherClassFailsAsItWouldWithoutWords() {
    Comparator<Object> natural = (Comparator<Object>) (Comparator<?>) Comparator.naturalOrder();
    AbTree<Object, Integer> tree = treeOf(natural, List.of(1L, 2L, 3L));
    assertThrows(ClassCastException.class, () -> tree.rank("2", false));
    assertThrows(ClassCastException.class, () -> tree.insert("4", 0));
    assertThrows(NullPointerException.class, () -> tree.insert(null, 0));
  }

  @Test
  void anExactWordSparesTheLookAtTheKey() {
    AbTree<Long, Integer> tree = treeOf(Comparator.<Long>naturalOrder(), List.of(1L, 2L, 3L));
    tree.root.setObject(1, "not comparable with a long");
    assertEquals(1, tree.rank(2L, false));
    assertTrue(tree.contains(2L, 0));
    assertFalse(tree.contains(2L, 1));
  }

  /** Returns an object of a class that nothing has met yet, which behaves as {@code model}. */
  private static <T> T ofANewClass(Class<T> type, T model) {
    return type.cast(
        Proxy.newProxyInstance(
            new ClassLoader() {},
            new Class<?>[] {type},
            (self, method, args) -> method.invoke(model, args)));
  }

  @Test
  @SuppressWarnings("unchecked") // A class literal has no type arguments.
  void theDatesOfAUsersChronologyGetTheWordsOfTheJdks() {
    ZonedDateTime time = Instant.ofEpochSecond(1_800_000_000, 7).atZone(ZoneOffset.ofHours(2));
    var order = (AbbreviatedOrder<Object>) (AbbreviatedOrder<?>) AbbreviatedOrder.<String>natural();
    assertEquals(
        order.abbreviate(time.toLocalDate()),
        order.abbreviate(ofANewClass(ChronoLocalDate.class, time.toLocalDate())));
    assertEquals(
        order.abbreviate(time.toLocalDateTime()),
        order.abbreviate(ofANewClass(ChronoLocalDateTime.class, time.toLocalDateTime())));
    assertEquals(
        order.abbreviate(time), order.abbreviate(ofANewClass(ChronoZonedDateTime.class, time)));
    assertEquals(0, order.abbreviate(ofANewClass(Comparable.class, time)));
  }

  @Test
  void aFuseMendsTheWordsWhicheverSideLeftOutAPrefix() {
    List<String> plain = List.of("m", "n");
    for (String prefix : List.of("a long prefix ", "yet another prefix ")) {
      var one = treeOf(Comparator.<String>naturalOrder(), List.of(prefix + 1, prefix + 2));
      var other = treeOf(Comparator.<String>naturalOrder(), plain);
      boolean isFirst = prefix.startsWith("a");
      Node<String, Integer> fused = isFirst ? one.root : other.root;
      Rebalancer.append(fused, isFirst ? other.root : one.root);
      assertEquals(0, fused.prefix);
      assertTrue(fused.layout.keys.isValid(fused), prefix);
    }
  }

  @Test
  void aFuseOfKeysOfTwoClassesDropsTheWords() {
    Comparator<ChronoLocalDate> order = Comparator.naturalOrder();
    var tree = treeOf(order, List.<ChronoLocalDate>of(LocalDate.ofEpochDay(1)));
    var later = List.<ChronoLocalDate>of(ThaiBuddhistDate.from(LocalDate.ofEpochDay(2)));
    Rebalancer.append(tree.root, treeOf(order, later).root);
    assertEquals(Abbreviation.NONE, tree.root.abbreviation);
    assertEquals(2, tree.rank(LocalDate.ofEpochDay(3), false));
  }
}
