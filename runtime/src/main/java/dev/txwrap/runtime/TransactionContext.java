package dev.txwrap.runtime;

import java.time.Duration;
import java.util.Optional;

/**
 * The template's side of one physical transaction, handed to {@link
 * AbstractTransactionManager#doBegin}. Only the template implements this. Use it on the
 * transaction's thread.
 */
public interface TransactionContext {
  /** {@return the definition of the scope that began the transaction} */
  TransactionDefinition definition();

  /**
   * Call this before each operation on the store, and bound the operation by the result.
   *
   * @return the time that the innermost scope has left, or empty if it has no limit
   * @throws dev.txwrap.runtime.exception.TransactionTimedOutException if none is left
   */
  Optional<Duration> checkDeadline();

  /**
   * Reports a failed operation, so that catching its exception does not commit half of the work.
   * The innermost scope's {@code onSqlError} decides.
   *
   * @param failure the very exception that the program gets, or one of its causes
   */
  void statementFailed(Throwable failure);

  /**
   * Forbids the commit, whatever {@code onSqlError} says.
   *
   * @param reason ends the sentence "The transaction was rolled back because"
   * @param cause the failure behind it
   */
  void markRollbackOnly(String reason, Throwable cause);

  /**
   * For savepoints that the program sets on the store itself: call this when it sets one.
   *
   * @return what to run after each rollback to it, to drop the marks and hooks made since
   */
  Runnable rewindPoint();
}
