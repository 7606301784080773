/** A tour on the JDK's time-zone history, and a counter of overlaps between two BED files. */
@NullMarked
package org.abtree.examples;

import org.jspecify.annotations.NullMarked;
