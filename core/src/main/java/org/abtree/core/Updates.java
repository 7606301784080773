package org.abtree.core;

import org.jspecify.annotations.Nullable;

/**
 * Changes one item at the end of a path, in four steps: make the path writable, change the leaf,
 * run the hooks, and repair the balance. Each update hands a borrowed path back.
 */
final class Updates {
  private enum Change {
    INSERTED,
    REMOVED,
    VALUE_REPLACED,
    KEY_REPLACED
  }

  private Updates() {}

  static void checkRoom(int size, int more) {
    if (more > Integer.MAX_VALUE - size) {
      throw new IllegalStateException("a tree holds at most " + Integer.MAX_VALUE + " items");
    }
  }

  /** Adds an item whose words the path has. */
  static <K extends @Nullable Object, V extends @Nullable Object> void insert(
      AbTree<K, V> tree, Path<K, V> path, @Nullable Object key, @Nullable Object value) {
    checkRoom(tree.size(), 1);
    if (Reloads.hasFailed(tree)) {
      Reloads.update(tree, path.rank(), 0, new Item(path.word, path.second, key, value));
      return;
    }
    makeWritable(tree, path);
    path.leaf.insert(path.index, path.word, path.second, key, value);
    recount(path, 1);
    if (tree.layout.isAnnotated) {
      runHooks(tree, path, Change.INSERTED, null);
    } else if (Rebalancer.isOverfull(path)) {
      OutOfLine.run(() -> Rebalancer.afterInsert(tree, path));
    }
    path.isBorrowed = false;
  }

  /** Removes neighbouring items of a leaf; only one, if there are hooks to tell. */
  static <K extends @Nullable Object, V extends @Nullable Object> void remove(
      AbTree<K, V> tree, Path<K, V> path, int count) {
    Runnable forgetTie = tree.ties == null ? null : tree.ties.leaving(tree, path.rank(), count);
    if (Reloads.hasFailed(tree)) {
      Reloads.update(tree, path.rank(), 1, null);
    } else {
      makeWritable(tree, path);
      if (tree.layout.isAnnotated) {
        Update.of(path).noteLeaving();
      }
      Columns.close(path.leaf, path.index, count);
      Columns.shrinkIfSparse(path.leaf);
      recount(path, -count);
      if (tree.layout.isAnnotated) {
        runHooks(tree, path, Change.REMOVED, null);
      } else if (Rebalancer.isUnderfull(path)) {
        OutOfLine.run(() -> Rebalancer.afterRemove(tree, path));
      }
    }
    tree.removalCount += count;
    path.isBorrowed = false;
    if (forgetTie != null) {
      forgetTie.run();
    }
  }

  /** Sets the value of an item, and returns the old one. */
  static <K extends @Nullable Object, V extends @Nullable Object> V replace(
      AbTree<K, V> tree, Path<K, V> path, V value) {
    V oldValue = path.leaf.value(path.index);
    Runnable rehashTie = tree.ties == null ? null : tree.ties.replacing(tree, path.rank(), value);
    if (Reloads.hasFailed(tree)) {
      Reloads.update(tree, path.rank(), 1, path.item().withValue(value));
    } else if (oldValue != value || tree.layout.isAnnotated) {
      makeWritable(tree, path);
      path.leaf.setContent(path.index, value);
      if (tree.layout.isAnnotated) {
        runHooks(tree, path, Change.VALUE_REPLACED, oldValue);
      }
    }
    path.isBorrowed = false;
    if (rehashTie != null) {
      rehashTie.run();
    }
    return oldValue;
  }

  /** Gives an item of packed keys the words that the path has, and a value. */
  static <K extends @Nullable Object, V extends @Nullable Object> void replaceKey(
      AbTree<K, V> tree, Path<K, V> path, V value) {
    Node<K, V> leaf = path.leaf;
    long oldWord = leaf.word(path.index);
    long oldSecond = leaf.second(path.index);
    V oldValue = leaf.value(path.index);
    makeWritable(tree, path);
    tree.layout.keys.store(path.leaf, path.index, path.word, path.second, null);
    path.leaf.setContent(path.index, value);
    recount(path, 0);
    path.word = oldWord;
    path.second = oldSecond;
    if (tree.layout.isAnnotated) {
      runHooks(tree, path, Change.KEY_REPLACED, oldValue);
    }
    tree.removalCount++;
    path.isBorrowed = false;
  }

