/** The choice between many single updates, cuts, and loading a tree anew. */
@NullMarked
package org.abtree.augment.internal.bulk;

import org.jspecify.annotations.NullMarked;
