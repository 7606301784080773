/** How deeply intervals cover a line, for coverage and for sweeps over boxes. Not exported. */
@NullMarked
package org.abtree.augment.internal.depth;

import org.jspecify.annotations.NullMarked;
