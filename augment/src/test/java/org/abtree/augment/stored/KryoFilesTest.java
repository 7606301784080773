package org.abtree.augment.stored;

import static org.abtree.augment.stored.KryoTest.assertRefused;
import static org.abtree.augment.stored.Kryos.VERSION;
import static org.abtree.augment.stored.Kryos.kryo;
import static org.abtree.augment.stored.Kryos.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.ByteBufferInput;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.abtree.augment.stored.Samples.Sample;
import org.abtree.augment.summary.SummaryMap;
import org.abtree.core.AbTree;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What Kryo wrote under each release opens, or is refused with the cause. */
class KryoFilesTest {
  private static final String FIRST = "release-1.0.0";
  private static final List<String> RELEASES = List.of(FIRST, "release-1.1.0", "release-1.2.0");

  private final Logger log = Logger.getLogger("org.abtree");
  private final List<String> warnings = new ArrayList<>();

  /** Writes the samples that a directory lacks. */
  public static void main(String[] args) throws IOException {
    List<Sample<?>> samples = Samples.everything();
    for (int i = 0; i < samples.size(); i++) {
      Path file = Files.createDirectories(Path.of(args[0])).resolve(nameOf(i, samples.get(i)));
      if (!Files.exists(file)) {
        Files.write(file, Kryos.write(kryo(true, false), samples.get(i).object()));
      }
    }
  }

  private static String nameOf(int index, Sample<?> sample) {
    return "%02d-%s.bin".formatted(index, sample);
  }

  private static byte[] file(String name) throws IOException {
    return Resources.toByteArray(Resources.getResource("kryo-" + VERSION + "/" + name));
  }

  private static byte[] file(String release, KryoCase written) throws IOException {
    return file(release + "/" + written + ".bin");
  }

  @BeforeEach
  void catchWarnings() {
    log.setFilter(entry -> !warnings.add(entry.getMessage()));
  }

  @AfterEach
  void releaseWarnings() {
    log.setFilter(null);
  }

  static Stream<Arguments> files() {
    return RELEASES.stream()
        .flatMap(
            release ->
                Stream.of(KryoCase.values())
                    .filter(written -> written.isIn(release))
                    .filter(written -> !(release.equals(FIRST) && written == KryoCase.INDEX))
                    .map(written -> Arguments.of(release, written)));
  }

  /** The buffers end at every place within a mark. */
  @ParameterizedTest
  @MethodSource("files")
  void everySettingOpens(String release, KryoCase written) throws IOException {
    byte[] bytes = file(release, written);
    Kryo kryo = written.newKryo();
    for (int bufferSize = 8; bufferSize <= 40; bufferSize++) {
      Input in = Kryos.input(bytes, bufferSize, written == KryoCase.FIXED_WIDTH);
      assertEquals("" + written.object(), "" + Kryos.readAll(kryo, in, bytes.length));
    }
    if (written != KryoCase.FIXED_WIDTH) {
      assertEquals("" + written.object(), "" + kryo.readClassAndObject(new ByteBufferInput(bytes)));
    }
  }

  @Test
  void everySampleOpens() throws IOException {
    List<Sample<?>> samples = Samples.everything();
    for (int i = 0; i < samples.size(); i++) {
      Sample<?> sample = samples.get(i);
      Object read = read(kryo(true, false), file("samples/" + nameOf(i, sample)));
      assertEquals(sample.describe(sample.object()), sample.describe(read));
    }
  }

  @Test
  @SuppressWarnings("unchecked")
  void aTreeOfTheFirstReleaseKeepsItsAnnotationsAndReferences() throws IOException {
    byte[] bytes = file(FIRST, KryoCase.TREES);
    var trees = (List<AbTree<Object, Object>>) read(kryo(true, true), bytes);
    AbTree<Object, Object> tree = trees.get(0);
    assertSame(tree, trees.get(2).first().getValue());
    tree.insert(99, "new");
    tree.checkInvariants();
    assertEquals("99=new", "" + tree.first());
    assertEquals(21, tree.root().state(tree.annotations().get(0)));
    assertEquals("9=v19", "" + trees.get(1).select(1));
  }

  @Test
  void theFirstReleaseWroteASummaryMapAsAPlainMap() {
    Kryo kryo = kryo(false, true);
    Output out = Kryos.output(false);
    kryo.writeObject(out, new HashMap<>(Map.of("a", 1)));
    assertRefused(
        "read a plain map", () -> kryo.readObject(new Input(out.toBytes()), SummaryMap.class));
  }

  @Test
  void theFirstReleaseWroteNoEntriesOfTheOtherStructures() throws IOException {
    byte[] index = file(FIRST, KryoCase.INDEX);
    assertRefused(
        "without its contents; build it again from its source",
        () -> read(kryo(true, true), index));
    read(kryo(true, true), file("release-1.1.0", KryoCase.EMPTY));
    assertEquals(List.of(), warnings);
    read(kryo(true, true), file(FIRST, KryoCase.EMPTY));
    assertEquals(2, warnings.size());
    assertTrue(warnings.get(0).contains("read as empty"), warnings.get(0));
  }
}
