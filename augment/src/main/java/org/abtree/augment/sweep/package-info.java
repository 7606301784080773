/**
 * Plane sweeps, which answer a whole batch of questions in one pass and keep no index. A sweep
 * moves a vertical line from left to right, and remembers only the shapes that the line meets.
 *
 * <ul>
 *   <li>{@link Intersections} finds the segments that meet.
 *   <li>{@link BatchQueries} finds, counts or sums the points in each of many boxes.
 *   <li>{@link Boxes} measures the union of boxes, and finds where most of them overlap.
 * </ul>
 */
@NullMarked
package org.abtree.augment.sweep;

import org.jspecify.annotations.NullMarked;
