/**
 * Static centered interval trees, which find the intervals that overlap a query. A node keeps the
 * intervals that contain its center, sorted once by start and once by end. {@code RankedIntervals}
 * turns the coordinates into ints, and {@code CenteredForest} keeps many trees over them in shared
 * arrays. Not exported.
 */
@NullMarked
package org.abtree.augment.internal.centeredtree;

import org.jspecify.annotations.NullMarked;
