/**
 * The tree that every other structure is made of.
 *
 * <p>{@link org.abtree.core.AbTree} keeps items in key order, in the shape that a {@link
 * org.abtree.core.Balance} prescribes. An {@link org.abtree.core.Annotation} keeps a state of its
 * own in each {@link org.abtree.core.Node}, and a query reads those states on its way down from the
 * root. A {@link org.abtree.core.PackedOrder} stores keys unboxed.
 */
@NullMarked
package org.abtree.core;

import org.jspecify.annotations.NullMarked;
