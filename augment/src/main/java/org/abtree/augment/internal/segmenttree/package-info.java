/**
 * A static segment tree, which finds the spans of one axis that contain a key. It lists each span
 * at O(log n) nodes, and leaves it to its owner to search the list of a node on the other axis. Not
 * exported.
 */
@NullMarked
package org.abtree.augment.internal.segmenttree;

import org.jspecify.annotations.NullMarked;
