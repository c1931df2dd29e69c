package dev.txwrap.runtime;

import dev.txwrap.runtime.exception.AfterCommitException;
import dev.txwrap.runtime.exception.CannotCreateTransactionException;
import dev.txwrap.runtime.exception.CommitOutcomeUnknownException;
import dev.txwrap.runtime.exception.IllegalTransactionStateException;
import dev.txwrap.runtime.exception.TransactionTimedOutException;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import org.jspecify.annotations.Nullable;

/**
 * Opens and completes transaction scopes. A manager is thread-safe; a scope belongs to the thread
 * that opened it.
 *
 * <p>To support a new store, extend {@link AbstractTransactionManager}. Implement this interface
 * only to forward to another manager.
 */
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public interface TransactionManager {
  /**
   * Opens a scope, which the caller must complete by {@link #commit} or {@link #rollback}.
   *
   * @param definition how the scope begins, joins or suspends a transaction
   * @return the new scope
   * @throws IllegalTransactionStateException if the propagation or isolation forbids the call
   * @throws CannotCreateTransactionException if the transaction or savepoint cannot begin
   */
  TransactionStatus getTransaction(TransactionDefinition definition);

  /**
   * Completes a scope that succeeded. The scope is complete even if this throws. One that was
   * marked by its own {@code setRollbackOnly} is rolled back instead, with no exception. What a
   * {@code beforeCommit} hook throws is thrown as it is, after the rollback.
   *
   * @param status the scope
   * @throws UnexpectedRollbackException if a participant or a failed statement marked the work
   * @throws TransactionTimedOutException if the scope's time limit has passed
   * @throws dev.txwrap.runtime.exception.DataAccessException if the database refused the work
   * @throws dev.txwrap.runtime.exception.TransactionSystemException if the commit failed in another
   *     way, and nothing is stored
   * @throws CommitOutcomeUnknownException if the work may or may not be committed
   * @throws AfterCommitException if the work is committed and a hook failed
   * @throws IllegalTransactionStateException if the scope was complete, or inner ones were open
   */
  void commit(TransactionStatus status);

  /**
   * Completes a scope that failed: rolls back its transaction or savepoint, or marks the
   * transaction that it joined. The scope is complete even if this throws.
   *
   * @param status the scope
   * @throws dev.txwrap.runtime.exception.TransactionSystemException if the rollback or one of its
   *     hooks failed; nothing is stored
   * @throws IllegalTransactionStateException if the scope was complete, or inner ones were open
   */
  void rollback(TransactionStatus status);

  /**
   * {@return the innermost scope of this thread}
   *
   * @throws IllegalTransactionStateException if there is none
   */
  TransactionStatus current();

  /** {@return whether this thread is in a transaction that is not suspended} */
  boolean inTransaction();

  /**
   * Runs work as a generated wrapper runs a method, rollback rules and retries included. It also
   * throws what {@link #getTransaction} and {@link #commit} throw. The work must not complete its
   * own scope.
   *
   * <p>A result that is a future, and has already failed or been cancelled, goes through the
   * rollback rules and is still returned. It is neither translated nor retried.
   *
   * @param <T> the result's type
   * @param <X> the checked exception that the work may throw
   * @param definition the transaction's attributes
   * @param work the work
   * @return the work's result
   * @throws X the very exception that the work threw, unless it is translated, a commit that a rule
   *     asked for fails, or it speaks of an inner transaction's commit
   */
  <T extends @Nullable Object, X extends Exception> T execute(
      TransactionDefinition definition, TransactionCallback<T, X> work) throws X;
}
