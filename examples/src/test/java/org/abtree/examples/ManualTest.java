package org.abtree.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Splitter;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles and runs the Java in the manual. The blocks under one heading are the body of one
 * method, and a line {@code expression; // => text} claims what the expression prints.
 */
class ManualTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)```java\\R(.*?)```");
  private static final Pattern CLAIM = Pattern.compile("(?m)^(.*); +// => (.*)$");
  private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;");
  private static final Pattern LINK = Pattern.compile("]\\(([^):#]+)[^):]*\\)");
  private static final String PROGRAM =
      """
      import static org.junit.jupiter.api.Assertions.assertEquals;
      import com.google.common.collect.*;
      import com.google.gson.Gson;
      import java.io.*;
      import java.time.*;
      import java.time.chrono.*;
      import java.util.*;
      import java.util.concurrent.*;
      import java.util.concurrent.atomic.*;
      import java.util.function.*;
      import org.abtree.augment.geometry.*;
      import org.abtree.augment.interval.*;
      import org.abtree.augment.marker.*;
      import org.abtree.augment.priority.*;
      import org.abtree.augment.range.*;
      import org.abtree.augment.rank.*;
      import org.abtree.augment.sequence.*;
      import org.abtree.augment.summary.*;
      import org.abtree.augment.sweep.*;
      import org.abtree.core.*;
      public class Page {
        public static void run() throws Exception {
      %s
        }
      }
      """;

  @TempDir Path folder;

  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>();
    for (String directory : List.of("..", "../docs")) {
      try (Stream<Path> files = Files.list(Path.of(directory))) {
        files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
      }
    }
    return pages;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theSnippetsDoWhatThePageSays(Path page) throws Exception {
    run(Files.readString(page));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theLinksLeadToFiles(Path page) throws IOException {
    for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
      assertTrue(Files.exists(page.resolveSibling(link.group(1))), link.group(1));
    }
  }

  @Test
  void aFalseClaimOrBadCodeFails() {
    Throwable thrown =
        assertThrows(InvocationTargetException.class, () -> run("```java\n1 + 1; // => 3\n```"));
    assertTrue(thrown.getCause().getMessage().contains("expected: <3> but was: <2>"));
    assertThrows(AssertionError.class, () -> run("```java\nnoSuchMethod();\n```"));
  }

  private void run(String page) throws Exception {
    List<String> imports = new ArrayList<>();
    StringBuilder body = new StringBuilder();
    for (String section : Splitter.onPattern("(?m)^#+ ").split(page)) {
      String code =
          BLOCK.matcher(section).results().map(b -> b.group(1)).collect(Collectors.joining());
      imports.addAll(IMPORT.matcher(code).results().map(line -> line.group()).toList());
      code = IMPORT.matcher(code).replaceAll("");
      String checked = CLAIM.matcher(code).replaceAll("assertEquals(\"$2\", \"\" + ($1));");
      body.append("{\n").append(checked).append("}\n");
    }
    Path source =
        Files.writeString(
            folder.resolve("Page.java"), String.join("", imports) + PROGRAM.formatted(body));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, "-proc:none", "-encoding", "UTF-8", source.toString());
    assertEquals(0, status, errors.toString(StandardCharsets.UTF_8));
    // The page and the library share a loader, as in a program, so streams find the page's classes.
    List<URL> path = new ArrayList<>(List.of(folder.toUri().toURL()));
    for (String entry :
        Splitter.on(File.pathSeparator).split(System.getProperty("java.class.path"))) {
      path.add(Path.of(entry).toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      loader.loadClass("Page").getMethod("run").invoke(null);
    }
  }
}
