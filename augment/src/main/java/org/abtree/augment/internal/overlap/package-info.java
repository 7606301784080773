/**
 * The augmented interval tree behind both interval indexes: the annotation {@link
 * org.abtree.augment.internal.overlap.LatestEnds}, and the queries that read it.
 */
@NullMarked
package org.abtree.augment.internal.overlap;

import org.jspecify.annotations.NullMarked;
