package org.abtree.core;

import java.util.ConcurrentModificationException;
import org.jspecify.annotations.Nullable;

/**
 * The changing part of a tree, and the updates of single items: along a path, with copy-on-write,
 * and with the recovery from a hook that throws.
 *
 * <p>The name is frozen: the API comparison knows it as a superclass of {@link AbTree}.
 */
abstract class Store<K extends @Nullable Object, V extends @Nullable Object> {
  Layout<K, V> layout;
  Node<K, V> root;

  /** Counts the items that have left, and the times that all were replaced. */
  int removalCount;

  /** Counts all that can change or replace a node. */
  int version;

  /** Why the nodes have no states, if they have none. An update then loads its result anew. */
  @Nullable Throwable failure;

  /** Null from a copy until the next write. Threads that copy at once all write the same null. */
  @Nullable Owner owner;

  /**
   * The writer's path, which serves one update after the other. What else only the writer needs
   * rides on it, such as the aid for ties, so a small tree pays for one field. It appears with the
   * second write, and goes with all it carries when the root is replaced. Readers never change it.
   */
  private @Nullable Update<K, V> reused;

  Store(Layout<K, V> layout) {
    this.layout = layout;
    this.root = layout.emptyRoot;
  }

  /** For deserialization, which goes on with {@link #shareWith}. */
  @SuppressWarnings("NullAway.Init")
  Store() {}

  static void checkRoom(int size, int more) {
    if (more > Integer.MAX_VALUE - size) {
      throw new IllegalStateException("a tree holds at most " + Integer.MAX_VALUE + " items");
    }
  }

  /** Counts what ends an iteration. Unlike {@link #version}, it ignores replaced values. */
  final int comingsAndGoings() {
    int insertCount = root.weight + removalCount;
    return insertCount + removalCount;
  }

  /**
   * Records that {@code count} items have made way for others. The 1 marks it if there were none.
   */
  final void noteReplaced(int count) {
    removalCount += count + 1;
  }

  final void checkVersion(int expected) {
    if (version != expected) {
      throw new ConcurrentModificationException("the tree was changed during the call");
    }
  }

  /** Also notices a write that has changed nothing, but has taken over the path. */
  final void checkUndisturbed(Update<K, V> path, int expectedUses, int expectedVersion) {
    checkVersion(expectedVersion);
    if (path.uses != expectedUses) {
      throw new ConcurrentModificationException("the tree was written to during the call");
    }
  }

  private boolean isInHook() {
    Owner writer = owner;
    return writer != null && writer.isWritable;
  }

