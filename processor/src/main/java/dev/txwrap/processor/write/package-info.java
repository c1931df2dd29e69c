/**
 * Turns the model into source text. The only package that knows JavaPoet. May import model and
 * read.
 */
@NullMarked
package dev.txwrap.processor.write;

import org.jspecify.annotations.NullMarked;
