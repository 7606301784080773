package org.abtree.augment.range;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkNotNull;
import static java.util.Collections.unmodifiableList;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.abtree.augment.internal.plane.Segments;
import org.abtree.augment.internal.serial.Stored;
import org.jspecify.annotations.Nullable;

/**
 * The contents of an index: its items in the order given, and the shape of each. They are stored as
 * their number, then for each the four coordinates of its shape and the item.
 */
record IndexContents<S, V extends @Nullable Object>(List<S> shapes, List<V> items) {
  private static final int COORDINATES = 4;

  /** Copies {@code items}, and asks once for the shape of each. */
  static <S, V extends @Nullable Object> IndexContents<S, V> of(
      Collection<V> items, Function<? super V, S> shapeOf, String name) {
    requireNonNull(shapeOf, name);
    int size = items.size();
    checkArgument(
        size <= Segments.MAX_SIZE, "%s items exceed the limit of %s", size, Segments.MAX_SIZE);
    List<V> copy = new ArrayList<>(items);
    List<S> shapes = new ArrayList<>(size);
    for (V item : copy) {
      S shape = shapeOf.apply(item);
      checkNotNull(shape, "the %s of %s at position %s is null", name, item, shapes.size());
      shapes.add(shape);
    }
    return new IndexContents<>(shapes, unmodifiableList(copy));
  }

  /** Returns the items at {@code positions}, in that order. */
  List<V> itemsAt(int[] positions) {
    List<V> picked = new ArrayList<>(positions.length);
    for (int position : positions) {
      picked.add(items.get(position));
    }
    return picked;
  }

  void write(ObjectOutputStream out, Function<S, double[]> coordinates) throws IOException {
    out.writeInt(items.size());
    for (int i = 0; i < items.size(); i++) {
      for (double coordinate : coordinates.apply(shapes.get(i))) {
        out.writeDouble(coordinate);
      }
      out.writeObject(items.get(i));
    }
  }

  @SuppressWarnings("unchecked") // As in any collection, the stream is trusted about V.
  static <S, V extends @Nullable Object> IndexContents<S, V> read(
      ObjectInputStream in, Function<double[], S> shape)
      throws IOException, ClassNotFoundException {
    List<S> shapes = new ArrayList<>();
    List<V> items = new ArrayList<>();
    double[] coordinates = new double[COORDINATES];
    for (int left = Stored.readCount(in); left > 0; left--) {
      for (int i = 0; i < COORDINATES; i++) {
        coordinates[i] = in.readDouble();
      }
      shapes.add(shape.apply(coordinates));
      items.add((V) in.readObject());
    }
    return new IndexContents<>(shapes, unmodifiableList(items));
  }
}
