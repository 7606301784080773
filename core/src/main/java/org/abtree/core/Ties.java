package org.abtree.core;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The writer's aid for finding a value among many items with equal keys, which form a <em>tie</em>.
 * Values have no order, so the tree itself can only look at one after the other.
 *
 * <p>It watches each long tie in which a removal has had to look past the first few items, and
 * gives it a {@link TieIndex} at the eighth such removal. It knows a tie by its ranks alone. So it
 * keeps no key or value, and can follow each write without user code, in O(log n).
 */
@SuppressWarnings("NullAway") // Null is the one Void.
final class Ties {
  /** A shorter tie is not watched. */
  static final int LONG_TIE = 48;

  /** Indexing a tie costs about as much as this many scans of it. */
  private static final int PATIENCE = 8;

  /**
   * The first {@code length} items of a tie. Those that came later are added by the next search.
   *
   * @param gap the number of items between the watched tie before and this one
   * @param index null, or of that length; copies share it, so it is copied before a change
   */
  private record Tie(int gap, int length, int scans, @Nullable TieIndex index) {
    int span() {
      return gap + length;
    }

    Tie withGap(int newGap) {
      return new Tie(newGap, length, scans, index);
    }
  }

  /** The number of a tie among those watched, and the rank at which its gap starts. */
  private record Place(int number, int base) {}

  private static final Annotation<@Nullable Void, Tie, Long> SPANS =
      Annotation.of(Summary.summingLong(Tie::span));

  private final AbTree<@Nullable Void, Tie> watched;

  Ties() {
    this(AbTree.sequence(Balance.degree(4, 16), List.of(SPANS)));
  }

  private Ties(AbTree<@Nullable Void, Tie> watched) {
    this.watched = watched;
  }

  /** Returns an independent copy, in O(1). */
  Ties copy() {
    return new Ties(watched.copy());
  }

  /** Returns where the first equal value is within a tie, or −1 if the caller has to scan it. */
  int find(AbTree<?, ?> tree, int start, int length, @Nullable Object value) {
    Place place = watch(start, length);
    Tie tie = get(place);
    if (tie.index == null && tie.scans + 1 < PATIENCE) {
      set(place, new Tie(tie.gap, tie.length, tie.scans + 1, null));
      return -1;
    }
    TieIndex index = tie.index == null ? new TieIndex() : tie.index.copy();
    int version = tree.version;
    int position = index.find(length, at -> tree.cursor(start + at).value(), value);
    tree.checkVersion(version);
    place = watch(start, length); // The values may have searched other ties meanwhile.
    resize(place, new Tie(get(place).gap, length, PATIENCE, index));
    return position;
  }

  /** Returns the place of the tie with these ranks, and starts to watch it if need be. */
  private Place watch(int start, int length) {
    Place place = locate(start);
    if (!exists(place) || startOf(place) != start) {
      // This drops the tie as it was if an equal key has been inserted in front of it.
      dropBefore(place, start + length);
      watched.insertAt(place.number, null, new Tie(0, 0, 0, null));
      resize(place, new Tie(start - place.base, length, 0, null));
    }
    // Only an inconsistent comparator lets a tie grow into the next.
    dropBefore(new Place(place.number + 1, place.base + get(place).span()), start + length);
    return place;
  }

  private void dropBefore(Place place, int end) {
    while (exists(place) && startOf(place) < end) {
      drop(place);
    }
  }

  /** Follows {@link Writer#end}, and returns this aid, or null if it watches nothing any more. */
  @Nullable Ties after(int rank, int dropped, int added) {
    if (dropped == 0 && added == 0) {
      valueReplaced(rank);
    } else {
      removed(rank, dropped);
      inserted(rank, added);
    }
    return watched.isEmpty() ? null : this;
  }

  private void valueReplaced(int rank) {
    Place place = locate(rank);
    if (exists(place) && rank >= startOf(place) && get(place).index != null) {
      Tie tie = get(place);
      TieIndex index = tie.index.copy();
      index.forgetHash(rank - startOf(place));
      set(place, new Tie(tie.gap, tie.length, tie.scans, index));
    }
  }

