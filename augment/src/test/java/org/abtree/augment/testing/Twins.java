package org.abtree.augment.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * A structure beside the model whose behaviour it must have.
 *
 * @param <T> the interface that both implement
 */
public record Twins<T>(T model, T actual) {
  private static final int DEEPEST_VIEW = 4;

  /** Checks that both return equal results, or throw the same class of exception. */
  public void check(Function<T, ?> operation) {
    assertEquals(outcome(operation, model), outcome(operation, actual));
  }

  /** Does the same to both, and checks that they throw alike. */
  public void run(Consumer<T> operation) {
    check(
        target -> {
          operation.accept(target);
          return null;
        });
  }

  private Object outcome(Function<T, ?> operation, T target) {
    try {
      return operation.apply(target);
    } catch (IllegalArgumentException | NoSuchElementException refusal) {
      return refusal.getClass();
    }
  }

  /**
   * Runs {@code step} thousands of times, on these twins and on nested views of them that stay in
   * use while the others change.
   *
   * @param views returns a way to take a view, which may be refused
   */
  public void exercise(Random random, Supplier<UnaryOperator<T>> views, Consumer<Twins<T>> step) {
    List<Twins<T>> nested = new ArrayList<>(List.of(this));
    for (int i = 0; i < 2000; i++) {
      int depth = random.nextInt(nested.size());
      Twins<T> chosen = nested.get(depth);
      if (depth < DEEPEST_VIEW && random.nextInt(15) == 0) {
        UnaryOperator<T> view = views.get();
        chosen.run(target -> assertNotNull(view.apply(target)));
        if (outcome(view, chosen.model) != IllegalArgumentException.class) {
          nested.subList(depth + 1, nested.size()).clear();
          nested.add(new Twins<>(view.apply(chosen.model), view.apply(chosen.actual)));
        }
      } else {
        step.accept(chosen);
      }
    }
  }

  /** Lists what an iterator returns while it removes every {@code stride}th element. */
  public static List<String> thinOut(Iterator<?> iterator, int stride) {
    List<String> seen = new ArrayList<>();
    while (iterator.hasNext()) {
      seen.add(String.valueOf(iterator.next()));
      if (seen.size() % stride == 0) {
        iterator.remove();
      }
    }
    return seen;
  }

  /** Drains a spliterator by steps and splits, and checks that each split is an exact half. */
  public static <E> List<E> drain(Spliterator<E> elements, Random random) {
    List<E> seen = new ArrayList<>();
    long total = elements.getExactSizeIfKnown();
    do {
      long size = elements.estimateSize();
      assertEquals(total - seen.size(), size);
      if (random.nextBoolean()) {
        Spliterator<E> half = elements.trySplit();
        assertEquals(size < 2, half == null);
        if (half != null) {
          assertEquals(size / 2, half.estimateSize());
          assertEquals(elements.characteristics(), half.characteristics());
          seen.addAll(drain(half, random));
        }
      }
    } while (elements.tryAdvance(seen::add));
    assertEquals(total, seen.size());
    return seen;
  }
}
