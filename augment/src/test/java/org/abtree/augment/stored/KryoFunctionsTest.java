package org.abtree.augment.stored;

import static org.abtree.augment.stored.KryoTest.assertRefused;
import static org.abtree.augment.stored.Kryos.knowing;
import static org.abtree.augment.stored.Kryos.kryo;
import static org.abtree.augment.stored.Kryos.kryos;
import static org.abtree.augment.stored.Kryos.read;
import static org.abtree.augment.stored.Kryos.trip;
import static org.abtree.augment.stored.Kryos.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.ClosureSerializer;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Ordering;
import com.google.common.reflect.Reflection;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.text.Collator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.abtree.augment.interval.IntervalIndex;
import org.abtree.augment.priority.PrioritySearchTree;
import org.abtree.augment.rank.OrderStatisticSet;
import org.abtree.augment.sequence.SummaryList;
import org.abtree.augment.stored.KryoCase.Backwards;
import org.abtree.augment.stored.KryoSettingsTest.ByTable;
import org.abtree.augment.stored.Samples.Field;
import org.abtree.augment.stored.Samples.Joiner;
import org.abtree.augment.summary.SummaryMap;
import org.abtree.core.AbTree;
import org.abtree.core.Annotation;
import org.abtree.core.Balance;
import org.abtree.core.FieldOrder;
import org.abtree.core.LongSummary;
import org.abtree.core.PackedOrder;
import org.abtree.core.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Comparators and summaries that Kryo alone could not carry travel, or fail when written. */
class KryoFunctionsTest {
  private interface Order extends Comparator<String>, Serializable {}

  /** Has a constructor for Kryo, and is not serializable. */
  static final class Chain implements Comparator<String> {
    Object steps;

    static Chain of(Object steps) {
      Chain chain = new Chain();
      chain.steps = steps;
      return chain;
    }

    @Override
    @SuppressWarnings("unchecked")
    public int compare(String left, String right) {
      Object first =
          steps instanceof Object[] array
              ? array[0]
              : steps instanceof TreeMap<?, ?> map ? map.comparator() : ((List<?>) steps).get(0);
      return ((Comparator<String>) first).compare(left, right);
    }
  }

  public record Wrapper(Comparator<String> order) implements Order {
    @Override
    public int compare(String left, String right) {
      return order.compare(left, right);
    }
  }

  private static final class Restored implements Order {
    private static final long serialVersionUID = 1;
    private transient Collator collator;

    Restored(Locale locale) {
      collator = Collator.getInstance(locale);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      collator = Collator.getInstance(Locale.ROOT);
    }

    @Override
    public int compare(String left, String right) {
      return collator.compare(left, right);
    }
  }

  static final class Sum implements Summary<Object, String, Integer> {
    Function<String, Integer> mapper;

    @Override
    public Integer identity() {
      return 0;
    }

    @Override
    public Integer of(Object key, String value) {
      return mapper.apply(value);
    }

    @Override
    public Integer combine(Integer left, Integer right) {
      return left + right;
    }
  }

  static final class Owner {
    OrderStatisticSet<String> set;
    Comparator<String> then;
  }

  /** Returns the ways in which one comparator holds another. */
  static Stream<UnaryOperator<Comparator<String>>> holders() {
    return Stream.of(
        order -> order,
        Collections::reverseOrder,
        Comparator::nullsFirst,
        order -> order.thenComparing(Comparator.naturalOrder()),
        order -> Ordering.from(order).reverse(),
        order -> (Order) (left, right) -> order.compare(left, right),
        order ->
            new Order() {
              private static final long serialVersionUID = 1;

              @Override
              public int compare(String left, String right) {
                return order.compare(left, right);
              }
            },
        Backwards::new,
        order ->
            Reflection.newProxy(
                Order.class,
                (InvocationHandler & Serializable)
                    (proxy, method, arguments) -> method.invoke(order, arguments)),
        Wrapper::new,
        order -> Chain.of(new Object[] {order}),
        order -> Chain.of(new ArrayList<>(List.of(order))),
        order -> Chain.of(List.of(order)),
        order -> Chain.of(ImmutableList.of(order)),
        order -> Chain.of(Collections.unmodifiableList(new ArrayList<>(List.of(order)))),
        order -> Chain.of(new TreeMap<>(order)));
  }

