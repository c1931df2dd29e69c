/**
 * The unchecked exceptions: {@link dev.txwrap.runtime.exception.TransactionException} for the
 * transaction itself, {@link dev.txwrap.runtime.exception.DataAccessException} for a statement.
 * Imports only the JDK.
 */
@NullMarked
package dev.txwrap.runtime.exception;

import org.jspecify.annotations.NullMarked;
