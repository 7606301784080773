package org.abtree.core;

import static com.google.common.primitives.Ints.toByteArray;
import static org.abtree.testing.Streams.assertRefused;
import static org.abtree.testing.Streams.replace;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.abtree.testing.Streams;
import org.junit.jupiter.api.Test;

class StoredTreeTest {
  @Test
  void keepsOrderBalanceAnnotationsAndItems() throws Exception {
    for (Balance balance : Trees.SHAPES) {
      AbTree<Pair<String, Long>, String> tree =
          new AbTree<>(
              new PairOrder<String, Long>(Comparator.reverseOrder(), PackedOrder.longs()),
              balance,
              List.of(Annotation.of(new Trees.Hash())));
      for (long i = 0; i < 300; i++) {
        tree.insert(new Pair<>("k" + i % 7, i % 5), i % 2 == 0 ? null : "v" + i);
      }
      AbTree<?, ?> read = (AbTree<?, ?>) Streams.read(Streams.write(tree));
      read.checkInvariants();
      assertEquals(tree.toString(), read.toString());
      assertEquals(balance, read.layout.balance);
      assertEquals(tree.comparator(), read.comparator());
      assertEquals(tree.annotations(), read.annotations());
    }
  }

  /** Sums the values, which know their tree. */
  private static final class Part implements Annotation<Integer, Part, Integer>, Serializable {
    private static final long serialVersionUID = 1;

    Integer weight;
    AbTree<Integer, Part> tree;

    @Override
    public Integer build(Node<Integer, Part> leaf) {
      return IntStream.range(0, leaf.size()).map(i -> leaf.value(i).weight).sum();
    }
  }

  @Test
  void aValueInACycleIsAnnotatedWhenComplete() throws Exception {
    Part part = new Part();
    part.weight = 7;
    part.tree = new AbTree<>(PackedOrder.ints(), Trees.TWO_THREE, List.of(part));
    part.tree.insert(1, part);
    Part read = (Part) Streams.read(Streams.write(part));
    assertEquals(List.of(read), read.tree.annotations());
    assertEquals(7, read.tree.root().state(read));
  }

  /** Stores its keys in a form of its own. */
  private static final class Keys implements Serializable {
    private static final long serialVersionUID = 1;

    final int[] keys;
    transient AbTree<Integer, Integer> tree;

    Keys(int... keys) {
      this.keys = keys;
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      tree = Trees.loaded(Trees.TWO_THREE, 0);
      tree.loadStored(IntStream.of(keys).mapToObj(key -> Map.entry(key, 0)).iterator(), in);
      tree.insert(9, 9);
    }
  }

  @Test
  void aReaderOfItsOwnHasTheOrderCheckedAndKeepsItsChanges() throws Exception {
    Keys read = (Keys) Streams.read(Streams.write(new Keys(1, 2)));
    assertEquals("[1=0, 2=0, 9=9]", read.tree.toString());
    assertRefused(Streams.write(new Keys(2, 1)), "1 follows 2");
  }

  @Test
  void namesWhatIsWrongWithAStream() {
    byte[] good = Streams.write(Trees.loaded(Balance.degree(77, 999), 300));
    byte[] format = Bytes.concat(new byte[] {0x77, 4}, toByteArray(1));
    assertRefused(replace(good, format, new byte[] {0x77, 4, 0, 0, 0, 2}), "format version 2");
    assertRefused(replace(good, toByteArray(999), toByteArray(78)), "b >= 2a - 1");
    assertRefused(replace(good, toByteArray(300), toByteArray(-1)), "negative count");
    assertRefused(replace(good, toByteArray(300), toByteArray(Integer.MAX_VALUE)), "counts");
    assertRefused(replace(good, toByteArray(300), toByteArray(299)), "counts");
    assertRefused(replace(good, toByteArray(200), toByteArray(7)), "out of order");
    assertRefused(replace(good, toByteArray(0xAB7EEE0D), toByteArray(0)), "do not end");
  }

  @Test
  void loadingStoredItemsEndsAnIteration() {
    AbTree<Integer, Integer> tree = Trees.loaded(Trees.TWO_THREE, 5);
    var items = tree.iterator();
    tree.bulk().loadUnchecked(Trees.items(5).iterator());
    assertThrows(ConcurrentModificationException.class, items::next);
  }

  /** Looks at its tree while that is still being read. */
  private static final class Impatient implements Serializable {
    private static final long serialVersionUID = 1;

    AbTree<Integer, Impatient> tree;
    transient String seen;

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      seen = tree.toString();
    }
  }

  @Test
  void aValueFindsItsTreeEmptyUntilThatHasBeenRead() throws Exception {
    Impatient value = new Impatient();
    value.tree = new AbTree<>(PackedOrder.ints(), Trees.TWO_THREE, List.of());
    value.tree.insert(1, value);
    AbTree<?, ?> read = (AbTree<?, ?>) Streams.read(Streams.write(value.tree));
    assertEquals("[]", ((Impatient) read.first().getValue()).seen);
  }

  @Test
  void aStreamWithoutItsLastByteIsCalledTruncated() {
    byte[] good = Streams.write(Trees.loaded(Trees.TWO_THREE, 3));
    IOException refusal =
        assertThrows(IOException.class, () -> Streams.read(Arrays.copyOf(good, good.length - 1)));
    assertEquals("bad stored tree: it is truncated", refusal.getMessage());
  }
}
