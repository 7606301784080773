/**
 * The depths of {@code LongCoverage}: a tree of the points at which the depth changes, annotated
 * with profiles of the depths between them.
 */
@NullMarked
package org.abtree.augment.internal.coverage;

import org.jspecify.annotations.NullMarked;