  private static OrderStatisticSet<String> set(Comparator<String> order, String... elements) {
    OrderStatisticSet<String> set = new OrderStatisticSet<>(order);
    set.addAll(List.of(elements));
    return set;
  }

  private static void assertTravels(Kryo kryo, Comparator<String> order) {
    OrderStatisticSet<String> back = trip(kryo, set(order, "a", "c"));
    back.add("B");
    assertEquals("" + set(order, "a", "B", "c"), "" + back);
  }

  @ParameterizedTest
  @MethodSource("holders")
  void whatIsSerializableTravelsInAnyHolder(UnaryOperator<Comparator<String>> holder) {
    for (Kryo kryo : kryos()) {
      assertTravels(kryo, holder.apply((Order) String::compareToIgnoreCase));
      assertTravels(kryo, holder.apply(String.CASE_INSENSITIVE_ORDER));
      assertTravels(kryo, holder.apply(new Restored(Locale.ROOT)));
    }
  }

  @ParameterizedTest
  @MethodSource("holders")
  void aPlainLambdaIsRefusedInAnyHolder(UnaryOperator<Comparator<String>> holder) {
    OrderStatisticSet<String> set = set(holder.apply(String::compareTo), "a");
    for (Kryo kryo : kryos()) {
      assertRefused("cannot travel; use a class, or make it Serializable", () -> write(kryo, set));
      assertSame(set.comparator(), kryo.copy(set).comparator());
    }
  }

  @ParameterizedTest
  @MethodSource("holders")
  @SuppressWarnings("unchecked")
  void aTableStaysSharedInAnyHolder(UnaryOperator<Comparator<String>> holder) {
    ByTable order = new ByTable();
    OrderStatisticSet<String> set = set(holder.apply(order), "a", "b");
    for (int at : new int[] {0, 1}) {
      List<Object> both = new ArrayList<>(List.of(set));
      both.add(at, order.table);
      List<Object> back = trip(kryo(true, false), both);
      ((Map<String, Integer>) back.get(at)).put("c", 3);
      OrderStatisticSet<String> twin = (OrderStatisticSet<String>) back.get(1 - at);
      twin.add("c");
      assertEquals(set.first().equals("a") ? "[c, a, b]" : "[b, a, c]", "" + twin);
    }
  }

  @ParameterizedTest
  @MethodSource("holders")
  void twoSetsKeepOneComparator(UnaryOperator<Comparator<String>> holder) {
    Comparator<String> order = holder.apply((Order) String::compareToIgnoreCase);
    var back = trip(kryo(true, false), new ArrayList<>(List.of(set(order), set(order, "a"))));
    assertSame(back.get(0).comparator(), back.get(1).comparator());
  }

  @Test
  void singletonsStaySingle() {
    for (Comparator<String> order :
        List.of(
            String.CASE_INSENSITIVE_ORDER,
            Comparator.<String>reverseOrder(),
            Ordering.<String>natural())) {
      kryos().forEach(kryo -> assertSame(order, trip(kryo, set(order)).comparator()));
    }
  }

  @Test
  void onlyTheUsersClassesAreRegistered() {
    Kryo kryo = knowing(OrderStatisticSet.class, Backwards.class, PackedOrder.class);
    assertTravels(kryo, new Backwards((Order) String::compareToIgnoreCase));
    assertTravels(kryo, new Backwards(Comparator.nullsLast(String.CASE_INSENSITIVE_ORDER)));
    assertTravels(kryo, new Backwards(Comparator.naturalOrder()));
    kryo.register(ClosureSerializer.Closure.class);
    assertTravels(kryo, (Order) String::compareToIgnoreCase);
    var packed = new OrderStatisticSet<>(PackedOrder.ints().reversed());
    assertEquals(packed.comparator(), trip(kryo, packed).comparator());
    PrioritySearchTree<String, Integer, String> points = PrioritySearchTree.create();
    points.add("x", 1, "v");
    assertEquals("" + points, "" + trip(knowing(PrioritySearchTree.class), points));
  }

