/** Diagnostic ids, findings, options and suppression. Imports no other package of the processor. */
@NullMarked
package dev.txwrap.processor.report;

import org.jspecify.annotations.NullMarked;
