package org.abtree.augment.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Drives a map and a {@link TreeMap} through the same random operations and views. */
public final class MapModel {
  private static final int KEYS = 200;

  private final Random random;

  public MapModel(Random random) {
    this.random = random;
  }

  /** Returns a key from the range in use. */
  public int key() {
    return random.nextInt(KEYS);
  }

  /** Fills an empty map, and hands {@code extraChecks} one of its views now and then. */
  public void exercise(
      NavigableMap<Integer, String> map,
      Consumer<Twins<NavigableMap<Integer, String>>> extraChecks) {
    Twins<NavigableMap<Integer, String>> whole = new Twins<>(new TreeMap<>(map.comparator()), map);
    whole.exercise(
        random,
        this::view,
        twins -> {
          update(twins);
          query(twins);
          if (random.nextInt(20) == 0) {
            bulk(twins);
            whole.check(m -> List.copyOf(m.entrySet()));
            assertEquals(
                List.copyOf(twins.model().entrySet()),
                Twins.drain(twins.actual().entrySet().spliterator(), random));
            extraChecks.accept(twins);
          }
        });
  }

  private UnaryOperator<NavigableMap<Integer, String>> view() {
    int from = key();
    int to = random.nextInt(5) == 0 ? from : key();
    boolean fromInclusive = random.nextBoolean();
    boolean toInclusive = random.nextBoolean();
    return switch (random.nextInt(4)) {
      case 0 -> m -> m.headMap(to, toInclusive);
      case 1 -> m -> m.tailMap(from, fromInclusive);
      case 2 -> m -> m.subMap(from, fromInclusive, to, toInclusive);
      default -> NavigableMap::descendingMap;
    };
  }

  private String letter() {
    return Character.toString('a' + random.nextInt(4));
  }

  private void update(Twins<NavigableMap<Integer, String>> twins) {
    int key = key();
    String letter = letter();
    String value = random.nextInt(6) == 0 ? null : letter();
    twins.check(
        switch (random.nextInt(20)) {
          case 0 -> m -> m.remove(key);
          case 1 -> m -> m.remove(key, value);
          case 2 -> m -> m.putIfAbsent(key, value);
          case 3 -> m -> m.replace(key, value);
          case 4 -> m -> m.replace(key, value, letter);
          case 5 -> m -> m.computeIfAbsent(key, k -> value);
          case 6 -> m -> m.computeIfPresent(key, (k, old) -> value);
          case 7 -> m -> m.compute(key, (k, old) -> letter.equals(old) ? null : value);
          case 8 -> m -> m.merge(key, letter, (old, given) -> old.equals(given) ? null : value);
          case 9 -> NavigableMap::pollFirstEntry;
          case 10 -> NavigableMap::pollLastEntry;
          case 11 -> m -> m.values().remove(value);
          default -> m -> m.put(key, value);
        });
  }

  private void query(Twins<NavigableMap<Integer, String>> twins) {
    int key = key();
    twins.check(
        switch (random.nextInt(5)) {
          case 0 -> m -> Arrays.asList(m.get(key), m.containsKey(key), m.size(), m.isEmpty());
          case 1 -> m -> Arrays.asList(m.lowerEntry(key), m.floorEntry(key), m.firstEntry());
          case 2 -> m -> Arrays.asList(m.higherEntry(key), m.ceilingEntry(key), m.lastEntry());
          case 3 -> m -> Arrays.asList(m.lowerKey(key), m.floorKey(key), m.firstKey());
          default -> m -> Arrays.asList(m.higherKey(key), m.ceilingKey(key), m.lastKey());
        });
  }

  private void bulk(Twins<NavigableMap<Integer, String>> twins) {
    int stride = 2 + random.nextInt(9);
    String letter = letter();
    switch (random.nextInt(12)) {
      case 0 -> twins.check(m -> Twins.thinOut(m.entrySet().iterator(), stride));
      case 1 -> twins.check(m -> Twins.thinOut(m.descendingKeySet().iterator(), stride));
      case 2 -> twins.check(m -> m.keySet().removeIf(key -> key % stride == 0));
      case 3 -> twins.check(m -> m.values().removeAll(Collections.singleton(letter)));
      case 4 -> twins.run(m -> m.replaceAll((key, old) -> key % stride == 0 ? letter : old));
      case 5 -> twins.run(Map::clear);
      default -> {
        Map<Integer, String> more = new HashMap<>();
        for (int left = 1 << random.nextInt(8); left > 0; left--) {
          more.put(key(), letter());
        }
        // The model would keep the entries that come before a refused one.
        more.keySet().removeIf(key -> !accepts(twins.model(), key));
        twins.run(m -> m.putAll(more));
      }
    }
  }

  private static boolean accepts(NavigableMap<Integer, String> view, int key) {
    try {
      return view.headMap(key, true) != null;
    } catch (IllegalArgumentException outOfRange) {
      return false;
    }
  }

  /** Checks that each way of calling back into {@code map}, which maps 1 but not 0, fails fast. */
  public static void assertCallbacksFailFast(Map<Integer, String> map) {
    Supplier<String> meddle = () -> "" + map.put(map.size() + 1000, "new");
    List<Runnable> calls =
        List.of(
            () -> map.computeIfAbsent(0, key -> meddle.get()),
            () -> map.computeIfPresent(1, (key, old) -> meddle.get()),
            () -> map.compute(1, (key, old) -> meddle.get()),
            () -> map.merge(1, "x", (old, given) -> meddle.get()),
            () -> map.forEach((key, value) -> assertNotNull(meddle.get())),
            () -> map.replaceAll((key, value) -> meddle.get()),
            () -> map.values().removeIf(value -> meddle.get().isEmpty()),
            () -> map.keySet().spliterator().tryAdvance(key -> assertNotNull(meddle.get())));
    String value = map.get(1);
    for (Runnable call : calls) {
      assertThrows(ConcurrentModificationException.class, call::run);
      assertEquals(value, map.get(1));
      assertFalse(map.containsKey(0));
    }
  }
}
