package org.abtree.augment.internal.view;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An ordered, late-binding spliterator that splits into exact halves, in O(log n). */
public class Splitter<T extends @Nullable Object, S extends Traversal<T, S>>
    implements Spliterator<T> {
  private final Supplier<S> source;
  private final int traits;
  private final @Nullable Comparator<? super T> order;
  private @Nullable S bound;

  /**
   * Asks {@code source} for the elements when first used.
   *
   * @param traits the characteristics other than being ordered and sized
   * @param order the order if the traits include {@link #SORTED}, and null if it is natural
   */
  public Splitter(Supplier<S> source, int traits, @Nullable Comparator<? super T> order) {
    this.source = source;
    this.traits = traits | ORDERED | SIZED | SUBSIZED;
    this.order = order;
  }

  protected final S traversal() {
    if (bound == null) {
      bound = source.get();
    }
    return bound;
  }

  @Override
  public final boolean tryAdvance(Consumer<? super T> action) {
    requireNonNull(action, "action");
    S elements = traversal();
    if (!elements.hasNext()) {
      return false;
    }
    action.accept(elements.next());
    elements.checkNotStale();
    return true;
  }

  @Override
  public @Nullable Spliterator<T> trySplit() {
    S half = splitOff();
    return half == null ? null : new Splitter<>(() -> half, traits, order);
  }

  protected final @Nullable S splitOff() {
    S elements = traversal();
    elements.checkNotStale();
    return elements.remaining() < 2 ? null : elements.splitOff();
  }

  @Override
  public final long estimateSize() {
    return traversal().remaining();
  }

  @Override
  public final int characteristics() {
    return traits;
  }

  @Override
  public final @Nullable Comparator<? super T> getComparator() {
    checkState(hasCharacteristics(SORTED), "these elements are not sorted");
    return order;
  }
}
