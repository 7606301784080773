/**
 * Overlap joins for Spark SQL. Only {@link org.abtree.spark.IntervalJoinExtension} is public.
 *
 * <p>A join whose condition implies an {@code Overlap} is a {@code Candidate}. The {@code Chooser}
 * has a {@code KeySampler} find out whether its keys leave many pairs, and if so the strategy plans
 * an {@code IntervalJoinExec}, which runs a {@code BroadcastJoin} or a {@code ShuffledJoin}.
 *
 * <p>Either gives each row a <em>group</em>, the hash of its equality keys, and a closed
 * <em>span</em>. Rows of one group whose spans meet are <em>candidates</em>, and Spark's own code
 * tests the whole condition on each. Right rows are indexed in <em>blocks</em>, which left rows
 * <em>probe</em>. A shuffle cuts the line of (group, coordinate) into <em>ranges</em>: a row is at
 * <em>home</em> in the range where it starts, and a <em>guest</em> in the others that it reaches.
 */
@NullMarked
package org.abtree.spark;

import org.jspecify.annotations.NullMarked;
