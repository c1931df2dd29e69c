/**
 * The transaction API, and the template that every manager extends. It imports the JDK, the
 * annotations and the exceptions, and knows no store.
 */
@NullMarked
package dev.txwrap.runtime;

import org.jspecify.annotations.NullMarked;
