/**
 * Windowing queries, which find the boxes or segments that meet a box, called the <i>window</i>.
 * Not exported.
 *
 * <p>{@code ShapeIndex} is all that {@code RectangleIndex} and {@code SegmentIndex} share, and
 * {@code ShapeKind} is how they differ. A query starts in an R-tree. If that takes too long, it
 * goes on in a search with a worst-case bound:
 *
 * <ul>
 *   <li>for boxes, {@code RectangleSearch} with its {@code LeftSides};
 *   <li>for segments, {@code SegmentSearch} with a {@code WallSearch} for each of three sides of
 *       the window, which needs the segments in {@code BottomUpOrder}.
 * </ul>
 */
@NullMarked
package org.abtree.augment.internal.windowing;

import org.jspecify.annotations.NullMarked;
