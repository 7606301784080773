/** Indexes that find the points, boxes or segments in a window, with worst-case bounds. */
@NullMarked
package org.abtree.augment.range;

import org.jspecify.annotations.NullMarked;
