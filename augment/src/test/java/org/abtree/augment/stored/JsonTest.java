package org.abtree.augment.stored;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import com.google.common.base.Throwables;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.abtree.augment.geometry.Box;
import org.abtree.augment.rank.LongOrderStatisticTree;
import org.abtree.augment.rank.OrderStatisticMap;
import org.abtree.augment.rank.OrderStatisticMultiset;
import org.abtree.augment.rank.OrderStatisticSet;
import org.abtree.augment.sequence.SummaryList;
import org.abtree.augment.sequence.TreeList;
import org.abtree.augment.stored.Samples.Sample;
import org.abtree.augment.summary.SummaryMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Gson and Jackson carry a structure or throw, even when they are told to overlook things. */
class JsonTest {
  private final Gson gson = new Gson();
  private final ObjectMapper jackson =
      new ObjectMapper()
          .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  static List<Sample<?>> withoutJsonForm() {
    return Samples.everything().stream()
        .filter(sample -> !(sample.object() instanceof Record || sample.object() instanceof Enum))
        .filter(
            sample -> !(sample.object() instanceof Map || sample.object() instanceof Collection))
        .toList();
  }

  private static void assertRefused(String cause, Executable call) {
    String trace = Throwables.getStackTraceAsString(assertThrows(Exception.class, call));
    assertTrue(trace.contains(cause), trace);
  }

  @ParameterizedTest
  @MethodSource("withoutJsonForm")
  void allButMapsAndCollectionsAreRefusedBothWays(Sample<?> sample) {
    Class<?> type = sample.object().getClass();
    assertRefused("a " + sample + " has no JSON form", () -> gson.toJson(List.of(sample.object())));
    assertRefused(
        "a " + sample + " has no JSON form", () -> jackson.writeValueAsString(sample.object()));
    for (String hollow : List.of("{}", "{\"empty\":false}", "[]")) {
      assertRefused("no JSON form", () -> gson.fromJson(hollow, type));
      assertRefused(sample.toString().replace('.', '$'), () -> jackson.readValue(hollow, type));
    }
  }

  @Test
  void collectionsAndRecordsMakeTheTrip() throws Exception {
    for (Object object :
        List.of(
            new OrderStatisticSet<>(List.of("b", "a")),
            new OrderStatisticSet<String>(),
            new OrderStatisticMap<>(Map.of("b", "x", "a", "y")),
            OrderStatisticMultiset.create(List.of("b", "a", "b")),
            OrderStatisticMultiset.<String>create(),
            new TreeList<>(List.of("b", "a", "b")),
            new TreeList<String>(),
            new Box(1, 2, 3, 4))) {
      assertEquals(object, gson.fromJson(gson.toJson(object), object.getClass()));
      assertEquals(
          object, jackson.readValue(jackson.writeValueAsString(object), object.getClass()));
    }
  }

  @Test
  void aSummaryMapCannotBeRead() {
    for (String json : List.of("{}", "{\"a\":1}")) {
      assertRefused("needs a summary", () -> gson.fromJson(json, SummaryMap.class));
      assertRefused("needs a summary", () -> jackson.readValue(json, SummaryMap.class));
    }
  }

  @Test
  void aSummaryListCannotBeRead() {
    for (String json : List.of("[]", "[1]")) {
      assertRefused("needs a summary", () -> gson.fromJson(json, SummaryList.class));
      assertRefused("needs a summary", () -> jackson.readValue(json, SummaryList.class));
    }
  }

  @Test
  void defaultTypingGivesAFinalClassNoTypeIdUnlessItIsWrittenAsASupertype() throws Exception {
    jackson.activateDefaultTyping(
        BasicPolymorphicTypeValidator.builder().allowIfSubType(OrderStatisticMap.class).build(),
        ObjectMapper.DefaultTyping.NON_FINAL);
    Map<String, String> map = new OrderStatisticMap<>(Map.of("a", "x"));
    assertEquals("{\"a\":\"x\"}", jackson.writeValueAsString(map));
    String typed = jackson.writerFor(Object.class).writeValueAsString(map);
    assertEquals(OrderStatisticMap.class, jackson.readValue(typed, Object.class).getClass());
    assertEquals(map, jackson.readValue(typed, Object.class));
  }

  @Test
  void theUsersOwnAdapterComesFirst() throws Exception {
    LongOrderStatisticTree longs = LongOrderStatisticTree.of(2, 1);
    JsonSerializer<Object> text = (tree, type, context) -> new JsonPrimitive(tree.toString());
    assertEquals(
        "\"[1, 2]\"",
        new GsonBuilder().registerTypeAdapter(longs.getClass(), text).create().toJson(longs));
    jackson.registerModule(
        new SimpleModule().addSerializer(longs.getClass(), ToStringSerializer.instance));
    assertEquals("\"[1, 2]\"", jackson.writeValueAsString(longs));
  }
}
