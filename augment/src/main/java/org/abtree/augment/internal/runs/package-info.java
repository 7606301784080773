/**
 * The few best items under each child of a branch, which both the heap of the priority search trees
 * and the annotation of the interval indexes keep.
 */
@NullMarked
package org.abtree.augment.internal.runs;

import org.jspecify.annotations.NullMarked;
