package org.abtree.core;

import java.util.ConcurrentModificationException;
import org.jspecify.annotations.Nullable;

/**
 * The changing part of a tree, and all that changes it: updates along a path, copy-on-write, and
 * the recovery from a hook that throws.
 */
abstract class Store<K extends @Nullable Object, V extends @Nullable Object> {
  Layout<K, V> layout;
  Node<K, V> root;

  /** Counts the items that come and go. */
  int modCount;

  /** Counts all that can change or replace a node. */
  int version;

  /** Why the nodes have no states, if they have none. An update then loads its result anew. */
  private @Nullable Throwable failure;

  /** Null from a copy until the next write. Threads that copy at once all write the same null. */
  private @Nullable Owner owner;

  private boolean inHook;

  Store(Layout<K, V> layout) {
    this.layout = layout;
    this.root = layout.emptyRoot;
  }

  /** For deserialization, which goes on with {@link #shareWith}. */
  @SuppressWarnings("NullAway.Init")
  Store() {}

  static void checkRoom(int size) {
    if (size == Integer.MAX_VALUE) {
      throw new IllegalStateException("a tree holds at most " + Integer.MAX_VALUE + " items");
    }
  }

  final void checkVersion(int expected) {
    if (version != expected) {
      throw new ConcurrentModificationException("the tree was changed during the call");
    }
  }

  final void checkNotInHook() {
    if (inHook) {
      throw new ConcurrentModificationException("an annotation called back into its own tree");
    }
  }

  final void checkStates() {
    checkNotInHook();
    if (failure != null) {
      throw new IllegalStateException(
          "an exception kept the annotations from being restored; the items are intact,"
              + " and the next update will try again",
          failure);
    }
  }

  /** Takes over the contents of {@code source} in O(1); from now on both copy on write. */
  final void shareWith(Store<K, V> source) {
    source.checkNotInHook();
    source.owner = null;
    owner = null;
    layout = source.layout;
    root = source.root;
    failure = source.failure;
    version++;
  }

  final void insertItem(Path<K, V> path, Item item) {
    checkRoom(root.weight);
    if (failure != null) {
      install(reloaded(path.rank(), 0, item));
      modCount++;
      return;
    }
    int rank = -1;
    try {
      makeWritable(path);
      path.leaf().insertItem(path.leafIndex(), item);
      adjustAncestors(path, 1);
      if (layout.annotations.length > 0) {
        Update<K, V> update = new Update<>(path, item);
        rank = update.rank();
        for (Annotation<K, V, ?> annotation : layout.annotations) {
          annotation.inserted(update);
        }
      }
      Rebalancer.afterInsert(this, path);
      modCount++;
    } catch (Throwable thrown) {
      undo(thrown, rank, 1, null);
      throw thrown;
    } finally {
      leaveHooks();
    }
  }

  final void removeItem(Path<K, V> path) {
    if (failure != null) {
      install(reloaded(path.rank(), 1, null));
      modCount++;
      return;
    }
    Item item = null;
    int rank = -1;
    try {
      makeWritable(path);
      Node<K, V> leaf = path.leaf();
      item = layout.annotations.length > 0 ? leaf.item(path.leafIndex()) : null;
      leaf.close(path.leafIndex(), 1);
      leaf.weight--;
      adjustAncestors(path, -1);
      if (item != null) {
        Update<K, V> update = new Update<>(path, item);
        rank = update.rank();
        for (Annotation<K, V, ?> annotation : layout.annotations) {
          annotation.removed(update);
        }
      }
      Rebalancer.afterRemove(this, path);
      modCount++;
    } catch (Throwable thrown) {
      undo(thrown, rank, 0, item);
      throw thrown;
    } finally {
      leaveHooks();
    }
  }

