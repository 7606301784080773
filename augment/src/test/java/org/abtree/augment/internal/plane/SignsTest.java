package org.abtree.augment.internal.plane;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.abtree.augment.geometry.Segment;
import org.abtree.augment.testing.ExactSegment;
import org.abtree.augment.testing.Scale;
import org.abtree.augment.testing.Soak;

class SignsTest {
  @Property(seed = "1")
  void agreesWithTheOracleWhateverTheScaleOfEachAxis(@ForAll long seed) {
    Random random = new Random(seed);
    for (Scale xs : Scale.values()) {
      for (Scale ys : Scale.values()) {
        checkAny(() -> xs.next(random), () -> ys.next(random));
      }
    }
  }

  @Property(seed = "2")
  void isRightWhereLongsAreAboutToOverflow(@ForAll long seed) {
    Random random = new Random(seed);
    for (int bits : new int[] {29, 30, 31, 32, 52, 61, 62, 63, 64}) {
      double top = Math.scalb(1.0, bits);
      double step = Math.max(Math.ulp(top), 1);
      double[] values = {step - top, 2 * step - top, -1, 0, 1, top - 2 * step, top - step};
      DoubleSupplier any = () -> values[random.nextInt(values.length)];
      for (int i = 0; i < 50; i++) {
        checkAny(any, any);
      }
    }
  }

  @Property(seed = "3")
  void separatesPointsThatOnlyRoundingKeepsOffALine(@ForAll long seed) {
    Random random = new Random(seed);
    for (int i = 0; i < Soak.size(40, 100); i++) {
      int[] exponents = {0, 0, 0, -345, -520, -1000, 340, 510};
      double width = Math.scalb(1.0, exponents[random.nextInt(exponents.length)]);
      double height = Math.scalb(1.0, exponents[random.nextInt(exponents.length)]);
      double slope = random.nextGaussian();
      double offset = random.nextGaussian();
      double[] x = random.doubles(4, -3, 3).toArray();
      Segment[] pair = new Segment[2];
      for (int j = 0; j < 2; j++) {
        double from = x[2 * j];
        double to = x[2 * j + 1];
        pair[j] =
            new Segment(
                from * width,
                (offset + slope * from) * height,
                to * width,
                (offset + slope * to) * height);
      }
      check(pair[0], pair[1], random.nextDouble() * width);
    }
  }

  @Example
  void seesAnOffsetThatIsLostInEveryDifference() {
    double max = Double.MAX_VALUE;
    assertEquals(1, Signs.orientation(-max, -max, max, max, 0, Double.MIN_VALUE));
    assertEquals(-1, Signs.orientation(-max, -max, max, max, Double.MIN_VALUE, 0));
    assertEquals(0, Signs.orientation(-max, -max, max, max, -0.0, 0));
  }

  private static void checkAny(DoubleSupplier x, DoubleSupplier y) {
    check(
        new Segment(x.getAsDouble(), y.getAsDouble(), x.getAsDouble(), y.getAsDouble()),
        new Segment(x.getAsDouble(), y.getAsDouble(), x.getAsDouble(), y.getAsDouble()),
        x.getAsDouble());
  }

  /** Asks the integers too, as the filter keeps most cases from them. */
  private static void check(Segment first, Segment second, double x) {
    Segment s = rightward(first);
    Segment t = rightward(second);
    Supplier<String> input = () -> s + " " + t + " " + x;
    ExactSegment exactS = new ExactSegment(s);
    ExactSegment exactT = new ExactSegment(t);
    int turn = exactS.turnTo(exactT);
    assertEquals(
        turn, Signs.turn(s.x1(), s.y1(), s.x2(), s.y2(), t.x1(), t.y1(), t.x2(), t.y2()), input);
    assertEquals(
        -turn, Signs.turn(s.x2(), s.y2(), s.x1(), s.y1(), t.x1(), t.y1(), t.x2(), t.y2()), input);
    assertEquals(
        turn,
        IntegerSigns.turn(s.x1(), s.y1(), s.x2(), s.y2(), t.x1(), t.y1(), t.x2(), t.y2()),
        input);
    if (s.x1() < s.x2() && t.x1() < t.x2()) {
      int height = exactS.compareHeights(exactT, x);
      assertEquals(
          height,
          Signs.heightDifference(s.x1(), s.y1(), s.x2(), s.y2(), t.x1(), t.y1(), t.x2(), t.y2(), x),
          input);
      assertEquals(
          height,
          IntegerSigns.heightDifference(
              s.x1(), s.y1(), s.x2(), s.y2(), t.x1(), t.y1(), t.x2(), t.y2(), x),
          input);
    }
  }

  private static Segment rightward(Segment s) {
    return s.x1() <= s.x2() ? s : new Segment(s.x2(), s.y2(), s.x1(), s.y1());
  }
}
