/** The frame around every serialized form. Not exported. */
@NullMarked
package org.abtree.augment.internal.serial;

import org.jspecify.annotations.NullMarked;
