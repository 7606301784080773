package org.abtree.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.testing.Streams;
import org.junit.jupiter.api.Test;

/** The summaries that come with the core, as annotations of a sequence. */
class SummariesTest {
  private static final ToLongFunction<Long> ITSELF =
      (ToLongFunction<Long> & Serializable) Long::longValue;

  private final Annotation<Void, Long, Long> sum = Annotation.of(Summary.summingLong(ITSELF));
  private final Annotation<Void, Long, Long> max = Annotation.of(Summary.maxLong(ITSELF));
  private final Annotation<Void, Long, Long> min = Annotation.of(Summary.minLong(ITSELF));

  @Property(seed = "43")
  void eachFoldsAsAStreamDoes(@ForAll long seed) {
    Random random = new Random(seed);
    Annotation<Void, Long, String> text =
        Annotation.of(Summary.<Long, String>reducing("", String::valueOf, String::concat));
    AbTree<Void, Long> tree = AbTree.sequence(Trees.TWO_THREE, List.of(sum, max, min, text));
    List<Long> model = new ArrayList<>();
    for (int step = 0; step < 150; step++) {
      var figures = model.stream().mapToLong(ITSELF).summaryStatistics();
      assertEquals(figures.getSum(), tree.root().state(sum));
      assertEquals(figures.getMax(), tree.root().state(max));
      assertEquals(figures.getMin(), tree.root().state(min));
      assertEquals(
          model.stream().map(String::valueOf).collect(Collectors.joining()),
          tree.root().state(text));
      int rank = random.nextInt(model.size() + 1);
      long value = random.nextLong() >> (random.nextInt(2) * 61);
      AbTree<Void, Long> before = tree.copy();
      if (rank == model.size() || random.nextBoolean()) {
        tree.insertAt(rank, null, value);
        model.add(rank, value);
      } else if (random.nextBoolean()) {
        assertEquals(model.set(rank, value), tree.replaceAt(rank, value));
      } else {
        assertEquals(model.remove(rank), tree.removeAt(rank).getValue());
      }
      before.checkInvariants();
    }
  }

  @Test
  void aWriteBoxesNoLong() {
    AbTree<Void, Long> tree = AbTree.sequence(Balance.degree(4, 16), List.of(sum, max, min));
    List<Long> values = LongStream.range(1000, 2000).boxed().toList();
    values.forEach(value -> tree.insert(null, value));
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    for (int rank = 0; rank < values.size(); rank++) {
      tree.replaceAt(rank, values.get(999 - rank));
    }
    assertTrue(thread.getCurrentThreadAllocatedBytes() - before < 4000);
  }

  @Test
  @SuppressWarnings("unchecked") // It is what was written.
  void aSequenceTravelsWithThem() throws Exception {
    AbTree<Void, Long> tree = AbTree.sequence(Trees.TWO_THREE, List.of(sum));
    LongStream.of(5, 3, 4, 1).forEach(value -> tree.insertAt(0, null, value));
    var back = (AbTree<Void, Long>) Streams.read(Streams.write(tree));
    assertEquals("[null=1, null=4, null=3, null=5]", back.toString());
    assertEquals(13L, back.root().state(back.annotations().get(0)));
    assertEquals(NoKeys.INSTANCE, back.layout.keys);
  }

  @Test
  void theyAreSummariesOfBoxedLongsToo() {
    Summary<Object, Long, Long> least = Summary.minLong(ITSELF);
    assertEquals(3, least.combine(least.of("key", 3L), least.identity()));
    assertThrows(NullPointerException.class, () -> Summary.maxLong(null));
    assertThrows(NullPointerException.class, () -> Summary.reducing(0, null, Integer::sum));
    assertThrows(NullPointerException.class, () -> Summary.reducing(0, value -> 0, null));
  }
}
