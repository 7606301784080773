package org.abtree.benchmarks;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.abtree.augment.marker.MarkerIndex;
import org.abtree.augment.marker.MarkerIndex.Growth;

/** A character is typed and deleted again, among markers of ten characters in every twenty. */
record MarkerRaces(Scale scale) {
  private static final int SPACING = 20;
  private static final int LENGTH = 10;

  List<Race> headline() {
    return List.of(race(100), race(10_000));
  }

  List<Footprint> footprints() {
    int n = scale.of(100_000);
    return List.of(
        Footprint.beside(
            "markers, with their handles", "MarkerIndex", n, () -> Scale.values(n), this::filled));
  }

  private Race race(int size) {
    int n = scale.of(size);
    int steps = scale.of(10_000);
    int[] carets = new Random(4).ints(steps, 0, SPACING * n).toArray();
    return new Race("MarkerIndex", "an edit" + Scale.at(size), 2 * steps, () -> ours(n, carets))
        .against("a loop over two arrays", () -> arrays(n, carets));
  }

  private MarkerIndex<Integer> filled(Integer[] values) {
    MarkerIndex<Integer> index = MarkerIndex.create();
    for (int i : Scale.shuffled(values.length)) {
      index.add((long) SPACING * i, (long) SPACING * i + LENGTH, Growth.NONE, values[i]);
    }
    return index;
  }

  /** The digest is where the markers end after the last character has been typed. */
  private Trial ours(int n, int[] carets) {
    MarkerIndex<Integer> index = filled(Scale.values(n));
    return () -> {
      long digest = 0;
      for (int i = 0; i < carets.length; i++) {
        index.replace(carets[i], carets[i], 1);
        digest += i == carets.length - 1 ? index.stream().mapToLong(each -> each.end()).sum() : 0;
        index.replace(carets[i], carets[i] + 1L, 0);
      }
      return digest;
    };
  }

  private Trial arrays(int n, int[] carets) {
    int[] starts = IntStream.range(0, n).map(i -> SPACING * i).toArray();
    int[] ends = IntStream.of(starts).map(start -> start + LENGTH).toArray();
    return () -> {
      long digest = 0;
      for (int i = 0; i < carets.length; i++) {
        move(starts, carets[i] - 1, 1);
        move(ends, carets[i], 1);
        digest += i == carets.length - 1 ? IntStream.of(ends).asLongStream().sum() : 0;
        move(starts, carets[i], -1);
        move(ends, carets[i], -1);
      }
      return digest;
    };
  }

  /** Moves the offsets after a place, with a mask so that the compiler can use vectors. */
  private static void move(int[] offsets, int place, int distance) {
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] += distance & ((place - offsets[i]) >> 31);
    }
  }
}
