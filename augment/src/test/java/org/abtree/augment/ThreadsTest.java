package org.abtree.augment;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.abtree.augment.testing.Key;
import org.abtree.augment.testing.Subject;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ThreadsTest {
  private static final int KEYS = 6000;
  private static final int READERS = 3;

  /** A structure and the keys that it should hold. */
  private record Twin(Subject<?> subject, BitSet model) {
    Twin copy() {
      return new Twin(subject.copy(), model.get(0, KEYS));
    }

    void toggle(int number) {
      if (model.get(number)) {
        subject.remove(new Key(number));
      } else {
        subject.add(new Key(number));
      }
      model.flip(number);
    }

    void compare(int min, int max) {
      assertEquals(model.get(min, max + 1).cardinality(), subject.count(min, max));
    }
  }

  private static void read(Twin published, Random random) {
    for (int round = 0; round < 4; round++) {
      Twin own = published.copy();
      for (int step = 0; step < 25; step++) {
        int number = random.nextInt(KEYS);
        own.toggle(number);
        own.compare(number, number + random.nextInt(200));
        published.compare(number, number + random.nextInt(200));
      }
    }
    published.compare(0, KEYS);
  }

  @ParameterizedTest
  @MethodSource("org.abtree.augment.testing.Subject#all")
  void readersQueryAndCopyWhileTheWriterGoesOn(Subject<?> subject) throws Exception {
    Random random = new Random(1);
    Twin writer = new Twin(subject, new BitSet());
    ExecutorService pool = Executors.newFixedThreadPool(READERS);
    try {
      List<Future<?>> readers = new ArrayList<>();
      for (int step = 1; step <= 3 * KEYS; step++) {
        // The last third drains the structure, so that nodes fuse as well as split.
        int number = step <= 2 * KEYS ? random.nextInt(KEYS) : step - 2 * KEYS - 1;
        if (step <= 2 * KEYS || writer.model.get(number)) {
          writer.toggle(number);
        }
        if (step % 500 == 0) {
          Twin published = writer.copy();
          for (int i = 0; i < READERS; i++) {
            Random own = new Random(random.nextLong());
            readers.add(pool.submit(() -> read(published, own)));
          }
        }
      }
      for (Future<?> reader : readers) {
        reader.get(2, TimeUnit.MINUTES);
      }
    } finally {
      pool.shutdownNow();
    }
    assertEquals(0, subject.count(0, KEYS));
  }
}
