/** Reads the nodes that Kryo wrote of a tree under release 1.0.0. Not exported to users. */
@NullMarked
package org.abtree.core.internal.legacy;

import org.jspecify.annotations.NullMarked;
