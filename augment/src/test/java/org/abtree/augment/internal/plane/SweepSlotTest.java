package org.abtree.augment.internal.plane;

import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SweepSlotTest {
  /** Adding at one place halves a gap each time, so labels soon run out there. */
  @Property(seed = "1")
  void labelsKeepTheOrderOfAList(@ForAll long seed) {
    Random random = new Random(seed);
    SweepSlot edge = new SweepSlot(SweepLine.NONE);
    List<SweepSlot> model = new ArrayList<>(List.of(edge));
    for (int burst = 0; burst < 12; burst++) {
      int at = random.nextInt(3) == 0 ? 0 : random.nextInt(model.size());
      int drift = random.nextInt(3);
      for (int i = random.nextInt(400); i > 0; i--) {
        model.add(at + 1, model.get(at).addAbove(i));
        at += drift == 2 ? i % 2 : drift;
      }
      for (int i = random.nextInt(model.size()) / 2; i > 0; i--) {
        model.remove(random.nextInt(1, model.size())).unlink();
      }
      long distance = 0;
      for (int i = 1; i < model.size(); i++) {
        assertSame(model.get(i), model.get(i - 1).above);
        assertSame(model.get(i - 1), model.get(i).below);
        assertTrue(distance < edge.distanceTo(model.get(i)));
        distance = edge.distanceTo(model.get(i));
      }
    }
  }
}