  final void checkNotInHook() {
    if (isInHook()) {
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
    setRoot(source.root);
    failure = source.failure;
  }

  /** Starts an update. A tree that has been written to just once stays small, and keeps no path. */
  final Update<K, V> newUpdate() {
    checkNotInHook();
    Update<K, V> update = reused;
    if (update == null) {
      update = new Update<>(layout);
      reused = owner == null ? null : update;
    }
    update.uses++;
    return update;
  }

  /**
   * A search for a slot is a read, which several threads may make at once. So only the thread that
   * has last written through a slot gets the writer's path.
   */
  final Update<K, V> pathForSlot() {
    Update<K, V> update = reused;
    return update != null && update.writer == threadId() && !isInHook()
        ? update
        : new Update<>(layout);
  }

  final void noteWriter() {
    newUpdate().writer = threadId();
  }

  @SuppressWarnings("deprecation") // Its successor is not in Java 17.
  private static long threadId() {
    return Thread.currentThread().getId();
  }

  /** Adds an item at the end of the path. */
  final void insertItem(
      Update<K, V> path, long word, long second, @Nullable Object key, @Nullable Object value) {
    checkRoom(root.weight, 1);
    if (failure != null) {
      install(reloaded(path.countBefore(), 0, new Item(word, second, key, value)));
    } else {
      Owner writer = makeWritable(path);
      if (path.branches > 0 && path.leaf.size == path.leaf.capacity()) {
        path.setLeaf(path.branch(0).growChild(path.childIndex(0), path.leafIndex), path.leafIndex);
      }
      path.leaf.insertItem(path.leafIndex, word, second, key, value);
      adjustAncestors(path, 1);
      path.word = word;
      path.second = second;
      finish(writer, path, 1, null);
    }
  }

  /** Removes the item at the end of the path. */
  final void removeItem(Update<K, V> path) {
    if (failure != null) {
      install(reloaded(path.countBefore(), 1, null));
    } else {
      Owner writer = prepareItem(path, true);
      Node<K, V> leaf = path.leaf;
      if (layout.annotations.length > 0) {
        path.describe(true);
      }
      leaf.close(path.leafIndex, 1);
      leaf.shrinkIfSparse();
      leaf.weight--;
      adjustAncestors(path, -1);
      finish(writer, path, -1, null);
    }
    removalCount++;
  }

  /** Sets the value of the item at the end of the path, and returns the old one. */
  final V replaceValue(Update<K, V> path, V value) {
    V oldValue = path.leaf.value(path.leafIndex);
    if (oldValue == value && layout.annotations.length == 0) {
      return oldValue;
    }
    if (failure != null) {
      Item old = layout.item(path.leaf, path.leafIndex);
      install(reloaded(path.countBefore(), 1, old.withValue(value)));
    } else {
      Owner writer = prepareItem(path, false);
      path.leaf.setContent(path.leafIndex, value);
      if (layout.annotations.length > 0) {
        path.describe(false);
        finish(writer, path, 0, oldValue);
      }
    }
    return oldValue;
  }

  /** Makes the path writable, after telling the aid for ties that its item leaves or changes. */
  private Owner prepareItem(Update<K, V> path, boolean isLeaving) {
    Update<K, V> keeper = reused;
    if (keeper == null || keeper.ties == null) {
      return makeWritable(path);
    }
    Ties<K, V> ties = keeper.ties;
    keeper.ties = null; // It stays away if anything throws.
    ties.forget(path, isLeaving);
    Owner writer = makeWritable(path);
    keeper.ties = ties.isIdle() ? null : ties;
    return writer;
  }

  private Owner makeWritable(Update<K, V> path) {
    version++;
    Owner writer = owner;
    // Whoever owns a node owns its ancestors, so the leaf answers for the whole path.
    return writer != null && path.leaf.owner == writer ? writer : duplicate(path);
  }

  private Owner duplicate(Update<K, V> path) {
    Owner writer = owner != null ? owner : new Owner();
    owner = writer;
    writer.isWritable = true;
    if (reused != null && reused != path) {
      reused.clear();
    }
    try {
      if (root.owner != writer) {
        root = root.duplicate(writer);
      }
      Node<K, V> node = root;
      for (; !node.isLeaf(); node = node.ownChild(path.index(node.height))) {
        path.setBranch(node, path.index(node.height));
      }
      path.setLeaf(node, path.leafIndex);
    } finally {
      writer.isWritable = false;
    }
    return writer;
  }

  /** Corrects weights, offsets and first keys above a leaf that has gained or lost an item. */
  private void adjustAncestors(Update<K, V> path, int change) {
    boolean firstKeyChanged = path.leafIndex == 0;
    for (int level = 0; level < path.branches; level++) {
      Node<K, V> branch = path.branch(level);
      int index = path.childIndex(level);
      branch.weight += change;
      branch.shiftOffsets(index, change);
      Guesses.renew(branch, index);
      if (firstKeyChanged) {
        layout.storeFirstKey(branch, index, path.leaf);
        firstKeyChanged = index == 0;
      }
    }
  }

  /** Runs the hooks and repairs after the number of items has changed by 1, −1 or 0. */
  @SuppressWarnings({"unchecked", "NullAway"}) // There is an old value if the change is 0.
  private void finish(Owner writer, Update<K, V> path, int change, @Nullable Object oldValue) {
    if (layout.annotations.length == 0) {
      if (Rebalancer.isDue(path, change)) {
        repair(path, change);
      }
      return;
    }
    writer.isWritable = true;
    try {
      for (Annotation<K, V, ?> annotation : layout.annotations) {
        if (change > 0) {
          annotation.inserted(path);
        } else if (change < 0) {
          annotation.removed(path);
        } else {
          annotation.replaced(path, (V) oldValue);
        }
      }
    } catch (Throwable thrown) {
      undo(thrown, path, path.countBefore(), change, oldValue);
      throw thrown;
    }
    if (change != 0 && Rebalancer.isDue(path, change)) {
      repair(path, change);
    }
    writer.isWritable = false;
    path.forget();
  }

  private void repair(Update<K, V> path, int change) {
    int rank = path.countBefore();
    try {
      if (change > 0) {
        Rebalancer.afterInsert(this, path);
      } else {
        Rebalancer.afterRemove(this, path);
      }
    } catch (Throwable thrown) {
      undo(thrown, path, rank, change, null);
      throw thrown;
    }
    if (reused != null) {
      reused.clear();
    }
  }

  /**
   * Puts the items back as they were before a hook threw. A hook can leave any state and any repair
   * half done, so the tree is built anew from its leaves.
   */
  private void undo(
      Throwable thrown, Update<K, V> path, int rank, int change, @Nullable Object oldValue) {
    root.owner.isWritable = false;
    if (layout.annotations.length == 0) {
      return; // No hook has thrown, but the JVM.
    }
    Item restored = null;
    if (change < 0) {
      restored = path.leftItem();
    } else if (change == 0) {
      restored = layout.item(path.leaf, path.leafIndex).withValue(oldValue);
    }
    Throwable again = installItems(reloaded(rank, change < 0 ? 0 : 1, restored));
    if (again != null && again != thrown) {
      thrown.addSuppressed(again);
    }
  }

  /** Loads our items again, with {@code added} in place of {@code dropped} items at a rank. */
  final Node<K, V> reloaded(int rank, int dropped, @Nullable Item added) {
    Loader<K, V> loader = new Loader<>(layout);
    loader.addAll(this, 0, rank);
    if (added != null) {
      loader.add(added);
    }
    loader.addAll(this, rank + dropped, root.weight);
    return loader.finish();
  }

  /** Builds the states of a tree from a {@link Loader}, and makes it ours if that succeeds. */
  final void install(Node<K, V> loaded) {
    owner = loaded.owner;
    loaded.owner.isWritable = true;
    try {
      buildStates(loaded);
    } finally {
      loaded.owner.isWritable = false;
    }
    setRoot(loaded);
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
    reused = null;
    version++;
  }

  private void buildStates(Node<K, V> node) {
    for (int i = 0; !node.isLeaf() && i < node.size; i++) {
      buildStates(node.child(i));
    }
    layout.buildStates(node);
  }
}
