/** The checks of arguments, and of callbacks that change their structure. Not exported. */
@NullMarked
package org.abtree.augment.internal.check;

import org.jspecify.annotations.NullMarked;
