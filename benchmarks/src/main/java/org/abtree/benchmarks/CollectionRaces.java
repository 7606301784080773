package org.abtree.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.abtree.augment.rank.OrderStatisticMap;
import org.abtree.augment.rank.OrderStatisticSet;
import org.abtree.core.PackedOrder;

/** The drop-in collections beside the JDK's: a map from random longs, and a set of strings. */
record CollectionRaces(Scale scale) {
  private static final String MAP = "OrderStatisticMap, packed longs";
  private static final String SET = "OrderStatisticSet<String>";

  List<Race> further() {
    int n = scale.million();
    return List.of(
        mapRace("put", n, this::put),
        mapRace("get", scale.queries(), this::get),
        mapRace("remove", n, this::removeKey),
        setRace("add", n, this::add),
        setRace("contains", scale.queries(), this::contains),
        setRace("remove", n, this::remove),
        setRace("iterate", n, this::iterate));
  }

  private static Map<Long, Integer> packedMap() {
    return new OrderStatisticMap<>(PackedOrder.longs());
  }

  private Race mapRace(
      String name, int count, Function<Supplier<Map<Long, Integer>>, Trial> trial) {
    return new Race(MAP, name, count, () -> trial.apply(CollectionRaces::packedMap))
        .against("TreeMap", () -> trial.apply(TreeMap::new));
  }

  private Race setRace(String name, int count, Function<Supplier<Set<String>>, Trial> trial) {
    return new Race(SET, name, count, () -> trial.apply(OrderStatisticSet::new))
        .against("TreeSet", () -> trial.apply(TreeSet::new));
  }

  private long[] keys() {
    return new Random(1).longs(scale.million()).toArray();
  }

  private static Map<Long, Integer> filled(Map<Long, Integer> map, long[] keys, Integer[] values) {
    for (int i = 0; i < keys.length; i++) {
      map.put(keys[i], values[i]);
    }
    return map;
  }

  private Trial put(Supplier<Map<Long, Integer>> empty) {
    long[] keys = keys();
    Integer[] values = Scale.values(keys.length);
    return () -> filled(empty.get(), keys, values).size();
  }

  private Trial get(Supplier<Map<Long, Integer>> empty) {
    long[] keys = keys();
    Map<Long, Integer> map = filled(empty.get(), keys, Scale.values(keys.length));
    long[] asked = Arrays.stream(scale.picks(keys.length)).mapToLong(i -> keys[i]).toArray();
    return Trial.queries(asked.length, i -> requireNonNull(map.get(asked[i])));
  }

  private Trial removeKey(Supplier<Map<Long, Integer>> empty) {
    long[] keys = keys();
    Integer[] values = Scale.values(keys.length);
    long[] victims = Arrays.stream(Scale.shuffled(keys.length)).mapToLong(i -> keys[i]).toArray();
    return Trial.updates(
        1,
        () -> filled(empty.get(), keys, values),
        keys.length,
        (map, i) -> map.remove(victims[i]),
        Map::size);
  }

  /** Returns random strings of about 13 digits and letters. */
  private String[] words() {
    return Arrays.stream(keys()).mapToObj(k -> Long.toUnsignedString(k, 31)).toArray(String[]::new);
  }

  private static String[] at(String[] words, int[] positions) {
    return Arrays.stream(positions).mapToObj(i -> words[i]).toArray(String[]::new);
  }

  private static Set<String> filled(Set<String> set, String[] words) {
    for (String word : words) {
      set.add(word);
    }
    return set;
  }

  private Trial add(Supplier<Set<String>> empty) {
    String[] words = words();
    return () -> filled(empty.get(), words).size();
  }

  private Trial contains(Supplier<Set<String>> empty) {
    String[] words = words();
    Set<String> set = filled(empty.get(), words);
    String[] asked = at(words, scale.picks(words.length));
    return Trial.queries(asked.length, i -> set.contains(asked[i]) ? 1 : 0);
  }

  private Trial remove(Supplier<Set<String>> empty) {
    String[] words = words();
    String[] victims = at(words, Scale.shuffled(words.length));
    return Trial.updates(
        1,
        () -> filled(empty.get(), words),
        words.length,
        (s, i) -> s.remove(victims[i]),
        Set::size);
  }

  private Trial iterate(Supplier<Set<String>> empty) {
    Set<String> set = filled(empty.get(), words());
    return () -> {
      long digest = 0;
      for (String word : set) {
        digest = 31 * digest + word.hashCode();
      }
      return digest;
    };
  }

  List<Footprint> footprints() {
    int n = scale.million();
    Supplier<Integer[]> values = () -> Scale.values(n);
    return List.of(
        Footprint.beside("map of longs", MAP, n, values, v -> filled(packedMap(), keys(), v)),
        Footprint.beside(
            "map of longs", "TreeMap", n, values, v -> filled(new TreeMap<>(), keys(), v)),
        Footprint.beside("strings", SET, n, this::words, w -> filled(new OrderStatisticSet<>(), w)),
        Footprint.beside("strings", "TreeSet", n, this::words, w -> filled(new TreeSet<>(), w)));
  }
}
