/**
 * The annotation processor. {@link dev.txwrap.processor.TransactionalProcessor} is its one
 * supported class; the packages below this one are internal. It drives the stages: read, check,
 * write.
 */
@NullMarked
package dev.txwrap.processor;

import org.jspecify.annotations.NullMarked;
