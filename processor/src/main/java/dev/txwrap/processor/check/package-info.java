/** Turns the model into findings, and prints nothing. May import model, read and report. */
@NullMarked
package dev.txwrap.processor.check;

import org.jspecify.annotations.NullMarked;
