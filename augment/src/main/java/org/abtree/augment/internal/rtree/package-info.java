/**
 * A static R-tree: shapes that lie close together are grouped under one bounding box, and so are
 * the groups. {@code HilbertOrder} decides which shapes go together, and {@code RTree} packs and
 * searches them. Not exported.
 */
@NullMarked
package org.abtree.augment.internal.rtree;

import org.jspecify.annotations.NullMarked;
