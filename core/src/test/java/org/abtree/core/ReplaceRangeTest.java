package org.abtree.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.abtree.testing.Tripwire;
import org.junit.jupiter.api.Test;

class ReplaceRangeTest {
  private final Tripwire wire = new Tripwire();
  private final List<String> calls = new ArrayList<>();

  /** Lists the items under a node, and notes the hooks for items. */
  private class Lister implements Annotation<Long, String, String> {
    @Override
    public String build(Node<Long, String> node) {
      wire.touch();
      StringBuilder items = new StringBuilder();
      for (int i = 0; i < node.size(); i++) {
        items.append(node.isLeaf() ? node.key(i) + node.value(i) : node.child(i).state(this));
      }
      return items.toString();
    }

    @Override
    public void inserted(Update<Long, String> update) {
      calls.add("+" + update.key());
      keyReplaced(update);
    }

    @Override
    public void removed(Update<Long, String> update) {
      calls.add("-" + update.key());
      keyReplaced(update);
    }
  }

  private final class RangeLister extends Lister implements RangeAnnotation<Long, String, String> {
    @Override
    public void rangeReplaced(Update<Long, String> update, int removed, int added) {
      calls.add(removed + " to " + added + " at " + update.rank());
      assertThrows(IllegalStateException.class, update::key);
      assertThrows(IllegalStateException.class, update::value);
      keyReplaced(update);
    }
  }

  private static AbTree<Long, String> tens(Balance balance, int size, Lister... annotations) {
    var tree = new AbTree<Long, String>(PackedOrder.longs(), balance, List.of(annotations));
    tree.load(LongStream.range(0, size).mapToObj(i -> Map.entry(10 * i, "v")).iterator());
    return tree;
  }

  @Test
  void aRangeWithinALeafIsOneCallIfEveryAnnotationTakesRanges() {
    long[] words = {21, 22, 23};
    List<String> values = List.of("a", "b", "c");
    Balance balance = Balance.degree(4, 16);
    tens(balance, 40, new RangeLister()).replaceRange(2, 4, words, values);
    assertEquals(List.of("2 to 3 at 2"), calls);
    calls.clear();
    tens(balance, 40, new RangeLister()).replaceRange(2, 13, words, List.of());
    assertEquals(11, calls.size());
    calls.clear();
    tens(balance, 40, new RangeLister(), new Lister()).replaceRange(2, 3, words, List.of("a"));
    assertEquals(List.of("-20", "-20", "+21", "+21"), calls);
  }

  @Property(seed = "4")
  void anyRangeAgreesWithAListAndIsUndoneIfAHookThrows(
      @ForAll @IntRange(max = 4) int shape, @ForAll boolean isAnnotated, @ForAll long seed) {
    Random random = new Random(seed);
    Balance balance = Trees.SHAPES.get(shape);
    var tree = isAnnotated ? tens(balance, 150, new RangeLister()) : tens(balance, 150);
    List<Map.Entry<Long, String>> model = Trees.list(tree);
    for (int step = 0; step < 150; step++) {
      int from = random.nextInt(model.size() + 1);
      int to = Math.min(from + random.nextInt(1 << random.nextInt(6)), model.size());
      long low = from == 0 ? -1000L * step : model.get(from - 1).getKey();
      long high = to == model.size() ? low + 1000 : model.get(to).getKey();
      long[] words =
          random
              .longs(random.nextInt(1 << random.nextInt(6)), Math.min(low, high), high + 1)
              .sorted()
              .toArray();
      boolean hasValues = random.nextBoolean();
      List<Map.Entry<Long, String>> items =
          Arrays.stream(words)
              .mapToObj(key -> Maps.immutableEntry(key, hasValues ? "w" + key : null))
              .toList();
      List<String> values = items.stream().map(Map.Entry::getValue).toList();
      AbTree<Long, String> copy = random.nextInt(9) == 0 ? tree.copy() : tree;
      List<Map.Entry<Long, String>> before = List.copyOf(model);
      int call = 1 + random.nextInt(40);
      if (!wire.fails(() -> tree.replaceRange(from, to, words, values), call, call)) {
        model.subList(from, to).clear();
        model.addAll(from, items);
      }
      assertEquals(model, Trees.list(tree));
      assertEquals(copy == tree ? model : before, Trees.list(copy));
      tree.checkInvariants();
    }
  }

  @Test
  void aRangeCanTakeOutWhatKeepsTheStatesFromBeingBuilt() {
    var tree = tens(Trees.TWO_THREE, 20, new Lister());
    wire.fails(() -> tree.removeAt(0), 2, Long.MAX_VALUE);
    assertThrows(IllegalStateException.class, tree::root);
    tree.replaceRange(1, 19, new long[] {5}, List.of("w"));
    assertEquals("0v5w190v", tree.root().state(tree.annotations().get(0)));
  }

  @Test
  void aSequenceTakesNoWords() {
    AbTree<Void, String> list = AbTree.sequence(Trees.TWO_THREE, List.of());
    list.replaceRange(0, 0, new long[0], List.of("a", "b", "c", "d", "e", "f"));
    list.replaceRange(1, 3, new long[0], List.of("x"));
    assertEquals("[null=a, null=x, null=d, null=e, null=f]", list.toString());
  }

  @Test
  void badInputIsRefusedAndChangesNothing() {
    var tree = tens(Trees.TWO_THREE, 9);
    var cursor = tree.cursor(0);
    List<String> two = List.of("a", "b");
    for (long[] words : new long[][] {{22, 21}, {9, 21}, {21, 41}, {21}}) {
      assertThrows(IllegalArgumentException.class, () -> tree.replaceRange(2, 4, words, two));
    }
    long[] words = {21, 22};
    assertThrows(IndexOutOfBoundsException.class, () -> tree.replaceRange(4, 2, words, two));
    assertThrows(IndexOutOfBoundsException.class, () -> tree.replaceRange(2, 10, words, two));
    assertThrows(
        IllegalStateException.class,
        () -> Trees.loaded(Trees.TWO_THREE, 9).replaceRange(0, 0, words, List.of()));
    tree.replaceRange(3, 3, words, List.of());
    assertEquals(0, cursor.key());
    assertEquals(Trees.list(tens(Trees.TWO_THREE, 9)), Trees.list(tree));
    tree.replaceRange(2, 4, words, two);
    assertThrows(ConcurrentModificationException.class, cursor::key);
  }
}
