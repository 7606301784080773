package org.abtree.augment.priority;

import java.util.List;
import org.abtree.augment.internal.serial.Matches;
import org.abtree.augment.priority.LongPrioritySearchTree.Entry;
import org.abtree.augment.priority.LongPrioritySearchTree.Visitor;
import org.abtree.core.Node;
import org.jspecify.annotations.Nullable;

/**
 * Makes a list of the points of a {@link LongScan}. It reads a leaf in a loop of its own, which
 * spares a call for each point.
 */
final class PointCollector<V extends @Nullable Object> implements Visitor<V> {
  private final Matches<Entry<V>> found = new Matches<>();

  /** Leaves give their points in order; a run gives them by their ys. */
  private boolean hasReadRun;

  /** Takes a point of a run. */
  @Override
  public void accept(long x, long y, V value) {
    hasReadRun = true;
    found.append(new Entry<>(x, y, value));
  }

  /** Takes those of a leaf's points [from, to) that lie within the bounds, and counts them. */
  int addLeaf(Node<?, ? extends V> leaf, int from, int to, long maxX, long minY, long maxY) {
    int before = found.size();
    for (int i = from; i < to && leaf.packedKey(i) <= maxX; i++) {
      long y = leaf.packedSecond(i);
      if (minY <= y && y <= maxY) {
        found.append(new Entry<>(leaf.packedKey(i), y, leaf.value(i)));
      }
    }
    return found.size() - before;
  }

  /** Returns the points by x, and then by y. */
  List<Entry<V>> inOrder() {
    if (hasReadRun) {
      found.arrange(PointCollector::compare);
    }
    return found;
  }

  private static int compare(Entry<?> left, Entry<?> right) {
    return left.x() != right.x()
        ? Long.compare(left.x(), right.x())
        : Long.compare(left.y(), right.y());
  }
}
