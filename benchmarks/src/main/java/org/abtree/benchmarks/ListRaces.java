package org.abtree.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.abtree.augment.sequence.TreeList;

/** The list beside the AVL list of Commons Collections, and an array. */
record ListRaces(Scale scale) {
  private static final String COMMONS = "Commons TreeList";

  private static List<Integer> commons() {
    return new org.apache.commons.collections4.list.TreeList<>();
  }

  private int size() {
    return scale.of(100_000);
  }

  List<Race> headline() {
    return List.of(
        race("add at a random index", size(), this::adds),
        race("get", scale.queries(), this::gets));
  }

  private Race race(String name, int steps, Function<Supplier<List<Integer>>, Trial> trial) {
    return new Race("TreeList", name + Scale.at(100_000), steps, () -> trial.apply(TreeList::new))
        .against(COMMONS, () -> trial.apply(ListRaces::commons))
        .against("ArrayList", () -> trial.apply(ArrayList::new));
  }

  private int[] places() {
    Random random = new Random(1);
    return IntStream.rangeClosed(1, size()).map(random::nextInt).toArray();
  }

  private static List<Integer> filled(List<Integer> list, int[] places, Integer[] values) {
    for (int i = 0; i < places.length; i++) {
      list.add(places[i], values[i]);
    }
    return list;
  }

  private Trial adds(Supplier<List<Integer>> empty) {
    int[] places = places();
    Integer[] values = Scale.values(size());
    return () -> filled(empty.get(), places, values).get(size() / 2);
  }

  private Trial gets(Supplier<List<Integer>> empty) {
    List<Integer> list = filled(empty.get(), places(), Scale.values(size()));
    int[] picks = scale.picks(size());
    return Trial.queries(picks.length, i -> list.get(picks[i]));
  }

  List<Footprint> footprints() {
    return List.of(footprint("TreeList", TreeList::new), footprint(COMMONS, ListRaces::commons));
  }

  private Footprint footprint(String name, Supplier<List<Integer>> empty) {
    return Footprint.beside(
        "list elements",
        name,
        size(),
        () -> Scale.values(size()),
        values -> filled(empty.get(), places(), values));
  }
}
