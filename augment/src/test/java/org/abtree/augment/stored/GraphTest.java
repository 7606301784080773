package org.abtree.augment.stored;

import static com.google.common.testing.SerializableTester.reserialize;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Range;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.geometry.Segment;
import org.abtree.augment.interval.CenteredIntervalTree;
import org.abtree.augment.interval.IntervalIndex;
import org.abtree.augment.interval.LongIntervalIndex;
import org.abtree.augment.priority.LongPrioritySearchTree;
import org.abtree.augment.priority.PrioritySearchTree;
import org.abtree.augment.range.DynamicRangeTree;
import org.abtree.augment.range.RangeTree;
import org.abtree.augment.range.RectangleIndex;
import org.abtree.augment.range.SegmentIndex;
import org.abtree.augment.rank.OrderStatisticMap;
import org.abtree.augment.rank.OrderStatisticMultiset;
import org.abtree.augment.rank.OrderStatisticSet;
import org.abtree.augment.summary.SummaryMap;
import org.abtree.augment.testing.Key;
import org.abtree.augment.testing.Subject;
import org.abtree.core.AbTree;
import org.abtree.core.Annotation;
import org.abtree.core.Balance;
import org.abtree.core.Node;
import org.abtree.core.PackedOrder;
import org.abtree.core.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Structures as parts of a graph of objects: large ones, and ones in a cycle. */
class GraphTest {
  /** Knows the structure that holds it. */
  private static final class Task implements Comparable<Task>, Serializable {
    private static final long serialVersionUID = 1;

    final Integer urgency;
    Serializable holder;

    Task(int urgency) {
      this.urgency = urgency;
    }

    @Override
    public int compareTo(Task other) {
      return urgency.compareTo(other.urgency);
    }

