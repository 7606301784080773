/** What the queries on longs share for scanning a leaf. Not exported. */
@NullMarked
package org.abtree.augment.internal.scan;

import org.jspecify.annotations.NullMarked;
