/**
 * Ranges of a text that follow its edits. {@link org.abtree.augment.marker.MarkerIndex} is the
 * structure. Behind it, {@code MarkerTree} stores the markers, {@code Extents} is its annotation,
 * {@code Edit} has the rules of an edit, and {@code Labels} leads from a handle to its place.
 */
@NullMarked
package org.abtree.augment.marker;

import org.jspecify.annotations.NullMarked;
