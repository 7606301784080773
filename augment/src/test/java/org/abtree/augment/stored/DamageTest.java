package org.abtree.augment.stored;

import static com.google.common.primitives.Ints.toByteArray;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.abtree.testing.Streams.assertRefused;
import static org.abtree.testing.Streams.replace;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Throwables;
import com.google.common.collect.Range;
import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abtree.augment.interval.IntervalIndex;
import org.abtree.augment.interval.LongIntervalIndex;
import org.abtree.augment.stored.Samples.Sample;
import org.abtree.augment.testing.SmallHeap;
import org.abtree.augment.testing.Soak;
import org.abtree.augment.testing.Tampering;
import org.abtree.testing.Streams;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A damaged stream is refused, or gives a sound structure. */
class DamageTest {
  private static final Pattern VERSION = Pattern.compile("(?s)xp(w.|z....)\\x00{3}\\x01");

  static List<Sample<?>> structures() {
    return Samples.all().stream().filter(sample -> !(sample.object() instanceof Record)).toList();
  }

  @ParameterizedTest
  @MethodSource("structures")
  void theRefusalNamesTheCause(Sample<?> sample) {
    byte[] good = Streams.write(sample.object());
    byte[] count = toByteArray(Samples.COUNT);
    assertRefused(replace(good, count, toByteArray(-1)), "negative count");
    assertRefused(replace(good, count, toByteArray(Samples.COUNT + 1)), "count");
    assertRefused(replace(good, toByteArray(0xAB7EEE0D), toByteArray(0)), "do not end");
    // The version opens the first block of data, which follows the class descriptors.
    Matcher version = VERSION.matcher(new String(good, ISO_8859_1));
    assertTrue(version.find());
    byte[] later = good.clone();
    later[version.end() - 1] = 3;
    assertRefused(later, "unknown format version 3");
  }

  @ParameterizedTest
  @MethodSource("structures")
  void everyTruncationIsRefused(Sample<?> sample) {
    byte[] good = Streams.write(sample.object());
    for (int length = 0; length < good.length; length++) {
      byte[] cut = Arrays.copyOf(good, length);
      IOException refusal = assertThrows(IOException.class, () -> Streams.read(cut));
      // The JDK alone reads the description of the class, with which the stream starts.
      assertTrue(
          length < Bytes.indexOf(good, "xpsr".getBytes(ISO_8859_1)) + 2
              || refusal.getMessage().contains("truncated"),
          length + " bytes: " + refusal);
    }
  }

  @Test
  void intervalsAreCheckedAsTheyAreRead() {
    LongIntervalIndex<String> longs = LongIntervalIndex.halfOpen();
    longs.add(700, 900, "v");
    Tampering.assertRefused(longs, 900, 700, "[700, 700) is empty");
    Tampering.assertRefused(longs, 900, 5, "reversed bounds");

    IntervalIndex<Integer, String> ranges = IntervalIndex.create();
    ranges.add(Range.all(), "v");
    byte[] good = Streams.write(ranges);
    byte[] versionAndCount = {0, 0, 0, 1, 0, 0, 0, 1};
    byte[] unknownBound = Bytes.concat(versionAndCount, new byte[] {9});
    assertRefused(replace(good, versionAndCount, unknownBound), "unknown kind of bound 9");
  }

  @Tag("process")
  @Test
  void hugeSizesAndMutationsDoNoHarmInASmallHeap() throws Exception {
    int mutations = Soak.size(10, 30) * Integer.getInteger("jqwik.tries.default", 50);
    assertEquals(
        structures().size() + " structures",
        SmallHeap.run(24, Fuzzer.class, String.valueOf(mutations)));
  }

  /** Damages each sample in as many seeded ways as its argument says. */
  static final class Fuzzer {
    public static void main(String[] args) throws Exception {
      Random random = new Random(1);
      for (Sample<?> sample : structures()) {
        byte[] good = Streams.write(sample.object());
        for (int size : new int[] {Integer.MAX_VALUE, 100_000_000, 1_000_000}) {
          assertRefused(replace(good, toByteArray(Samples.COUNT), toByteArray(size)), "bad stored");
        }
        int opened = 0;
        for (int left = Integer.parseInt(args[0]); left > 0; left--) {
          opened += opens(mutated(good, random), sample) ? 1 : 0;
        }
        assertTrue(opened > 0, "no mutation of " + sample + " got as far as a structure");
      }
      System.out.println(structures().size() + " structures");
    }

    private static byte[] mutated(byte[] good, Random random) {
      byte[] bytes = good.clone();
      for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
        int at = random.nextInt(bytes.length - 16);
        switch (random.nextInt(4)) {
          case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
          case 1 -> bytes[at] = (byte) random.nextInt();
          case 2 -> System.arraycopy(toByteArray(Integer.MAX_VALUE), 0, bytes, at, 4);
          default -> System.arraycopy(good, random.nextInt(good.length - 16), bytes, at, 16);
        }
      }
      return bytes;
    }

    /** What opens has to answer as it does after a clean write, which builds it anew. */
    private static boolean opens(byte[] bytes, Sample<?> sample) throws Exception {
      Object read;
      try {
        read = Streams.read(bytes);
      } catch (IOException | ClassNotFoundException refused) {
        return false;
      } catch (RuntimeException e) {
        // The JDK throws these for some damage to its own framing, while none of our readers runs.
        if (Throwables.getStackTraceAsString(e).contains("invokeReadObject")) {
          throw e;
        }
        return false;
      }
      if (!sample.object().getClass().isInstance(read)) {
        return false;
      }
      assertEquals(sample.describe(read), sample.describe(Streams.read(Streams.write(read))));
      return true;
    }

    private Fuzzer() {}
  }
}
