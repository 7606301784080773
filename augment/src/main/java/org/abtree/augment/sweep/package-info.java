/** Plane sweeps, which answer a whole batch of questions in one pass and keep no index. */
@NullMarked
package org.abtree.augment.sweep;

import org.jspecify.annotations.NullMarked;
