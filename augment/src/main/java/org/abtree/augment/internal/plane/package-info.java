/** The parts of a sweep over segments: its stops and its status structure. Not exported. */
@NullMarked
package org.abtree.augment.internal.plane;

import org.jspecify.annotations.NullMarked;
