package org.abtree.augment.marker;

import static com.google.common.base.Preconditions.checkState;
import static org.abtree.augment.marker.Labels.END;
import static org.abtree.augment.marker.Labels.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import org.abtree.augment.internal.bulk.Batches;
import org.abtree.augment.internal.check.Callbacks;
import org.abtree.augment.internal.pairs.LongPairs;
import org.abtree.augment.internal.pairs.Pairs;
import org.abtree.augment.marker.MarkerIndex.Entry;
import org.abtree.augment.marker.MarkerIndex.Marker;
import org.abtree.augment.marker.MarkerIndex.Visitor;
import org.abtree.core.AbTree;
import org.abtree.core.Balance;
import org.abtree.core.Node;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/**
 * The markers of an index, in the order of their starts. {@link Extents} says how one is stored,
 * and {@link Labels} how it is found. Every update reads a few neighbours as {@link Row}s, changes
 * those, and writes them back in one step. None calls user code, so none can fail.
 */
final class MarkerTree<V extends @Nullable Object> {
  static final Balance BALANCE = Balance.degree(12, 40);

  /** So many rows are written in one step. */
  private static final int FEW = 16;

  /** A marker as an update sees it. The rank is the one that it had when it was read. */
  record Row<V extends @Nullable Object>(int rank, long label, long gap, Entry<V> entry) {
    long start() {
      return entry.start();
    }

    /** Returns the start of the marker before. */
    long base() {
      return entry.start() - gap;
    }

    Row<V> with(Entry<V> moved) {
      return new Row<>(rank, label, gap, moved);
    }
  }

  final AbTree<Pair<Long, Long>, Object> tree;
  private final Labels labels;

  /**
   * Callers ask whether a marker is here, for its start and for its end, in a row. Each write drops
   * this. A row is immutable, so threads that read may replace it at will.
   */
  private @Nullable Row<V> lastFound;

  MarkerTree(Balance balance) {
    tree = new AbTree<>(LongPairs.ORDER, balance, List.of(Extents.INSTANCE));
    labels = new Labels();
  }

  /** Creates an independent copy, in O(1). */
  MarkerTree(MarkerTree<V> source) {
    tree = source.tree.copy();
    labels = new Labels(source.labels);
  }

  void clear() {
    lastFound = null;
    tree.clear();
    labels.clear();
  }

  /** Returns the row of a handle, or null if it is not here. */
  @Nullable Row<V> find(Marker<V> marker) {
    Row<V> row = lastFound;
    if (row == null || row.entry.marker() != marker) {
      row = find(marker, marker.label);
      if (row == null) {
        row = find(marker, labels.findMoved(marker, moved -> find(marker, moved) != null));
      }
      lastFound = row;
    }
    return row;
  }

  private @Nullable Row<V> find(Marker<V> marker, long label) {
    Node<Pair<Long, Long>, Object> node = tree.root();
    long base = 0;
    for (int rank = 0, index; (index = node.packedRank(label, true) - 1) >= 0; ) {
      base += Extents.gapsBefore(node, index);
      rank += node.offset(index);
      if (node.isLeaf()) {
        return Extents.marker(node, index) == marker ? row(node, index, rank, base) : null;
      }
      node = tree.fetchChild(node, index);
    }
    return null;
  }

  private Row<V> row(Node<Pair<Long, Long>, Object> leaf, int index, int rank, long base) {
    long gap = Extents.gap(leaf, index);
    long end = base + gap + Extents.length(leaf, index);
    Entry<V> entry = new Entry<>(base + gap, end, Extents.<V>marker(leaf, index));
    return new Row<>(rank, leaf.packedKey(index), gap, entry);
  }

  /** Returns the rows with the ranks [from, to), as far as there are any. */
  List<Row<V>> rows(int from, int to) {
    List<Row<V>> rows = new ArrayList<>();
    if (from < tree.size()) {
      addRows(tree.root(), 0, 0, from, to, rows);
    }
    return rows;
  }

  private void addRows(
      Node<Pair<Long, Long>, Object> node,
      int rank,
      long before,
      int from,
      int to,
      List<Row<V>> rows) {
    int first = node.indexAt(Math.max(from - rank, 0));
    long base = before + Extents.gapsBefore(node, first);
    for (int i = first; i < node.size() && rank + node.offset(i) < to; i++) {
      if (node.isLeaf()) {
        rows.add(row(node, i, rank + i, base));
      } else {
        addRows(node.child(i), rank + node.offset(i), base, from, to, rows);
      }
      base += Extents.gaps(node, i);
    }
  }

