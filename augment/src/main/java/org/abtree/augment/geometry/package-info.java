/** Closed shapes in the plane. Coordinates are doubles, −0.0 equals 0.0, and touching counts. */
@NullMarked
package org.abtree.augment.geometry;

import org.jspecify.annotations.NullMarked;