    /** Asks its structure for its size while that is being read. */
    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      try {
        if (holder != null) {
          assertTrue((int) holder.getClass().getMethod("size").invoke(holder) >= 0);
        }
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(e.getMessage(), e);
      }
    }
  }

  private enum ByUrgency implements Comparator<Task>, Annotation<Long, Task, Integer> {
    INSTANCE;

    @Override
    public int compare(Task left, Task right) {
      return Integer.compare(left.urgency, right.urgency);
    }

    @Override
    public Integer build(Node<Long, Task> leaf) {
      return IntStream.range(0, leaf.size()).map(i -> leaf.value(i).urgency).sum();
    }
  }

  private enum TotalUrgency implements Summary<Object, Task, Integer> {
    INSTANCE;

    @Override
    public Integer identity() {
      return 0;
    }

    @Override
    public Integer of(Object key, Task task) {
      return task.urgency;
    }

    @Override
    public Integer combine(Integer left, Integer right) {
      return left + right;
    }
  }

  @ParameterizedTest
  @MethodSource("org.abtree.augment.testing.Subject#all")
  void aLargeStructureNeedsNoDeepStack(Subject<?> subject) throws Exception {
    IntStream.range(0, 10_000).forEach(i -> subject.add(new Key(i)));
    FutureTask<Object> trip = new FutureTask<>(() -> reserialize(subject.structure()));
    new Thread(null, trip, "small stack", 256 * 1024).start();
    Subject<?> read = subject.with(trip.get());
    read.remove(new Key(77));
    assertEquals(9_999, read.count(0, 10_000));
    assertEquals(10_000, subject.count(0, 10_000));
  }

  private static <S extends Serializable> void assertCycle(
      Function<List<Task>, S> make, Function<S, Task> onlyTask) {
    Task task = new Task(1);
    S structure = make.apply(List.of(task));
    task.holder = structure;
    S read = reserialize(structure);
    assertSame(read, onlyTask.apply(read).holder);
  }

  private static <S> Function<List<Task>, S> filled(S empty, BiConsumer<S, Task> add) {
    return tasks -> {
      add.accept(empty, tasks.get(0));
      return empty;
    };
  }

  private static AbTree<Long, Task> emptyTree() {
    return new AbTree<>(PackedOrder.longs(), Balance.degree(2, 3), List.of(ByUrgency.INSTANCE));
  }

  @Test
  void aValueMayReferBackToItsStructure() {
    assertCycle(filled(emptyTree(), (s, t) -> s.insert(1L, t)), s -> s.first().getValue());
    assertCycle(
        filled(new OrderStatisticMap<Integer, Task>(), (s, t) -> s.put(1, t)), s -> s.get(1));
    assertCycle(filled(new OrderStatisticSet<Task>(), (s, t) -> s.add(t)), s -> s.first());
    assertCycle(
        filled(OrderStatisticMultiset.<Task>create(), (s, t) -> s.add(t)), s -> s.select(0));
    assertCycle(
        filled(
            SummaryMap.<Integer, Task, Integer>create(TotalUrgency.INSTANCE),
            (s, t) -> s.put(1, t)),
        s -> s.get(1));
    assertCycle(
        filled(LongPrioritySearchTree.<Task>highestFirst(), (s, t) -> s.add(1, 2, t)),
        s -> s.iterator().next().value());
    assertCycle(
        filled(PrioritySearchTree.<Integer, Integer, Task>create(), (s, t) -> s.add(1, 2, t)),
        s -> s.iterator().next().value());
    assertCycle(
        filled(LongIntervalIndex.<Task>closed(), (s, t) -> s.add(1, 2, t)),
        s -> s.iterator().next().value());
    assertCycle(
        filled(IntervalIndex.<Integer, Task>create(), (s, t) -> s.add(Range.all(), t)),
        s -> s.iterator().next().value());
    assertCycle(
        filled(DynamicRangeTree.<Task>create(), (s, t) -> s.add(1, 2, t)),
        s -> s.stream().toList().get(0).value());
    assertCycle(
        tasks -> CenteredIntervalTree.closed(new long[] {1}, new long[] {2}, tasks),
        s -> s.iterator().next().value());
    assertCycle(tasks -> RangeTree.of(tasks, List.of(t -> 1)), s -> s.stream().toList().get(0));
    assertCycle(
        tasks -> RectangleIndex.of(tasks, t -> new Box(1, 2, 3, 4)),
        s -> s.stream().toList().get(0));
    assertCycle(
        tasks -> SegmentIndex.of(tasks, t -> new Segment(1, 2, 3, 4)),
        s -> s.stream().toList().get(0));
  }

  @Test
  @SuppressWarnings("unchecked")
  void anEndpointMayBeTheRootOfTheStream() {
    Task root = new Task(5);
    IntervalIndex<Task, String> index = IntervalIndex.create();
    index.add(Range.closed(new Task(1), root), "up to");
    index.add(Range.open(root, new Task(9)), "after");
    root.holder = index;
    Task read = reserialize(root);
    var readIndex = (IntervalIndex<Task, String>) read.holder;
    assertSame(read, readIndex.containing(new Task(5)).get(0).range().upperEndpoint());
    assertEquals(2, readIndex.countOverlapping(Range.atLeast(new Task(5))));
  }

  @Test
  void resultsAreSerializable() {
    LongIntervalIndex<String> longs = LongIntervalIndex.closed();
    IntervalIndex<Integer, String> ranges = IntervalIndex.create();
    LongPrioritySearchTree<String> points = LongPrioritySearchTree.highestFirst();
    PrioritySearchTree<Integer, Integer, String> objects = PrioritySearchTree.create();
    DynamicRangeTree<String> plane = DynamicRangeTree.create();
    for (String value : new String[] {"v", null}) {
      longs.add(1, 2, value);
      ranges.add(Range.atMost(2), value);
      points.add(1, 2, value);
      objects.add(1, 2, value);
      plane.add(1, 2, value);
    }
    for (List<?> result :
        List.of(
            longs.overlapping(0, 9),
            longs.enclosedBy(0, 9),
            longs.nearest(7),
            longs.nearest(7, 8, 2),
            ranges.containing(1),
            ranges.enclosedBy(Range.all()),
            points.best(0, 9, 2),
            points.threeSided(0, 9, 0),
            objects.best(Range.all(), 2),
            plane.within(new Box(0, 0, 9, 9)))) {
      assertEquals(2, result.size());
      assertEquals(result, reserialize(result));
    }
  }

  /** The task at the root of the stream has no urgency yet while its tree is read. */
  @Test
  @SuppressWarnings("unchecked")
  void annotationsSeeTheObjectsOfACycleComplete() {
    Task root = new Task(999);
    PrioritySearchTree<Integer, Task, Object> queue = PrioritySearchTree.create(ByUrgency.INSTANCE);
    IntStream.range(0, 500).forEach(i -> queue.add(i, i == 250 ? root : new Task(i), null));
    root.holder = queue;
    var readQueue = (PrioritySearchTree<Integer, Task, Object>) reserialize(root).holder;
    assertEquals(250, readQueue.best(Range.all()).orElseThrow().x());

    SummaryMap<Integer, Task, Integer> map = SummaryMap.create(TotalUrgency.INSTANCE);
    map.putAll(Map.of(1, root, 2, new Task(1)));
    root.holder = map;
    assertEquals(1000, ((SummaryMap<?, ?, ?>) reserialize(root).holder).summary());

    AbTree<Long, Task> tree = emptyTree();
    tree.insert(1L, root);
    root.holder = tree;
    var readTree = (AbTree<Long, Task>) reserialize(root).holder;
    assertEquals(999, readTree.root().state(ByUrgency.INSTANCE));
  }
}
