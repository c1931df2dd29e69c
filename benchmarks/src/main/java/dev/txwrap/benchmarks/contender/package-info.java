/** The same work under each way of running a transaction, set up as its own docs advise. */
@NullMarked
package dev.txwrap.benchmarks.contender;

import org.jspecify.annotations.NullMarked;
