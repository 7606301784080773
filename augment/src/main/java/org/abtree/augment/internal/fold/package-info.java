/** Annotations that fold the items under each node, and the walks that fold a range of them. */
@NullMarked
package org.abtree.augment.internal.fold;

import org.jspecify.annotations.NullMarked;
