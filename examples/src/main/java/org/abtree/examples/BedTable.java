package org.abtree.examples;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The rows under one header. A field more than the header has is a row's name, as R writes it, or
 * else a last column without a name. Rows are held back while both readings fit them.
 */
final class BedTable {
  /** R numbers its rows, or puts their names in quotes. */
  private static final Pattern ROW_NAME = Pattern.compile("(?is)\\s*+(\\d++[\\s,;]|\"(?!chr)).*");

  private final BedHeader header;
  private final Consumer<BedRow> action;
  private final Consumer<String> warnings;
  private final List<String> held = new ArrayList<>();
  private final Set<String> rowNames = new HashSet<>();
  private final BedColumns plain;
  private final BedColumns named;
  private @Nullable BedColumns chosen;
  private boolean sawExtraField;

  BedTable(BedHeader header, String firstRow, Consumer<BedRow> action, Consumer<String> warnings) {
    this.header = header;
    this.action = action;
    this.warnings = warnings;
    int names = header.names().size();
    int cells = header.separator().split(firstRow).size();
    // An empty last field counts too, and the added letter keeps it from being dropped.
    boolean oneMore =
        cells == names + 1 || header.separator().split(firstRow + "x").size() == names + 1;
    plain = new BedColumns(header, 0, cells == names + 1 ? cells : names);
    named = new BedColumns(header, 1, names + 1);
    chosen = oneMore ? null : plain;
  }

  /** Whether the rows are known to begin with chromosome, start and end. */
  boolean isBed() {
    return chosen != null && chosen.areLeading();
  }

  /**
   * Takes the next row.
   *
   * @throws IllegalArgumentException if no reading fits it, and then nothing has changed
   */
  void add(String line) {
    if (chosen != null) {
      action.accept(chosen.read(line, warnings));
      return;
    }
    List<String> cells = header.separator().split(line);
    boolean mayBeNamed = named.fit(line) && !rowNames.contains(cells.get(0));
    if (mayBeNamed && plain.fit(line)) {
      held.add(line);
      rowNames.add(cells.get(0));
      sawExtraField |= cells.size() > header.names().size();
    } else {
      BedColumns columns = mayBeNamed ? named : plain;
      BedRow row = columns.read(line, warnings);
      choose(columns);
      action.accept(row);
    }
  }

  /**
   * Passes on the rows that are held back.
   *
   * @throws IllegalArgumentException if they still have two readings
   */
  void finish() {
    if (!held.isEmpty()) {
      checkArgument(
          !sawExtraField || held.stream().allMatch(ROW_NAME.asMatchPredicate()),
          "ambiguous table: its rows have one field more than its header; with row names the first"
              + " is %s, but without them %s; give each column a name",
          named.describe(held.get(0)),
          plain.describe(held.get(0)));
      if (sawExtraField && !held.get(0).startsWith("\"")) {
        warnings.accept(
            "the rows have one field more than the header, so the first is read as a row name: %s, not %s"
                .formatted(named.describe(held.get(0)), plain.describe(held.get(0))));
      }
      choose(sawExtraField ? named : plain);
    }
  }

  private void choose(BedColumns columns) {
    chosen = columns;
    held.forEach(this::add);
    held.clear();
    rowNames.clear();
  }
}
