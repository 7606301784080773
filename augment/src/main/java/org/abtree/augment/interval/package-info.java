/** Intervals on a line: which ones overlap a query, and how deeply they cover it. */
@NullMarked
package org.abtree.augment.interval;

import org.jspecify.annotations.NullMarked;
