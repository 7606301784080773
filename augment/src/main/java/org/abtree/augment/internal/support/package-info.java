/** Small parts that several structures share. Not exported. */
@NullMarked
package org.abtree.augment.internal.support;

import org.jspecify.annotations.NullMarked;
