package org.abtree.core;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Shapes, annotations and trees that the tests share. */
final class Trees {
  static final Balance TWO_THREE = Balance.degree(2, 3);
  static final List<Balance> SHAPES =
      List.of(
          TWO_THREE,
          Balance.degree(2, 4),
          Balance.weight(2, 32),
          Balance.degree(32, 128),
          Balance.weight(4, 64));

  /** A polynomial hash with its power, which changes if any two items change places. */
  record Hash() implements Summary<Object, Object, List<Long>>, Serializable {
    @Override
    public List<Long> identity() {
      return List.of(0L, 1L);
    }

    @Override
    public List<Long> of(Object key, Object value) {
      return List.of((long) Objects.hash(key, value), 31L);
    }

    @Override
    public List<Long> combine(List<Long> left, List<Long> right) {
      return List.of(left.get(0) * right.get(1) + right.get(0), left.get(1) * right.get(1));
    }
  }

  private Trees() {}

  /** Returns a tree whose keys and values are 0 to {@code size - 1}, loaded in bulk. */
  @SafeVarargs
  @SuppressWarnings("varargs")
  static AbTree<Integer, Integer> loaded(
      Balance balance, int size, Annotation<Integer, Integer, ?>... annotations) {
    AbTree<Integer, Integer> tree =
        new AbTree<>(Comparator.<Integer>naturalOrder(), balance, List.of(annotations));
    tree.load(items(size).iterator());
    return tree;
  }

  static List<Map.Entry<Integer, Integer>> items(int size) {
    return IntStream.range(0, size).mapToObj(i -> Maps.immutableEntry(i, i)).toList();
  }

  static <K, V> List<Map.Entry<K, V>> list(AbTree<K, V> tree) {
    return Lists.newArrayList(tree);
  }
}
