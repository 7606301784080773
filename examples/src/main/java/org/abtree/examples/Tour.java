package org.abtree.examples;

import static java.time.ZoneOffset.UTC;

import java.io.PrintStream;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.abtree.augment.interval.LongIntervalIndex;
import org.abtree.augment.priority.LongPrioritySearchTree;
import org.abtree.augment.rank.LongOrderStatisticTree;

/** Asks three kinds of question about the periods of summer time that the JDK knows. */
public final class Tour {
  private static final long HORIZON = second("2025-01-01");

  /** A zone's summer time from one change of its clocks to the next, in epoch seconds. */
  private record Period(String zone, long start, long end) {
    long length() {
      return end - start;
    }
  }

  private final LongIntervalIndex<Period> byTime = LongIntervalIndex.halfOpen();
  private final LongOrderStatisticTree lengths = new LongOrderStatisticTree();
  private final LongPrioritySearchTree<Period> byStartAndLength =
      LongPrioritySearchTree.highestFirst();

  private Tour() {}

  /** Prints the tour. */
  public static void main(String[] args) {
    run(System.out);
  }

  static void run(PrintStream out) {
    Tour tour = new Tour();
    List<Period> periods = summerPeriods();
    periods.forEach(tour::add);
    tour.report(out);

    LongIntervalIndex<Period> snapshot = tour.byTime.copy();
    periods.stream().filter(period -> period.zone().startsWith("Europe/")).forEach(tour::remove);
    out.printf("%nNow without the zones of Europe.%n%n");
    tour.report(out);
    out.printf("%nA copy taken before, in O(1), still has all %d periods.%n", snapshot.size());
  }

  private void add(Period period) {
    byTime.add(period.start(), period.end(), period);
    lengths.add(period.length());
    byStartAndLength.add(period.start(), period.length(), period);
  }

  private void remove(Period period) {
    byTime.remove(period.start(), period.end(), period);
    lengths.remove(period.length());
    byStartAndLength.remove(period.start(), period.length(), period);
  }

  private void report(PrintStream out) {
    out.printf("%d periods of summer time%n", lengths.size());

    Instant landing = Instant.parse("1969-07-20T20:17:40Z");
    List<String> zones =
        byTime.containing(landing.getEpochSecond()).stream()
            .map(entry -> entry.value().zone())
            .sorted()
            .toList();
    out.printf("Overlap: %d zones kept summer time at %s, among them%n", zones.size(), landing);
    out.printf("  %s%n", String.join(", ", zones.stream().limit(3).toList()));

    out.printf("Select: the median period lasted %d days%n", days(lengths.quantile(0.5)));

    long from = second("1940-01-01");
    long to = second("1950-01-01") - 1;
    out.printf(
        "Three-sided: %d periods began in the 1940s and lasted 365 days or more; the longest:%n",
        byStartAndLength.countThreeSided(from, to, Duration.ofDays(365).toSeconds()));
    for (LongPrioritySearchTree.Entry<Period> entry : byStartAndLength.best(from, to, 3)) {
      LocalDate start = LocalDate.ofInstant(Instant.ofEpochSecond(entry.x()), UTC);
      out.printf("  %d days from %s in %s%n", days(entry.y()), start, entry.value().zone());
    }
  }

  private static List<Period> summerPeriods() {
    List<Period> periods = new ArrayList<>();
    for (String zone : new TreeSet<>(ZoneId.getAvailableZoneIds())) {
      ZoneRules rules = ZoneId.of(zone).getRules();
      ZoneOffsetTransition start = rules.nextTransition(Instant.MIN);
      while (start != null && start.toEpochSecond() < HORIZON) {
        ZoneOffsetTransition end = rules.nextTransition(start.getInstant());
        if (end != null && rules.isDaylightSavings(start.getInstant())) {
          periods.add(new Period(zone, start.toEpochSecond(), end.toEpochSecond()));
        }
        start = end;
      }
    }
    return periods;
  }

  private static long second(String date) {
    return LocalDate.parse(date).atStartOfDay(UTC).toEpochSecond();
  }

  private static long days(long seconds) {
    return Duration.ofSeconds(seconds).toDays();
  }
}
