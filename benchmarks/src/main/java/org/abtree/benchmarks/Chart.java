package org.abtree.benchmarks;

import com.google.common.xml.XmlEscapers;
import com.google.errorprone.annotations.FormatMethod;
import java.util.List;
import java.util.Locale;

/** Draws each ratio as a bar from 1×, on a logarithmic axis, in SVG. */
final class Chart {
  private static final int WIDTH = 980;
  private static final int ROW = 20;
  private static final int TOP = 56;
  private static final int PARITY = 720;
  private static final int DOUBLING = 50;

  /** Longer bars are cut off here; their labels still tell the ratio. */
  private static final double LONGEST = 16;

  private static final double SHORTEST = 0.25;

  private final StringBuilder svg = new StringBuilder();

  private Chart() {}

  static String draw(List<Timing> timings) {
    Chart chart = new Chart();
    int bottom = TOP + ROW * timings.stream().mapToInt(t -> t.race().contenders.size() - 1).sum();
    chart.add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif'"
            + " font-size='12'>",
        WIDTH, bottom + 10);
    chart.add("<rect width='100%%' height='100%%' fill='white'/>");
    chart.text(
        10,
        22,
        "start",
        "Times faster than each peer, at a million items unless a row names its data."
            + " Orange is a loss. Bars end with the scale.");
    for (double ratio = SHORTEST; ratio <= LONGEST; ratio *= 2) {
      chart.add("<path d='M%.0f %dV%d' stroke='#ddd'/>", x(ratio), TOP - 6, bottom);
      chart.text(
          x(ratio),
          TOP - 12,
          "middle",
          ratio < 1 ? "1/" + (int) (1 / ratio) + "×" : (int) ratio + "×");
    }
    int y = TOP;
    for (Timing timing : timings) {
      chart.text(10, y + 13, "start", timing.race().name());
      for (int peer = 1; peer < timing.race().contenders.size(); peer++, y += ROW) {
        chart.bar(y, timing.race().contenders.get(peer), timing.ratio(peer));
      }
    }
    chart.add("</svg>");
    return chart.svg.toString();
  }

  private static double x(double ratio) {
    return PARITY + DOUBLING * Math.log(Math.max(Math.min(ratio, LONGEST), SHORTEST)) / Math.log(2);
  }

  private void bar(int y, Race.Contender peer, double ratio) {
    text(x(SHORTEST) - 8, y + 13, "end", peer.name());
    add(
        "<rect x='%.1f' y='%d' width='%.1f' height='14' fill='%s'/>",
        Math.min(x(ratio), PARITY),
        y + 2,
        Math.abs(x(ratio) - PARITY),
        ratio < 1 ? "#e69f00" : "#56a0d3");
    text(x(Math.max(ratio, 1)) + 6, y + 13, "start", Timing.figure(ratio) + "×");
  }

  private void text(double x, int y, String anchor, String text) {
    String escaped = XmlEscapers.xmlContentEscaper().escape(text);
    add("<text x='%.1f' y='%d' text-anchor='%s'>%s</text>", x, y, anchor, escaped);
  }

  @FormatMethod
  private void add(String format, Object... arguments) {
    svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }
}
