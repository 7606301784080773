package org.abtree.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class TourTest {
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

  private List<Integer> numbers(String pattern) {
    return Pattern.compile(pattern)
        .matcher(printed.toString(UTF_8))
        .results()
        .map(match -> Integer.valueOf(match.group(1)))
        .toList();
  }

  /** The figures depend on the JDK's version of the zone data, so this checks how they relate. */
  @Test
  void theAnswersFollowTheUpdates() {
    Tour.run(new PrintStream(printed, true, UTF_8));
    for (String count : List.of("(\\d+) periods of", "(\\d+) zones kept", "(\\d+) periods began")) {
      List<Integer> beforeAndAfter = numbers(count);
      assertTrue(beforeAndAfter.get(0) > beforeAndAfter.get(1) && beforeAndAfter.get(1) > 0, count);
    }
    assertEquals(numbers("(\\d+) periods of").subList(0, 1), numbers("still has all (\\d+)"));
    int median = numbers("median period lasted (\\d+)").get(0);
    assertTrue(median > 150 && median < 240, "a summer lasts about half a year");
    assertEquals(6, numbers("(\\d+) days from 194").size());
  }
}
