/**
 * The one priority search tree, behind the point and interval classes. Not exported.
 *
 * <p>{@link org.abtree.augment.internal.heap.PointTree} keeps points in (x, y) order, and {@code
 * Heap} is the annotation that makes its nodes a heap on y. Queries turn their x bounds into ranks
 * first, so the heap never calls the order of x. {@code LongScan} is the exception: it compares
 * packed xs as it goes, which saves two descents.
 */
@NullMarked
package org.abtree.augment.internal.heap;

import org.jspecify.annotations.NullMarked;
