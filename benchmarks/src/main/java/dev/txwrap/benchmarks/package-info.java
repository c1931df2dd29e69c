/** The measurements and their report. {@link dev.txwrap.benchmarks.Suite} runs them all. */
@NullMarked
package dev.txwrap.benchmarks;

import org.jspecify.annotations.NullMarked;
