package org.abtree.core;

import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All that changes a tree. A tree gets its writer with its first write, and nothing else assigns a
 * field of either. Every write takes the same steps:
 *
 * <ol>
 *   <li><b>Begin</b> refuses a hook that calls back, and hands out a path.
 *   <li><b>Find</b> leads the path to the place, with the {@link Finder} or by rank. This is the
 *       only step that compares keys, and it changes nothing.
 *   <li><b>Change</b> duplicates the nodes of the path that a copy shares, makes the {@link Change}
 *       in the leaf, and corrects the counts above it.
 *   <li><b>Hooks</b> tell the annotations.
 *   <li><b>Repair</b> has the {@link Rebalancer} split or fuse, if a node is out of balance.
 *   <li><b>End</b> tells the readers and the {@link Ties}, and takes the path back.
 * </ol>
 *
 * <p>The methods for single items begin and find, and {@link #write} does the rest. {@link
 * BulkWrites} make a new root instead, which {@link #replaceRoot} installs and ends in the same
 * way.
 *
 * <p>A hook that throws can leave any state and any repair half done, but the leaves have all the
 * items. So the undo loads the tree anew from its leaves, and no hook needs an undo of its own.
 */
final class Writer<K extends @Nullable Object, V extends @Nullable Object> {
  /** This many equal keys are simply looked at, one after the other. */
  private static final int FEW_TIES = 8;

  private final AbTree<K, V> tree;

  /** The right to change nodes. It is null from a copy until the next write. */
  private @Nullable Owner owner;

  /**
   * The path of the last write, which spares the next one an allocation and perhaps a descent. Only
   * {@link #end} decides whether it is still good.
   */
  private @Nullable Path<K, V> spare;

  /** Whether a write is using the spare path, or has thrown while it did. */
  private boolean isSpareTaken;

  /** What the hooks saw last. It belongs to one path. */
  private @Nullable Update<K, V> update;

  /**
   * −1 or 1 if the last key was before or after all others, else 0. The next is tried there first.
   */
  private int likelyEnd;

  /** The aid for removing values among equal keys, once there have been many. */
  private @Nullable Ties ties;

  Writer(AbTree<K, V> tree) {
    this.tree = tree;
  }

  // Begin.

  void checkNotInHook() {
    Owner current = owner;
    if (current != null && current.isInHook) {
      throw new ConcurrentModificationException("an annotation called back into its own tree");
    }
  }

  /** A comparator may start a write within another, so a path that is taken is not used twice. */
  Path<K, V> begin() {
    checkNotInHook();
    Path<K, V> path = spare;
    if (path == null || isSpareTaken) {
      path = new Path<>(tree.root);
      spare = path;
    }
    isSpareTaken = true;
    return path;
  }

  /** Begins a write of the item at a rank, which exists. */
  Path<K, V> beginAt(int rank) {
    Path<K, V> path = begin();
    path.moveToRank(rank);
    return path;
  }

  /** Ends a write that has found nothing to change. */
  private void release(Path<K, V> path) {
    if (path == spare) {
      isSpareTaken = false;
    }
  }

  // Find.

  int likelyEnd() {
    return likelyEnd;
  }

  void insert(K key, V value) {
    Path<K, V> path = begin();
    Finder.toNewKey(tree, path, key, likelyEnd);
    put(path, false, key, value);
  }

  void insertPacked(long word, long second, V value) {
    Path<K, V> path = begin().aim(word, second);
    Finder.toAimedKey(path, null, likelyEnd);
    likelyEnd = path.end();
    write(path, Change.INSERT, null, value);
  }

  void insertAt(int rank, K key, V value) {
    Path<K, V> path = begin();
    path.toGap(rank);
    Finder.checkFits(tree, path, key);
    write(path, Change.INSERT, key, value);
  }

  @Nullable V put(K key, V value) {
    Path<K, V> path = begin();
    return put(path, Finder.toNewKey(tree, path, key, likelyEnd), key, value);
  }

  /** Replaces the value of the item before a path, or else adds an item at it. */
  @Nullable V put(Path<K, V> path, boolean replaces, K key, V value) {
    likelyEnd = path.end();
    if (replaces) {
      path.index--;
      return replaceValue(path, value);
    }
    Finder.checkFirstKey(tree, key);
    write(path, Change.INSERT, key, value);
    return null;
  }

  V replaceValue(Path<K, V> path, V value) {
    V oldValue = path.leaf.value(path.index);
    if (oldValue == value && !tree.layout.isAnnotated) {
      release(path);
    } else {
      write(path, Change.REPLACE_VALUE, null, value);
    }
    return oldValue;
  }

  /** Removes and returns the last item with a key, or returns null. */
  Map.@Nullable Entry<K, V> remove(K key) {
    Path<K, V> path = begin();
    if (!Finder.toKey(tree, path, key, true)) {
      release(path);
      return null;
    }
    path.index--;
    return take(path);
  }

  Map.Entry<K, V> take(Path<K, V> path) {
    Map.Entry<K, V> entry = Finder.entry(tree, path.leaf, path.index);
    write(path, Change.REMOVE, null, null);
    return entry;
  }

  boolean removePacked(long word) {
    Path<K, V> path = begin().aim(word, 0);
    boolean isFound = path.keys.descend(path, null, true);
    path.index -= isFound ? 1 : 0;
    return removeIf(isFound, path);
  }

  /** Removes the first item that has the key at which a path aims, and an equal value. */
  boolean removeValue(Path<K, V> path, @Nullable Object key, @Nullable Object value) {
    int version = tree.version;
    boolean isFound;
    try {
      path.keys.descend(path, key, false);
      isFound =
          Finder.toValue(path, key, value, FEW_TIES)
              || (Finder.isAtKey(path, key) && toValueInLongTie(path, key, value));
    } finally {
      tree.checkVersion(version);
    }
    return removeIf(isFound, path);
  }

  /** Goes on from the first few items of a tie: by the aid if it can, and otherwise one by one. */
  private boolean toValueInLongTie(Path<K, V> path, @Nullable Object key, @Nullable Object value) {
    int start = path.rank() - FEW_TIES;
    int length = Finder.rankAfter(path, key) - start;
    if (length >= Ties.LONG_TIE) {
      ties = ties != null ? ties : new Ties();
      int position = ties.find(tree, start, length, value);
      if (position >= 0) {
        path.toRank(start + position);
        return true;
      }
    }
    return Finder.toValue(path, key, value, Integer.MAX_VALUE);
  }

  private boolean removeIf(boolean isFound, Path<K, V> path) {
    if (isFound) {
      write(path, Change.REMOVE, null, null);
    } else {
      release(path);
    }
    return isFound;
  }

  // Change, hooks and repair.

  /** Makes a change at the end of a path, with the key and value that it needs, or throws. */
  void write(Path<K, V> path, Change change, @Nullable Object key, @Nullable Object value) {
    int growth = change.growth;
    AbTree.checkRoom(path.root.weight, growth);
    int rank = ties == null ? 0 : path.rank();
    if (tree.failure != null) {
      reload(path.rank(), change.dropped, change.newItems(path, key, value));
    } else {
      tree.version++;
      if (path.leaf.owner != owner) {
        OutOfLine.run(() -> duplicate(path));
      }
      Update<K, V> current = tree.layout.isAnnotated ? updateOf(path) : null;
      if (current != null && change != Change.INSERT) {
        current.noteOldItems(change);
      }
      change.applyTo(path, key, value);
      path.recount(growth);
      if (current != null) {
        runHooks(current, change);
      } else if (Rebalancer.isNeeded(path, growth)) {
        repair(path, growth);
      }
    }
    release(path);
    if (change == Change.REPLACE_VALUE) {
      end(rank, 0, 0);
    } else {
      end(rank, change.dropped, change.added);
    }
  }

  /** Whoever owns a node owns its ancestors, so this is needed only if the leaf is not ours. */
  private void duplicate(Path<K, V> path) {
    Owner current = owner != null ? owner : new Owner();
    owner = current;
    current.isInHook = true;
    try {
      if (tree.root.owner != current) {
        tree.root = tree.root.duplicate(current);
      }
      path.ownNodes(tree.root);
    } finally {
      current.isInHook = false;
    }
  }

  private Update<K, V> updateOf(Path<K, V> path) {
    if (update == null || update.path != path) {
      update = new Update<>(path);
    }
    return update;
  }

  /** Tells the annotations of a change, and repairs the balance. If they throw, undoes it. */
  private void runHooks(Update<K, V> current, Change change) {
    Path<K, V> path = current.path;
    int rank = -1; // A repair moves the items, so their rank is noted before one.
    Owner ours = path.leaf.owner;
    ours.isInHook = true;
    try {
      for (Annotation<K, V, ?> annotation : tree.layout.annotations) {
        change.tell(annotation, current);
      }
      if (Rebalancer.isNeeded(path, change.growth)) {
        rank = path.rank();
        repair(path, change.growth);
      }
    } catch (Throwable thrown) {
      ours.isInHook = false;
      undo(thrown, rank < 0 ? path.rank() : rank, change.added, current.oldItems(change));
      throw thrown;
    }
    ours.isInHook = false;
    if (change != Change.INSERT) {
      current.forgetOldItems();
    }
  }

  private void repair(Path<K, V> path, int growth) {
    dropPaths();
    OutOfLine.run(() -> splitOrFuse(path, growth));
  }

  private void splitOrFuse(Path<K, V> path, int growth) {
    if (growth < 0) {
      Rebalancer.fuseAlong(path);
      tree.root = Rebalancer.unlessNeedless(tree.root);
      return;
    }
    // A leaf that has gained one item splits so as to leave room where that came.
    int grownAt = growth == 1 ? path.index : -1;
    Rebalancer.splitAlong(path, grownAt);
    if (tree.layout.balance.isOverfull(tree.root)) {
      tree.root = Rebalancer.rootAbove(tree.root);
      Rebalancer.splitOnlyChild(tree.root, grownAt);
    }
  }

  // End.

  /**
   * Ends a write that has put {@code added} items in place of {@code dropped} ones at a rank or, if
   * both are 0, has replaced the value there.
   *
   * <p>The spare path stays only if its nodes are ours. Any other node may have been replaced by a
   * duplicate, if the write took another path or a hook wrote to a sibling.
   */
  private void end(int rank, int dropped, int added) {
    tree.removalCount += dropped;
    if (ties != null) {
      ties = ties.after(rank, dropped, added);
    }
    if (spare != null && spare.leaf.owner != owner) {
      dropPaths();
    }
  }

  private void dropPaths() {
    spare = null;
    update = null;
  }

  // New roots.

  /**
   * Installs the root that a step makes, which may call hooks, and returns true. If the step
   * returns null or throws, nothing changes: with annotations it gets a new owner, and so works on
   * duplicates.
   *
   * @param rank where the new root has {@code added} items in place of {@code dropped} ones
   */
  boolean replaceRoot(
      int rank, int dropped, int added, Function<Owner, @Nullable Node<K, V>> step) {
    Owner next = owner == null || tree.layout.isAnnotated ? new Owner() : owner;
    Node<K, V> root = withHooks(next, step);
    if (root != null) {
      setRoot(root);
      end(rank, dropped, added);
    }
    return root != null;
  }

  /** Ends a write by loading the tree anew, with {@code added} in place of some items. */
  void replaceByLoading(int rank, int dropped, List<Item> added) {
    reload(rank, dropped, added);
    end(rank, dropped, added.size());
  }

  private void reload(int rank, int dropped, List<Item> added) {
    setRoot(withStates(Loader.replacing(tree, rank, dropped, added)));
  }

  /** Replaces all items with loaded ones, unless their states cannot be built. */
  void load(Node<K, V> loaded) {
    int version = tree.version;
    Ties kept = ties == null ? null : ties.reloaded(tree, loaded);
    tree.checkVersion(version);
    int replaced = tree.size();
    setRoot(withStates(loaded));
    endReplacingAll(replaced, kept);
  }

  /** Replaces all items with loaded ones, even if their states cannot be built yet. */
  void loadAnyway(Node<K, V> loaded) {
    endReplacingAll(tree.size(), null);
    setItems(loaded);
  }

  void clear() {
    checkNotInHook();
    endReplacingAll(tree.size(), null);
    setRoot(tree.layout.emptyRoot);
  }

  /** The 1 marks the change even if there were no items. */
  private void endReplacingAll(int count, @Nullable Ties kept) {
    tree.removalCount += count + 1;
    ties = kept;
  }

  /** Undoes writes that have ended, which {@link #undo} alone would not tell the aid. */
  void undoSeveral(Throwable thrown, int rank, int added, List<Item> oldItems) {
    endReplacingAll(added, null);
    undo(thrown, rank, added, oldItems);
  }

  /** Puts the old items back in place of those that a write has added at a rank. */
  private void undo(Throwable thrown, int rank, int added, List<Item> oldItems) {
    setItems(Loader.replacing(tree, rank, added, oldItems));
    if (tree.failure != null && tree.failure != thrown) {
      thrown.addSuppressed(tree.failure);
    }
  }

  private void setItems(Node<K, V> loaded) {
    setRoot(loaded);
    try {
      withStates(loaded);
    } catch (Throwable thrown) {
      tree.failure = thrown;
    }
  }

  private Node<K, V> withStates(Node<K, V> loaded) {
    withHooks(loaded.owner, unused -> tree.layout.buildAllStates(loaded));
    return loaded;
  }

  private @Nullable Node<K, V> withHooks(Owner next, Function<Owner, @Nullable Node<K, V>> step) {
    owner = next;
    next.isInHook = true;
    try {
      return step.apply(next);
    } finally {
      next.isInHook = false;
    }
  }

  private void setRoot(Node<K, V> root) {
    tree.root = root;
    tree.failure = null;
    tree.version++;
    dropPaths();
  }

  // Copies.

  /** Gives a tree the contents of another in O(1). From now on both duplicate before they write. */
  static <K extends @Nullable Object, V extends @Nullable Object> void share(
      AbTree<K, V> source, AbTree<K, V> target) {
    Writer<K, V> giver = source.writer;
    Ties shared = giver == null ? null : giver.retire();
    target.layout = source.layout;
    target.root = source.root;
    target.failure = source.failure;
    target.version++;
    if (shared != null || target.writer != null) {
      Writer<K, V> taker = target.writer();
      taker.owner = null;
      taker.ties = shared;
      taker.dropPaths();
    }
  }

  /**
   * Gives up the right to change the nodes, and returns a copy of the aid. Threads that copy at
   * once all write the same null; they would slow each other down if they did so every time.
   */
  private @Nullable Ties retire() {
    checkNotInHook();
    if (owner != null) {
      owner = null;
    }
    return ties == null ? null : ties.copy();
  }

  /** Runs writes, and takes the tree back to a copy of it if they throw. */
  void atomically(Runnable writes) {
    AbTree<K, V> before = tree.copy();
    int modCount = tree.modCount();
    try {
      writes.run();
    } catch (Throwable thrown) {
      if (tree.modCount() != modCount) {
        endReplacingAll(tree.size(), null);
      }
      share(before, tree);
      throw thrown;
    }
  }

  /** For tests. */
  @Nullable Path<K, V> sparePath() {
    return spare;
  }
}
