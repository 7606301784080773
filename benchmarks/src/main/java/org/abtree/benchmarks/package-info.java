/**
 * Races between this library and its peers. {@link org.abtree.benchmarks.Suite} runs them in
 * several JVMs and prints the ratios; each {@code …Races} class holds the workloads of one family
 * and a small adapter for each contender.
 */
@NullMarked
package org.abtree.benchmarks;

import org.jspecify.annotations.NullMarked;
