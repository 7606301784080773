/**
 * Segments in the plane, for {@code SegmentIndex} and {@code Intersections}: exact tests on
 * segments, their sorted endpoints, and the line that sweeps over them. Not exported.
 */
@NullMarked
package org.abtree.augment.internal.plane;

import org.jspecify.annotations.NullMarked;
