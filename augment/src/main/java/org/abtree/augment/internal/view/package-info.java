/**
 * What the sorted sets, maps and multisets share: a {@link View} of a tree, and the collections,
 * iterators and stored form over it. Not exported.
 */
@NullMarked
package org.abtree.augment.internal.view;

import org.jspecify.annotations.NullMarked;