  private static <K extends @Nullable Object, V extends @Nullable Object> void makeWritable(
      AbTree<K, V> tree, Path<K, V> path) {
    tree.version++;
    // Whoever owns a node owns its ancestors, so the leaf answers for the whole path.
    if (path.leaf.owner != tree.owner) {
      OutOfLine.run(() -> duplicate(tree, path));
    }
  }

  private static <K extends @Nullable Object, V extends @Nullable Object> void duplicate(
      AbTree<K, V> tree, Path<K, V> path) {
    Owner owner = tree.owner != null ? tree.owner : new Owner();
    tree.owner = owner;
    tree.path = null;
    owner.isWritable = true;
    try {
      if (tree.root.owner != owner) {
        tree.root = tree.root.duplicate(owner);
      }
      Node<K, V> node = tree.root;
      path.root = node;
      while (!node.isLeaf()) {
        int child = path.turns[node.height - 2];
        node.ownChild(child);
        node = path.turn(node, child);
      }
      path.leaf = node;
    } finally {
      owner.isWritable = false;
    }
  }

  /** Corrects the weights, offsets and first keys of a path whose leaf has gained or lost items. */
  private static void recount(Path<?, ?> path, int change) {
    path.leaf.weight += change;
    boolean isFirstKey = path.index == 0;
    for (int level = 0; level < path.turns.length; level++) {
      Node<?, ?> branch = path.branches[level];
      int child = path.turns[level];
      branch.weight += change;
      int[] offsets = branch.offsets;
      if (child == 0) {
        offsets[branch.start] -= change;
      } else if (child < branch.size - 1) {
        // A loop of one length, with a mask, beats one whose length the processor has to guess.
        int own = offsets[branch.start + child];
        for (int slot = branch.start, end = slot + branch.size; slot < end; slot++) {
          offsets[slot] += change & ((own - offsets[slot]) >> 31);
        }
      }
      if (isFirstKey) {
        branch.layout.keys.storeFirstKey(branch, child, path.leaf);
        isFirstKey = child == 0;
      }
    }
  }

  /** Tells the annotations of a change, and repairs the balance. If they throw, undoes it. */
  @SuppressWarnings({"unchecked", "NullAway"}) // A replacement has an old value.
  private static <K extends @Nullable Object, V extends @Nullable Object> void runHooks(
      AbTree<K, V> tree, Path<K, V> path, Change change, @Nullable Object oldValue) {
    Owner owner = path.leaf.owner;
    Update<K, V> update = Update.of(path);
    int rank = -1; // A repair moves the item, so its rank is noted before one.
    owner.isWritable = true;
    try {
      for (Annotation<K, V, ?> annotation : tree.layout.annotations) {
        if (change == Change.INSERTED) {
          annotation.inserted(update);
        } else if (change == Change.REMOVED) {
          annotation.removed(update);
        } else if (change == Change.VALUE_REPLACED) {
          annotation.replaced(update, (V) oldValue);
        } else {
          annotation.keyReplaced(update);
        }
      }
      if (change == Change.INSERTED && Rebalancer.isOverfull(path)) {
        rank = path.rank();
        OutOfLine.run(() -> Rebalancer.afterInsert(tree, path));
      } else if (change == Change.REMOVED && Rebalancer.isUnderfull(path)) {
        rank = path.rank();
        OutOfLine.run(() -> Rebalancer.afterRemove(tree, path));
      }
    } catch (Throwable thrown) {
      owner.isWritable = false;
      Item old = oldItem(path, change, oldValue);
      Reloads.undo(tree, thrown, rank < 0 ? path.rank() : rank, change == Change.REMOVED, old);
      throw thrown;
    }
    owner.isWritable = false;
    update.forget();
  }

  private static @Nullable Item oldItem(Path<?, ?> path, Change change, @Nullable Object oldValue) {
    return switch (change) {
      case INSERTED -> null;
      case REMOVED -> Update.of(path).leftItem();
      case VALUE_REPLACED -> path.item().withValue(oldValue);
      case KEY_REPLACED -> new Item(path.word, path.second, null, oldValue);
    };
  }
}
