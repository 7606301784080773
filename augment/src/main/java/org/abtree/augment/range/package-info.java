/**
 * Indexes that find the points, boxes or segments in a window, with worst-case bounds.
 *
 * <p>In the source, the start of a file's name says which structure it belongs to:
 *
 * <ul>
 *   <li>{@code RangeTree}: {@link RangeTree}, for points that never change;
 *   <li>{@code DynamicRange}: {@link DynamicRangeTree}, for points that come and go;
 *   <li>{@code Rectangle}: {@link RectangleIndex};
 *   <li>{@code Segment}: {@link SegmentIndex};
 *   <li>{@code Index}: both of the last two.
 * </ul>
 */
@NullMarked
package org.abtree.augment.range;

import org.jspecify.annotations.NullMarked;
