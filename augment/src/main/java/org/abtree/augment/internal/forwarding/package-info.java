/**
 * The base class of the public maps. It stands apart because reflection must reach it, and nothing
 * else that is internal. Not exported.
 */
@NullMarked
package org.abtree.augment.internal.forwarding;

import org.jspecify.annotations.NullMarked;
