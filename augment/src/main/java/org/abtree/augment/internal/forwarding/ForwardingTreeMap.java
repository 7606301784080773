package org.abtree.augment.internal.forwarding;

import com.google.common.collect.ForwardingNavigableMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.abtree.augment.internal.view.MapView;
import org.abtree.augment.internal.view.View;
import org.jspecify.annotations.Nullable;

/**
 * The base of the public maps, which forward to a view of their tree. It adds the default methods
 * of {@link Map}, which Guava leaves to search twice. Programs call these methods through the
 * public maps, so none may go.
 */
public abstract class ForwardingTreeMap<K extends @Nullable Object, V extends @Nullable Object>
    extends ForwardingNavigableMap<K, V> {
  /** The entries. It is replaced only when the map is read from a stream. */
  protected View<K, V> view;

  protected ForwardingTreeMap(View<K, V> view) {
    this.view = view;
  }

  /** For deserialization, which needs it in a superclass, and goes on to set the field. */
  @SuppressWarnings("NullAway.Init")
  protected ForwardingTreeMap() {}

  @Override
  protected final NavigableMap<K, V> delegate() {
    return new MapView<>(view);
  }

  // The three commonest calls go straight to the view, and from there to the tree.

  /** Returns the value of {@code key}, or null if there is no entry, in O(log n). */
  @Override
  public @Nullable V get(@Nullable Object key) {
    return view.get(key, null);
  }

  /** Adds an entry or replaces its value, and returns the old value or null, in O(log n). */
  @Override
  @SuppressWarnings("NullAway") // Guava marks its type variables as nullable.
  public @Nullable V put(K key, V value) {
    return view.put(key, value);
  }

  /** Removes the entry for {@code key}, and returns its value or null, in O(log n). */
  @Override
  public @Nullable V remove(@Nullable Object key) {
    Map.Entry<K, V> item = view.remove(key);
    return item == null ? null : item.getValue();
  }

  // Inherited, these two would make Error Prone refuse a caller who ignores the result.

  /** Removes and returns the first entry, or returns null if there is none, in O(log n). */
  @Override
  public Map.@Nullable Entry<K, V> pollFirstEntry() {
    return delegate().pollFirstEntry();
  }

  /** Removes and returns the last entry, or returns null if there is none, in O(log n). */
  @Override
  public Map.@Nullable Entry<K, V> pollLastEntry() {
    return delegate().pollLastEntry();
  }

  /** Takes O(log n), and fails fast if the function adds or removes a key. */
  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    return delegate().computeIfAbsent(key, function);
  }

  /** Takes O(log n), and fails fast if the function adds or removes a key. */
  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    return delegate().computeIfPresent(key, function);
  }

  /** Takes O(log n), and fails fast if the function adds or removes a key. */
  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    return delegate().compute(key, function);
  }

  /** Takes O(log n), and fails fast if the function adds or removes a key. */
  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    return delegate().merge(key, value, function);
  }

  /** Returns the value of {@code key}, or {@code absent} if there is no entry, in O(log n). */
  @Override
  public @Nullable V getOrDefault(@Nullable Object key, @Nullable V absent) {
    return delegate().getOrDefault(key, absent);
  }

  /** Puts the value unless {@code key} has one that is not null, in O(log n). */
  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return delegate().putIfAbsent(key, value);
  }

  /** Replaces the value of {@code key} if it has an entry, in O(log n). */
  @Override
  public @Nullable V replace(K key, V value) {
    return delegate().replace(key, value);
  }

  /** Removes the entry for {@code key} if it has an equal value, in O(log n). */
  @Override
  public boolean remove(@Nullable Object key, @Nullable Object value) {
    return delegate().remove(key, value);
  }

  /** Replaces the value of {@code key} if it equals {@code oldValue}, in O(log n). */
  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    return delegate().replace(key, oldValue, newValue);
  }

  /** Visits the entries in order, in O(n), and fails fast if the action adds or removes a key. */
  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    delegate().forEach(action);
  }

  /** Replaces all values or, if anything throws, none, in O(n log n). */
  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    delegate().replaceAll(function);
  }
}
