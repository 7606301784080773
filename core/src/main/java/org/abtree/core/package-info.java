/**
 * The tree that every other structure is made of.
 *
 * <p>{@link org.abtree.core.AbTree} keeps items in key order, in the shape that a {@link
 * org.abtree.core.Balance} prescribes. An {@link org.abtree.core.Annotation} keeps a state of its
 * own in each {@link org.abtree.core.Node}, and a query reads those states on its way down from the
 * root. A {@link org.abtree.core.PackedOrder} stores keys unboxed.
 *
 * <h2>Reading the source</h2>
 *
 * <p>The first three steps cover the tree. Each of the others can be read on its own.
 *
 * <ol>
 *   <li><b>What is stored.</b> {@code Node} lists the invariants, {@code Columns} moves entries,
 *       {@code Balance} says when a node is too full or too empty, and {@code Layout} holds what a
 *       tree was made with.
 *   <li><b>Finding.</b> A {@code Path} is the way to a place, and the {@code Finder} leads one to a
 *       key. {@code Keys} is a way to store keys; read {@code ComparedKeys} as the simplest, with
 *       the loops in {@code Search}.
 *   <li><b>Writing.</b> The {@code Writer} runs every write, a {@code Change} says what happens in
 *       the leaf, {@code Annotation} has the hooks, and the {@code Rebalancer} splits and fuses. An
 *       {@code Owner} says which nodes may change in place.
 *   <li><b>Many items at once.</b> {@code BulkWrites} chooses between the {@code Splicer}, which
 *       cuts and joins, and the {@code Loader}, which builds bottom-up.
 *   <li><b>Keys as numbers.</b> The other subclasses of {@code Keys}, {@code Abbreviation}, and the
 *       orders that choose them.
 *   <li><b>Many equal keys.</b> {@code Ties} and {@code TieIndex}.
 *   <li><b>Readers.</b> {@code Cursor}, {@code Slot}, {@code LeafScan} and {@code Prefetch}.
 * </ol>
 *
 * <h2>One insert</h2>
 *
 * <p>Take {@code tree.insert(43, value)} in a (2,4)-tree whose last leaf holds 36, 37, 41 and 42.
 *
 * <ol>
 *   <li>{@code AbTree.insert} hands the call to {@code Writer.insert}, and {@code Writer.begin}
 *       gives that a path.
 *   <li>{@code Finder.toNewKey} has {@code Keys.descend} search one node on each level. The path
 *       notes each branch and the child taken there, and ends after 42. No key is compared from
 *       here on, so a comparator that throws has changed nothing.
 *   <li>{@code Writer.write} duplicates the nodes of the path if a copy of the tree shares them.
 *       {@code Change.INSERT} puts the item into the leaf, where {@code Columns.open} makes room.
 *       {@code Path.recount} adds one to the weights and offsets above.
 *   <li>{@code Writer.runHooks} calls {@code inserted} on each annotation, with an {@code Update}
 *       that shows it the path.
 *   <li>The leaf now has five items, so {@code Writer.repair} calls {@code Rebalancer.splitAlong}.
 *       That moves 41, 42 and 43 into a new leaf, gives the parent an entry for it, and calls
 *       {@code split} on each annotation. A parent that is overfull in turn splits in the same way,
 *       and a root first gets a new root above it.
 *   <li>{@code Writer.end} does the bookkeeping that all writes share.
 * </ol>
 */
@NullMarked
package org.abtree.core;

import org.jspecify.annotations.NullMarked;
