/** The removal of many items at once, by their ranks. Not exported. */
@NullMarked
package org.abtree.augment.internal.removal;

import org.jspecify.annotations.NullMarked;
