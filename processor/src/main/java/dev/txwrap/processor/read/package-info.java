/**
 * Reads elements into the model: members, annotations and the look-up. Annotations are read by
 * name, so no txwrap class is ever loaded. May import the model.
 */
@NullMarked
package dev.txwrap.processor.read;

import org.jspecify.annotations.NullMarked;
