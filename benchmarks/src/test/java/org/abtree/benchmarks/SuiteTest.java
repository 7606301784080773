package org.abtree.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks that the suite runs, on tiny inputs. Nothing here looks at a time. */
class SuiteTest {
  private final Scale scale = new Scale(1000);
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final Suite suite = new Suite(new PrintStream(printed, true, UTF_8), scale);

  @Test
  void allContendersGiveTheSameAnswers() {
    for (Race race : new Catalog(scale).all()) {
      long digests =
          race.contenders.stream()
              .map(contender -> contender.prepare().get())
              .peek(Trial::reset)
              .map(Trial::run)
              .distinct()
              .count();
      assertEquals(1, digests, race.name());
    }
  }

  @Test
  void printsTablesAndDrawsAChart(@TempDir Path folder) throws Exception {
    Path chart = folder.resolve("chart.svg");
    suite.run("quick", "--only", "String>: add", "--forks", "0", "--chart", chart.toString());
    suite.run("memory", "--only", "strings");
    String tables = printed.toString(UTF_8);
    assertTrue(tables.contains("| `OrderStatisticSet<String>` | add |"), tables);
    assertTrue(tables.contains("| strings | `TreeSet` |"), tables);
    var drawing = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(chart.toFile());
    assertEquals(2, drawing.getElementsByTagName("rect").getLength());
    assertThrows(IllegalArgumentException.class, () -> suite.run("quick", "--fast", "yes"));
  }
}
