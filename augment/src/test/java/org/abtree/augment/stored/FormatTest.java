package org.abtree.augment.stored;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.google.common.io.Resources;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Set;
import java.util.stream.Stream;
import org.abtree.augment.stored.Samples.Sample;
import org.abtree.testing.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The committed files of every format version open whole. */
class FormatTest {
  private static byte[] file(int format, Sample<?> sample) throws IOException {
    return Resources.toByteArray(Resources.getResource("format-" + format + "/" + sample + ".ser"));
  }

  private static void assertWrittenAs(byte[] file, Object object) throws IOException {
    assumeFalse(
        System.getProperty("abtree.guava") != null
            && new String(file, ISO_8859_1).contains("com.google.common"),
        "another Guava writes its own classes with other fields");
    assertArrayEquals(file, Streams.write(object));
  }

  static Stream<Arguments> samples() {
    return Stream.concat(
        Samples.all().stream().map(sample -> Arguments.of(1, sample)),
        Samples.ofFormat2().stream().map(sample -> Arguments.of(2, sample)));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void everyFormatOpensWhole(int format, Sample<?> sample) throws Exception {
    Object read = Streams.read(file(format, sample));
    assertEquals(sample.describe(sample.object()), sample.describe(read));
    assertWrittenAs(file(format, sample), Streams.read(file(format, sample)));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void whatIsWrittenChangesOnlyWithANewFormat(int format, Sample<?> sample) throws IOException {
    assertWrittenAs(file(format, sample), sample.object());
  }

  /** The orders are stored inside the samples. */
  @Test
  void everySerializableClassHasASample() {
    Set<String> serializable =
        new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages("org.abtree")
                .stream()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(type -> !type.getPackageName().contains(".internal"))
                .filter(type -> type.isAssignableTo(Serializable.class))
                .filter(type -> !type.isAssignableTo(Comparator.class))
                .map(type -> Samples.nameOf(type.reflect()))
                .collect(toSet());
    assertEquals(
        serializable, Samples.everything().stream().map(Sample::toString).collect(toSet()));
  }
}
