/**
 * An annotation that keeps partial folds, so that a write refolds only a little of each wide node,
 * and the walk over them. Behind summary maps and coverage. Not exported.
 */
@NullMarked
package org.abtree.augment.internal.fold;

import org.jspecify.annotations.NullMarked;
