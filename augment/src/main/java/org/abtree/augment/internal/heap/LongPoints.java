package org.abtree.augment.internal.heap;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.abtree.augment.internal.flat.Keys;
import org.abtree.augment.internal.support.Coordinates;
import org.abtree.core.Balance;
import org.abtree.core.PackedOrder;
import org.abtree.core.Pair;
import org.jspecify.annotations.Nullable;

/** Creating, filling and storing a {@link PointTree} of longs. */
public final class LongPoints {
  /** Refuses a point that a structure cannot hold. */
  public interface Check {
    void check(long x, long y);
  }

  private LongPoints() {}

  public static <V extends @Nullable Object> PointTree<Long, Long, V> create(
      PointTree.Best best, Balance balance) {
    return new PointTree<>(PackedOrder.longs(), PackedOrder.longs(), best, balance);
  }

  public static <V extends @Nullable Object> void addAll(
      PointTree<Long, Long, V> points,
      long[] xs,
      long[] ys,
      List<? extends V> values,
      Check check) {
    Coordinates.checkColumns(xs.length, ys.length, values.size());
    for (int i = 0; i < xs.length; i++) {
      check.check(xs[i], ys[i]);
    }
    List<V> column = new ArrayList<>(values);
    points.addSorted(
        Lists.transform(
            Ints.asList(Keys.order(xs, ys)), i -> PointTree.item(xs[i], ys[i], column.get(i))));
  }

  /** Writes the number of points, then the x, y and value of each, in order. */
  public static void write(PointTree<Long, Long, ?> points, ObjectOutputStream out)
      throws IOException {
    out.writeInt(points.size());
    for (Map.Entry<Pair<Long, Long>, ?> item : points.tree) {
      out.writeLong(item.getKey().first());
      out.writeLong(item.getKey().second());
      out.writeObject(item.getValue());
    }
  }

  public static void read(
      PointTree<Long, Long, @Nullable Object> points, ObjectInputStream in, Check check)
      throws IOException, ClassNotFoundException {
    points.read(
        in,
        () -> {
          long x = in.readLong();
          long y = in.readLong();
          check.check(x, y);
          return PointTree.item(x, y, in.readObject());
        });
  }
}
