/** Geometric signs that are right for all finite doubles. Not exported. */
@NullMarked
package org.abtree.augment.internal.exact;

import org.jspecify.annotations.NullMarked;
