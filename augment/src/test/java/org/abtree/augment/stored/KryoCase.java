package org.abtree.augment.stored;

import static org.abtree.augment.stored.Kryos.kryo;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.interval.LongCoverage;
import org.abtree.augment.interval.LongIntervalIndex;
import org.abtree.augment.rank.LongOrderStatisticTree;
import org.abtree.augment.rank.OrderStatisticMap;
import org.abtree.augment.rank.OrderStatisticSet;
import org.abtree.core.AbTree;
import org.abtree.core.Annotation;
import org.abtree.core.Balance;
import org.abtree.core.Node;
import org.abtree.core.PackedOrder;
import org.abtree.core.Pair;
import org.abtree.core.PairOrder;

/**
 * A setting of Kryo and what is written with it. Each release has run this to write its files, so
 * it calls only what the first release has, and its classes keep their names and fields.
 */
enum KryoCase {
  FIXED_WIDTH,
  CHOSEN_SERIALIZER,
  JAVA_AS_THE_DEFAULT,
  RECORDS,
  EMPTY,
  EMPTY_AT_THE_END,
  TREES,
  TREE_OF_PAIRS,
  INDEX,
  ORDERS;

  static final class Fields {
    OrderStatisticMap<Integer, Integer> map;
    OrderStatisticMap<Integer, Integer> noMap;
    int last = 7;

    @Override
    public String toString() {
      return map + " " + noMap + " " + last;
    }
  }

  static final class Weight<K> implements Annotation<K, Object, Integer> {
    @Override
    public Integer build(Node<K, Object> node) {
      return node.weight();
    }
  }

  static final class Backwards implements Comparator<String> {
    final Comparator<String> order;

    Backwards(Comparator<String> order) {
      this.order = order;
    }

    @Override
    public int compare(String left, String right) {
      return order.compare(right, left);
    }
  }

  /** Writes the files that a directory lacks, but for those that this release cannot write. */
  public static void main(String[] args) throws IOException {
    for (KryoCase each : values()) {
      Path file = Files.createDirectories(Path.of(args[0])).resolve(each + ".bin");
      if (!Files.exists(file) && each.isIn(file.getParent().getFileName().toString())) {
        Files.write(file, each.write());
      }
    }
  }

  boolean isIn(String release) {
    boolean hasRecords = this == RECORDS || this == TREE_OF_PAIRS;
    return !release.equals("release-1.0.0")
        || (this != ORDERS && !(hasRecords && Kryos.VERSION == 4));
  }

  byte[] write() {
    Output out = Kryos.output(this == FIXED_WIDTH);
    newKryo().writeClassAndObject(out, object());
    return out.toBytes();
  }

  Kryo newKryo() {
    Kryo kryo = kryo(this != CHOSEN_SERIALIZER && this != FIXED_WIDTH, true);
    if (this == CHOSEN_SERIALIZER) {
      kryo.addDefaultSerializer(OrderStatisticMap.class, JavaSerializer.class);
    } else if (this == JAVA_AS_THE_DEFAULT) {
      kryo.setDefaultSerializer(JavaSerializer.class);
    }
    return kryo;
  }

  Object object() {
    return switch (this) {
      case FIXED_WIDTH ->
          list(
              new OrderStatisticSet<>(List.of(5)),
              new OrderStatisticMap<>(Map.of(5L, -3)),
              new OrderStatisticSet<>(IntStream.range(0, 128).boxed().toList()));
      case CHOSEN_SERIALIZER -> {
        Fields fields = new Fields();
        fields.map = new OrderStatisticMap<>(Collections.reverseOrder());
        fields.map.putAll(Map.of(1, 2, 3, 4));
        yield fields;
      }
      case JAVA_AS_THE_DEFAULT, INDEX -> {
        LongIntervalIndex<String> index = LongIntervalIndex.closed();
        index.add(1, 2, "v");
        yield index;
      }
      case RECORDS ->
          list(new Box(1, 2, 3, 4), new Pair<>("a", -1), new LongIntervalIndex.Entry<>(1, 2, "v"));
      case EMPTY -> list(new LongOrderStatisticTree(), new LongCoverage(), "after");
      case EMPTY_AT_THE_END -> new LongCoverage();
      case TREES -> trees();
      case TREE_OF_PAIRS -> {
        AbTree<Pair<Long, String>, Object> tree =
            new AbTree<>(
                new PairOrder<>(PackedOrder.longs(), Comparator.<String>naturalOrder()),
                Balance.weight(2, 32),
                List.of());
        IntStream.range(0, 70).forEach(i -> tree.insert(new Pair<>(i % 5L, "k" + i), null));
        yield tree;
      }
      case ORDERS -> orders();
    };
  }

  private static List<Object> list(Object... objects) {
    return new ArrayList<>(List.of(objects));
  }

  /** The first two share nodes, and a value of the third refers to the first. */
  private static List<Object> trees() {
    AbTree<Integer, Object> tree =
        new AbTree<>(PackedOrder.ints().reversed(), Balance.degree(2, 3), List.of(new Weight<>()));
    IntStream.range(0, 20).forEach(i -> tree.insert(i / 2, i % 3 == 0 ? null : "v" + i));
    AbTree<Integer, Object> copy = tree.copy();
    copy.insert(4, "more");
    AbTree<String, Object> outer =
        new AbTree<>(Comparator.<String>naturalOrder(), Balance.degree(2, 4), List.of());
    outer.insert("first", tree);
    return list(tree, copy, outer);
  }

  private static List<Object> orders() {
    Comparator<String> lambda = (Comparator<String> & Serializable) String::compareToIgnoreCase;
    List<Object> sets = new ArrayList<>();
    for (Comparator<String> order :
        List.of(
            lambda,
            lambda.reversed(),
            String.CASE_INSENSITIVE_ORDER,
            Comparator.nullsFirst(String.CASE_INSENSITIVE_ORDER),
            new Backwards(Comparator.naturalOrder()))) {
      OrderStatisticSet<String> set = new OrderStatisticSet<>(order);
      set.addAll(List.of("a", "B", "c"));
      sets.add(set);
    }
    return sets;
  }
}
