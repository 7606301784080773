/**
 * The static range tree behind {@code RangeTree}, with fractional cascading on its last axis. Not
 * exported.
 *
 * <p>{@code LayeredRangeTree} is the way in. A {@code Layer} narrows a query by one axis, and a
 * {@code Cascade} does so for the last axis with one binary search. Both keep their coordinates in
 * {@code SortedBlocks}, which a {@code BlockSorter} makes from the {@code PointTable}.
 */
@NullMarked
package org.abtree.augment.internal.cascading;

import org.jspecify.annotations.NullMarked;
