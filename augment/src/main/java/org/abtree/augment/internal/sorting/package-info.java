/** Sorting and searching of coordinates in primitive arrays. Not exported. */
@NullMarked
package org.abtree.augment.internal.sorting;

import org.jspecify.annotations.NullMarked;
