/**
 * Indexes that find the points, boxes or segments in a window, with worst-case bounds.
 *
 * <ul>
 *   <li>{@link RangeTree} holds points that never change, in any number of dimensions.
 *   <li>{@link DynamicRangeTree} holds points of the plane that come and go.
 *   <li>{@link RectangleIndex} holds boxes that never change.
 *   <li>{@link SegmentIndex} holds segments that never change and do not cross.
 * </ul>
 */
@NullMarked
package org.abtree.augment.range;

import org.jspecify.annotations.NullMarked;