  /** Takes a part of one tie, then all that lie wholly within the range, then a part of another. */
  private void removed(int rank, int count) {
    for (int left = count; left > 0; ) {
      Place place = locate(rank);
      if (!exists(place)) {
        return;
      }
      Place past = left < get(place).span() || place.base < rank ? place : locate(rank + left);
      if (past.number > place.number) {
        watched.removeRange(place.number, past.number);
        left -= past.base - rank;
      } else {
        int step = Math.min(left, place.base + get(place).span() - rank);
        removeWithin(place, rank - place.base, step);
        left -= step;
      }
    }
  }

  /**
   * Takes items out of a tie and its gap, from a position that counts from the start of the gap.
   */
  private void removeWithin(Place place, int position, int count) {
    Tie tie = get(place);
    int from = Math.max(position - tie.gap, 0);
    int to = Math.max(position + count - tie.gap, 0);
    TieIndex index = tie.index == null || from == to ? tie.index : tie.index.without(from, to);
    set(place, new Tie(tie.gap - count + to - from, tie.length - (to - from), tie.scans, index));
    if (to - from == tie.length) {
      drop(place);
    }
  }

  /** An index cannot number an item that comes between two others, so that ends it. */
  private void inserted(int rank, int count) {
    if (count == 0) {
      return;
    }
    Place place = locate(rank);
    if (exists(place) && rank > startOf(place)) {
      drop(place);
    }
    widenGap(place.number, count);
  }

  /** Returns the aid for a tree that was loaded anew. It keeps the items that are the very same. */
  <K extends @Nullable Object, V extends @Nullable Object> @Nullable Ties reloaded(
      AbTree<K, V> tree, Node<K, V> loaded) {
    Ties kept = new Ties();
    int oldEnd = 0;
    int newEnd = 0;
    for (Map.Entry<@Nullable Void, Tie> entry : watched) {
      Tie tie = entry.getValue();
      oldEnd += tie.span();
      if (tie.index != null) {
        Path<K, V> was = new Path<>(tree.root);
        was.toRank(oldEnd - tie.length);
        Path<K, V> is = new Path<>(loaded);
        Finder.toKey(tree, is, was.leaf.key(was.index), false);
        int start = is.rank();
        TieIndex index = tie.index.retaining(() -> stepPastSame(was, is));
        if (index.size() > 0 && start >= newEnd) {
          kept.watched.insert(null, new Tie(start - newEnd, index.size(), tie.scans, index));
          newEnd = start + index.size();
        }
      }
    }
    return kept.watched.isEmpty() ? null : kept;
  }

  /** Steps past an old item and, if the next new one is the very same, past that too. */
  private static boolean stepPastSame(Path<?, ?> was, Path<?, ?> is) {
    boolean isSame =
        was.reachItem() && is.reachItem() && Item.isSame(was.leaf, was.index, is.leaf, is.index);
    was.index++;
    is.index += isSame ? 1 : 0;
    return isSame;
  }

  /** Returns the place of the first watched tie that ends after a rank, or the place after all. */
  private Place locate(int rank) {
    Node<@Nullable Void, Tie> node = watched.root();
    int number = 0;
    int base = 0;
    for (int i = 0; i < node.size; ) {
      long span = node.isLeaf() ? node.value(i).span() : node.child(i).state(SPANS);
      if (base + span <= rank) {
        base += (int) span;
        number += node.offset(i + 1) - node.offset(i);
        i++;
      } else if (node.isLeaf()) {
        break;
      } else {
        node = node.child(i);
        i = 0;
      }
    }
    return new Place(number, base);
  }

  private boolean exists(Place place) {
    return place.number < watched.size();
  }

  private Tie get(Place place) {
    return watched.select(place.number).getValue();
  }

  private int startOf(Place place) {
    return place.base + get(place).gap;
  }

  private void set(Place place, Tie tie) {
    watched.replaceAt(place.number, tie);
  }

  /** Lets a tie cover more or fewer items, without moving the ties after it. */
  private void resize(Place place, Tie tie) {
    int growth = tie.span() - get(place).span();
    set(place, tie);
    widenGap(place.number + 1, -growth);
  }

  /** Stops watching a tie, whose items become part of the gap before the next. */
  private void drop(Place place) {
    widenGap(place.number, watched.removeAt(place.number).getValue().span());
  }

  private void widenGap(int number, int count) {
    if (number < watched.size() && count != 0) {
      Tie tie = watched.select(number).getValue();
      watched.replaceAt(number, tie.withGap(tie.gap + count));
    }
  }
}
