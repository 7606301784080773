/**
 * Overlap joins for Spark SQL. Only {@link org.abtree.spark.IntervalJoinExtension} is public.
 *
 * <p>The strategy finds an {@code Overlap} in a join's condition and plans an {@code
 * IntervalJoinExec}. That gives each row a <em>group</em>, the hash of its equality keys, and a
 * closed <em>span</em>. Rows of one group whose spans meet are <em>candidates</em>, and Spark's own
 * code tests the whole condition on each. Right rows are indexed in <em>blocks</em>, which left
 * rows <em>probe</em>. A shuffle cuts the line of (group, coordinate) into <em>ranges</em>: a row
 * is at <em>home</em> in the range where it starts, and a <em>guest</em> in the others that it
 * reaches.
 */
@NullMarked
package org.abtree.spark;

import org.jspecify.annotations.NullMarked;
