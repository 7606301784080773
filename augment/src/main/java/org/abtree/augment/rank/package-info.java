/** Sorted collections that find an item's rank, and the item of a rank, in O(log n). */
@NullMarked
package org.abtree.augment.rank;

import org.jspecify.annotations.NullMarked;
