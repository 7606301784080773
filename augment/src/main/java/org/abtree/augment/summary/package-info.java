/** A sorted map that folds any range of its entries, with the user's own monoid, in O(log n). */
@NullMarked
package org.abtree.augment.summary;

import org.jspecify.annotations.NullMarked;
