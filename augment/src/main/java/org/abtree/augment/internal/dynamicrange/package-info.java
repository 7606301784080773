/**
 * The dynamic range tree behind {@code DynamicRangeTree}. Its <i>primary</i> tree is an (a,b)-tree
 * of the points in the order of x. {@code SecondaryTrees} is the annotation that gives each branch
 * a tree of the same points in the order of y, and {@code BoxQuery} searches both kinds of tree.
 * {@code PointKeys} has the keys that they share. Not exported.
 */
@NullMarked
package org.abtree.augment.internal.dynamicrange;

import org.jspecify.annotations.NullMarked;
