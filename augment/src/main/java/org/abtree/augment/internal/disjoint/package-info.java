/** The tree of disjoint ranges behind {@code LongRangeSet} and {@code LongRangeMap}. */
@NullMarked
package org.abtree.augment.internal.disjoint;

import org.jspecify.annotations.NullMarked;
