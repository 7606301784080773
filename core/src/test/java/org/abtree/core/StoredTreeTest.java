package org.abtree.core;

import static com.google.common.primitives.Ints.toByteArray;
import static org.abtree.testing.Streams.assertRefused;
import static org.abtree.testing.Streams.replace;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.primitives.Bytes;
import java.util.Comparator;
import java.util.List;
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
}
