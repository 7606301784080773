/**
 * Priority search trees: points by a range of x and a bound on y, and the best points of a range.
 */
@NullMarked
package org.abtree.augment.priority;

import org.jspecify.annotations.NullMarked;
