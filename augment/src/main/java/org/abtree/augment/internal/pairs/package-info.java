/**
 * What the trees of points and of intervals share, whose keys are pairs: bulk updates, iteration
 * and the stored form. Not exported.
 */
@NullMarked
package org.abtree.augment.internal.pairs;

import org.jspecify.annotations.NullMarked;
