/** Sorting, searching and immutable interval trees in primitive arrays. Not exported. */
@NullMarked
package org.abtree.augment.internal.flat;

import org.jspecify.annotations.NullMarked;