  /** Sets the value of the item at the end of the path, and returns the old one. */
  final V replaceValue(Path<K, V> path, V value) {
    V oldValue = path.leaf().value(path.leafIndex());
    if (oldValue == value && layout.annotations.length == 0) {
      return oldValue;
    }
    Item old = path.leaf().item(path.leafIndex());
    if (failure != null) {
      install(reloaded(path.rank(), 1, old.withValue(value)));
      return oldValue;
    }
    int rank = -1;
    try {
      makeWritable(path);
      path.leaf().setContent(path.leafIndex(), value);
      if (layout.annotations.length > 0) {
        Update<K, V> update = new Update<>(path, old.withValue(value));
        rank = update.rank();
        for (Annotation<K, V, ?> annotation : layout.annotations) {
          annotation.replaced(update, oldValue);
        }
      }
      return oldValue;
    } catch (Throwable thrown) {
      undo(thrown, rank, 1, old);
      throw thrown;
    } finally {
      leaveHooks();
    }
  }

  /** Builds the states of a tree from a {@link Loader}, and makes it ours if that succeeds. */
  final void install(Node<K, V> loaded) {
    inHook = true;
    loaded.owner.open = true;
    try {
      buildStates(loaded);
    } finally {
      loaded.owner.open = false;
      inHook = false;
    }
    setRoot(loaded);
    owner = loaded.owner;
  }

  /** Makes a loaded tree ours even if its states cannot be built, and then returns why. */
  final @Nullable Throwable installItems(Node<K, V> loaded) {
    setRoot(loaded);
    try {
      install(loaded);
    } catch (Throwable thrown) {
      failure = thrown;
    }
    return failure;
  }

  final void setRoot(Node<K, V> newRoot) {
    root = newRoot;
    failure = null;
    version++;
  }

  private void buildStates(Node<K, V> node) {
    for (int i = 0; !node.isLeaf() && i < node.size; i++) {
      buildStates(node.child(i));
    }
    node.buildStates();
  }

  private void makeWritable(Path<K, V> path) {
    if (owner == null) {
      owner = new Owner();
    }
    version++;
    inHook = true;
    owner.open = true;
    if (root.owner != owner) {
      root = root.duplicate(owner);
    }
    // Whoever owns a node owns its ancestors, so the leaf answers for the whole path.
    if (path.leaf().owner != owner) {
      Node<K, V> node = root;
      for (; !node.isLeaf(); node = node.editChild(path.index(node.height))) {
        path.set(node, path.index(node.height));
      }
      path.set(node, path.leafIndex());
    }
  }

  private void leaveHooks() {
    inHook = false;
    if (owner != null) {
      owner.open = false;
    }
  }

  /** Corrects weights, offsets and first keys above a leaf that has gained or lost an item. */
  private void adjustAncestors(Path<K, V> path, int change) {
    boolean firstKeyChanged = path.leafIndex() == 0;
    for (int height = 2; height <= path.height(); height++) {
      Node<K, V> node = path.node(height);
      int index = path.index(height);
      node.track(index);
      node.weight += change;
      node.shiftOffsets(index + 1, change);
      if (firstKeyChanged) {
        node.setKey(index, path.leaf().item(0));
        firstKeyChanged = index == 0;
      }
    }
  }

  /**
   * Puts the items back as they were before a hook threw. A hook can leave any state and any repair
   * half done, so the tree is built anew from its leaves. A negative rank says that no hook had
   * run.
   */
  private void undo(Throwable thrown, int rank, int dropped, @Nullable Item restored) {
    if (rank < 0) {
      return;
    }
    leaveHooks();
    Throwable again = installItems(reloaded(rank, dropped, restored));
    if (again != null && again != thrown) {
      thrown.addSuppressed(again);
    }
  }

  /** Loads our items again, with {@code added} in place of {@code dropped} items at a rank. */
  private Node<K, V> reloaded(int rank, int dropped, @Nullable Item added) {
    Loader<K, V> loader = new Loader<>(layout);
    copyItems(0, rank, loader);
    if (added != null) {
      loader.add(added);
    }
    copyItems(rank + dropped, root.weight, loader);
    return loader.finish();
  }

  private void copyItems(int from, int to, Loader<K, V> loader) {
    for (Cursor<K, V> cursor = new Cursor<>(this, from); cursor.rank() < to; cursor.next()) {
      loader.add(cursor.item());
    }
  }
}
