package org.abtree.examples;

import static com.google.common.base.Preconditions.checkArgument;
import static org.abtree.examples.BedRow.shown;

import com.google.common.base.Ascii;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A line that names the columns of a table, and the positions of the three that matter. */
record BedHeader(BedCells separator, List<String> names, int chromosome, int start, int end) {
  private static final Pattern NO_LETTER_OR_DIGIT = Pattern.compile("[^a-z0-9]");
  private static final Pattern CHROMOSOME =
      Pattern.compile(
          "((chr|chrom|chromosome|contig|scaffold)+(name|id)?|(seq|sequence|geno)(name|id))s?\\d?");
  private static final String BOUND = "(chr|chrom|chromosome|geno|tx)?(%s)(pos|position)?(bp)?\\d?";
  private static final Pattern START = Pattern.compile(BOUND.formatted("start|begin") + "|pos1");
  private static final Pattern END = Pattern.compile(BOUND.formatted("end|stop") + "|pos2");
  private static final Pattern LIKE_START = Pattern.compile("\\D*(start|beg|from).*");
  private static final Pattern LIKE_END = Pattern.compile("\\D*(end|stop|to).*");
  private static final Pattern UNIT =
      Pattern.compile("(in)?(bps?|nt|bases?|basepairs?|nucleotides?|pos|position|int|integer)");

  /**
   * Returns the header that a line is, if it is one.
   *
   * @throws IllegalArgumentException if two of its columns have the same role
   */
  static Optional<BedHeader> parse(String line) {
    for (BedCells separator : BedCells.values()) {
      // Runs of tabs line a header up with its rows, and stand for no columns.
      if (separator != BedCells.TABS || !line.strip().contains("\t\t")) {
        Optional<BedHeader> header = of(separator, separator.split(line));
        if (header.isPresent()) {
          return header;
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<BedHeader> of(BedCells separator, List<String> names) {
    List<Integer> chromosomes = find(names, CHROMOSOME);
    List<Integer> likeStarts = find(names, LIKE_START);
    List<Integer> likeEnds = find(names, LIKE_END);
    if (likeStarts.contains(1)
        && likeEnds.contains(2)
        && (chromosomes.isEmpty() || chromosomes.contains(0))) {
      return Optional.of(new BedHeader(separator, names, 0, 1, 2));
    }
    List<Integer> starts = find(names, START).isEmpty() ? likeStarts : find(names, START);
    List<Integer> ends = find(names, END).isEmpty() ? likeEnds : find(names, END);
    if (chromosomes.isEmpty() || starts.isEmpty() || ends.isEmpty()) {
      return Optional.empty();
    }
    int chromosome = only("chromosome", chromosomes, names);
    int start = only("start", starts, names);
    int end = only("end", ends, names);
    return start == end
        ? Optional.empty()
        : Optional.of(new BedHeader(separator, names, chromosome, start, end));
  }

  private static List<Integer> find(List<String> names, Pattern role) {
    return IntStream.range(0, names.size())
        .filter(column -> role.matcher(plain(names.get(column))).matches())
        .boxed()
        .toList();
  }

  private static int only(String role, List<Integer> columns, List<String> names) {
    checkArgument(
        columns.size() == 1,
        "ambiguous header: the %s may be in the column \"%s\" or \"%s\"; rename one",
        role,
        shown(names.get(columns.get(0))),
        shown(names.get(columns.get(columns.size() - 1))));
    return columns.get(0);
  }

  private static String plain(String name) {
    return NO_LETTER_OR_DIGIT.matcher(Ascii.toLowerCase(name)).replaceAll("");
  }

  /** Returns the column of a name that is given in lower case, or −1. */
  int column(String name) {
    return names.stream().map(BedHeader::plain).toList().indexOf(name);
  }

  /**
   * Whether a line gives start and end in bases, or has only dashes for units. Larger units would
   * give wrong counts.
   */
  boolean hasUnitsIn(String line) {
    List<String> cells = separator.split(line);
    List<Integer> units = find(cells, UNIT);
    return (units.contains(start) && units.contains(end))
        || units.size() == cells.stream().filter(cell -> !plain(cell).isEmpty()).count();
  }
}