  @Test
  void theBuiltInOrdersAndSummariesTravelWithOnlyPublicClassesRegistered() {
    ToIntFunction<String> length = (ToIntFunction<String> & Serializable) String::length;
    ToLongFunction<String> longLength = (ToLongFunction<String> & Serializable) String::length;
    List<Kryo> all = new ArrayList<>(kryos());
    all.add(
        knowing(
            OrderStatisticSet.class,
            SummaryList.class,
            AbTree.class,
            FieldOrder.class,
            LongSummary.class,
            ClosureSerializer.Closure.class,
            Field.class,
            Joiner.class));
    for (Kryo kryo : all) {
      assertTravels(kryo, FieldOrder.comparingInt(length).reversed().thenComparing(Field.ANY));
      for (Summary<Object, String, ?> summary :
          List.of(
              Summary.summingLong(longLength),
              Summary.minLong(Field.ANY),
              Summary.reducing("", Field.ANY, Joiner.INSTANCE))) {
        SummaryList<String, ?> list = SummaryList.create(summary);
        list.addAll(List.of("ab", "cde"));
        assertEquals(list.summary(), trip(kryo, list).summary());
        AbTree<Void, String> tree =
            AbTree.sequence(Balance.degree(2, 4), List.of(Annotation.of(summary)));
        list.forEach(element -> tree.insertAt(tree.size(), null, element));
        AbTree<Void, String> back = trip(kryo, tree);
        assertEquals(list.summary(), back.root().state(back.annotations().get(0)));
      }
    }
  }

  @Test
  void aPlainLambdaInABuiltInOrderOrSummaryIsRefused() {
    for (Object structure :
        List.of(
            set(FieldOrder.comparingInt(String::length)),
            SummaryList.create(Summary.summingLong(String::length)))) {
      kryos().forEach(kryo -> assertRefused("cannot travel", () -> write(kryo, structure)));
    }
  }

  @Test
  void anUnregisteredClassCannotHideInAHolder() {
    for (Comparator<String> hidden :
        List.of(new ByTable(), new Restored(Locale.ROOT), new KryoTest.ByLength())) {
      var set = set(new Backwards(Comparator.nullsLast(hidden)));
      Kryo strict = knowing(OrderStatisticSet.class, Backwards.class, HashMap.class);
      assertRefused("not registered", () -> write(strict, set));
      Kryo lax = knowing(OrderStatisticSet.class, Backwards.class, HashMap.class);
      lax.setRegistrationRequired(false);
      byte[] bytes = write(lax, set);
      assertRefused("not registered", () -> read(strict, bytes));
    }
  }

  @Test
  void summariesAndTheOtherOrdersGoTheSameWay() {
    Sum sum = new Sum();
    sum.mapper = (Function<String, Integer> & Serializable) String::length;
    Comparator<String> order = new Backwards((Order) String::compareToIgnoreCase);
    SummaryMap<String, String, Integer> map = SummaryMap.create(order, sum);
    map.putAll(Map.of("a", "x", "B", "yy"));
    AbTree<String, String> tree =
        new AbTree<>(order, Balance.degree(2, 3), List.of(Annotation.of(sum)));
    tree.insert("a", "xyz");
    PrioritySearchTree<Integer, String, String> points = PrioritySearchTree.create(order);
    points.add(1, "a", "v");
    Kryo strict = knowing(Sum.class, Backwards.class, SummaryMap.class, AbTree.class);
    strict.register(PrioritySearchTree.class);
    strict.register(IntervalIndex.class);
    for (Kryo kryo : List.of(strict, kryo(true, true), kryo(false, false))) {
      assertEquals(2, trip(kryo, map).headSummary("b", true));
      AbTree<String, String> back = trip(kryo, tree);
      assertEquals(3, back.root().state(back.annotations().get(0)));
      assertEquals("" + points, "" + trip(kryo, points));
      assertEquals(0, trip(kryo, IntervalIndex.create(order)).size());
    }
    assertRefused("not registered", () -> write(knowing(Backwards.class, AbTree.class), tree));
    sum.mapper = String::length;
    assertRefused("cannot travel", () -> write(kryo(true, true), map));
    assertRefused("cannot travel", () -> write(kryo(true, true), tree));
  }

  @Test
  void aLambdaMayCaptureTheOwnerOfItsSetUnlessThatHoldsItToo() {
    Owner owner = new Owner();
    Order order = (left, right) -> owner.then == null ? left.compareTo(right) : 0;
    owner.set = set(order, "a", "b");
    Owner back = trip(kryo(true, false), owner);
    back.then = order;
    assertEquals(0, back.set.comparator().compare("a", "b"));
    assertEquals("[a, b]", "" + trip(kryo(true, false), owner.set));
    owner.then = order;
    assertRefused("what it holds refers to it", () -> write(kryo(true, false), owner.set));
  }
}