  /**
   * Visits the markers under a node that touch [from, to]. The node starts after {@code before}.
   */
  void forEach(
      Node<Pair<Long, Long>, Object> node, long before, long from, long to, Visitor<V> visitor) {
    int version = tree.version();
    long base = before;
    for (int i = 0; i < node.size() && base <= to; base += Extents.gaps(node, i++)) {
      long end = base + Extents.reach(node, i);
      if (end >= from && !node.isLeaf()) {
        forEach(node.child(i), base, from, to, visitor);
      } else if (end >= from && base + Extents.gap(node, i) <= to) {
        visitor.accept(base + Extents.gap(node, i), end, Extents.<V>marker(node, i));
        Callbacks.checkUnchanged(tree, version);
      }
    }
  }

  /**
   * Adds the rows under a node that touch [from, to], and then the first that starts later. Returns
   * whether there was such a one.
   */
  private boolean addTouching(
      Node<Pair<Long, Long>, Object> node,
      int rank,
      long before,
      long from,
      long to,
      List<Row<V>> rows) {
    long base = before;
    for (int i = 0; i < node.size(); base += Extents.gaps(node, i++)) {
      if (base + Extents.reach(node, i) < from) {
        continue;
      }
      if (node.isLeaf()) {
        rows.add(row(node, i, rank + i, base));
      }
      if (node.isLeaf()
          ? base + Extents.gap(node, i) > to
          : addTouching(node.child(i), rank + node.offset(i), base, from, to, rows)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the first row that starts after an offset, or else the last. There must be one. */
  private Row<V> rowAfter(long offset) {
    Node<Pair<Long, Long>, Object> node = tree.root();
    int rank = 0;
    long base = 0;
    while (!node.isLeaf()) {
      int child = Extents.childAfter(node, offset - base);
      base += Extents.gapsBefore(node, child);
      rank += node.offset(child);
      node = tree.fetchChild(node, child);
    }
    int index = 0;
    while (index + 1 < node.size() && base + Extents.gap(node, index) <= offset) {
      base += Extents.gap(node, index++);
    }
    return row(node, index, rank + index, base);
  }

  /** Adds a new marker after all that start no later. */
  void add(Entry<V> entry) {
    Batches.checkRoom(tree.size(), 1);
    Row<V> near = tree.isEmpty() ? null : rowAfter(entry.start());
    Row<V> next = near != null && near.start() > entry.start() ? near : null;
    int rank = next == null ? tree.size() : next.rank;
    long base = near == null ? 0 : next == null ? near.start() : next.base();
    long low = rank == 0 ? NONE : tree.packedSelect(rank - 1);
    long high = next == null ? END : next.label;
    labels.adopt(entry.marker());
    if (high - low < 2) {
      addAndSpread(entry, rank, Math.max(low, 0));
      return;
    }
    long label = labels.between(low, high);
    Row<V> added = new Row<>(rank, NONE, 0, entry);
    write(
        rank,
        next == null ? rank : rank + 1,
        base,
        next == null ? List.of(added) : List.of(added, next),
        i -> i == 0 ? label : high);
  }

  /**
   * Spreads out the markers in the smallest aligned block of 2^k labels, around a crowded one, that
   * has fewer than 2^(k/2). Each smaller block is then far from its own limit, so an add pays for
   * O(log n) moved labels, amortized.
   */
  private void addAndSpread(Entry<V> entry, int rank, long crowded) {
    for (int bits = 14; ; bits += 4) {
      long first = crowded >> bits << bits;
      int from = tree.packedRank(first, false);
      int to = tree.packedRank(first + (1L << bits), false);
      if (to - from < 1L << (bits / 2) || bits == Labels.BITS) {
        List<Row<V>> rows = rows(from, to);
        long base = rows.get(0).base();
        rows.add(rank - from, new Row<>(rank, NONE, 0, entry));
        write(from, to, base, rows, labels.spread(first, 1L << bits, rows.size(), rank - from));
        return;
      }
    }
  }

  /** Adds new markers, which are in the order of their starts. */
  void addAll(List<Entry<V>> sorted) {
    Batches.checkRoom(tree.size(), sorted.size());
    if (Batches.isSmall(sorted.size(), tree.size())) {
      sorted.forEach(this::add);
    } else {
      sorted.forEach(entry -> labels.adopt(entry.marker()));
      load(sorted);
    }
  }

  /** Merges markers, which are in order, with those that are here, and spreads all out evenly. */
  void load(List<Entry<V>> sorted) {
    List<Row<V>> rows = rows(0, tree.size());
    sorted.forEach(entry -> rows.add(new Row<>(0, NONE, 0, entry)));
    rows.sort(Comparator.comparingLong(Row::start)); // This merges two runs.
    long step = END / (rows.size() + 1);
    List<Map.Entry<Pair<Long, Long>, Object>> items = new ArrayList<>(rows.size());
    long base = 0;
    for (Row<V> row : rows) {
      long label = (items.size() + 1) * step;
      long gap = row.start() - base;
      long length = row.entry.end() - row.start();
      labels.change(row.entry.marker(), row.label, label);
      items.add(
          Pairs.item(
              label, Extents.word(gap, length), Extents.value(gap, length, row.entry.marker())));
      base = row.start();
    }
    lastFound = null;
    tree.load(items.iterator());
  }

  void remove(Row<V> row) {
    List<Row<V>> next = rows(row.rank + 1, row.rank + 2);
    labels.change(row.entry.marker(), row.label, NONE);
    write(row.rank, row.rank + 1 + next.size(), row.base(), next, i -> next.get(i).label);
  }

  /**
   * Follows an edit, and returns the markers that it has swallowed. One that starts before the edit
   * can only change its length. Those that start within it may also change their order, and take
   * each other's labels. The one after them takes up the shift in its gap.
   */
  List<Marker<V>> apply(Edit edit) {
    List<Row<V>> touched = new ArrayList<>();
    addTouching(tree.root(), 0, 0, edit.from(), edit.to(), touched);
    List<Marker<V>> swallowed = new ArrayList<>();
    List<Row<V>> kept = new ArrayList<>();
    int earlier = 0;
    for (Row<V> row : touched) {
      Entry<V> entry = edit.apply(row.entry);
      if (entry == null) {
        swallowed.add(row.entry.marker());
        labels.change(row.entry.marker(), row.label, NONE);
      } else if (row.start() >= edit.from()) {
        kept.add(row.with(entry));
      } else {
        earlier++;
        if (entry.end() != row.entry.end()) {
          write(row.rank, row.rank + 1, row.base(), List.of(row.with(entry)), i -> row.label);
        }
      }
    }
    if (earlier < touched.size()) {
      Row<V> first = touched.get(earlier);
      long[] keptLabels = new long[kept.size()];
      Arrays.setAll(keptLabels, i -> kept.get(i).label);
      kept.sort(Comparator.comparingLong(Row::start));
      write(
          first.rank,
          first.rank + touched.size() - earlier,
          first.base(),
          kept,
          i -> keptLabels[i]);
    }
    return swallowed;
  }

  /**
   * Puts rows, with new labels, in place of the ranks [from, to), which follow the start {@code
   * base}.
   */
  private void write(int from, int to, long base, List<Row<V>> rows, IntToLongFunction newLabels) {
    lastFound = null;
    boolean isOneStep = to - from <= FEW && rows.size() <= FEW;
    if (!isOneStep) {
      tree.removeRange(from, to);
    }
    long start = base;
    for (int done = 0; done == 0 || done < rows.size(); done += FEW) {
      Object[] values = new Object[Math.min(rows.size() - done, FEW)];
      long[] words = new long[2 * values.length];
      for (int i = 0; i < values.length; i++) {
        Row<V> row = rows.get(done + i);
        long length = row.entry.end() - row.start();
        words[2 * i] = newLabels.applyAsLong(done + i);
        words[2 * i + 1] = Extents.word(row.start() - start, length);
        values[i] = Extents.value(row.start() - start, length, row.entry.marker());
        labels.change(row.entry.marker(), row.label, words[2 * i]);
        start = row.start();
      }
      if (to - from == 1 && rows.size() == 1) {
        tree.replacePacked(from, words[0], words[1], values[0]);
      } else {
        tree.replaceRange(from + done, isOneStep ? to : from + done, words, Arrays.asList(values));
      }
    }
  }

  /** Checks the tree, and that each handle leads to its own item, in O(n log n). */
  void checkInvariants() {
    tree.checkInvariants();
    for (Row<V> row : rows(0, tree.size())) {
      checkState(row.equals(find(row.entry.marker())), "the handle of %s is lost", row.entry);
    }
  }
}
