package dev.txwrap.runtime;

import static java.util.Objects.requireNonNull;

import dev.txwrap.runtime.exception.CannotCreateTransactionException;
import dev.txwrap.runtime.exception.IllegalTransactionStateException;
import dev.txwrap.runtime.exception.TransactionSystemException;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;

/** Keeps a transaction's marks and hooks in step with the store's savepoints. */
final class Savepoints {
  private Savepoints() {}

  static <T> TransactionSavepoint create(
      Transaction<T> transaction, String scopeName, boolean heldByScope) {
    checkUnmarked(transaction, scopeName);
    Steps.flush(transaction);
    checkUnmarked(transaction, scopeName);
    StoreSavepoint stored;
    try {
      stored = transaction.manager().doCreateSavepoint(transaction.resource());
    } catch (CannotCreateTransactionException failure) {
      throw failure;
    } catch (Exception failure) {
      throw new CannotCreateTransactionException(
          scopeName + " could not set a savepoint: " + failure.getMessage(), failure);
    }
    transaction.newestSavepoint =
        new TransactionSavepoint(
            transaction.newestSavepoint, stored, transaction.rewindPoint(), heldByScope);
    return transaction.newestSavepoint;
  }

  private static void checkUnmarked(Transaction<?> transaction, String scopeName) {
    Mark mark = transaction.firstMark();
    if (mark != null) {
      throw new CannotCreateTransactionException(
          scopeName
              + " cannot set a savepoint in a transaction that will roll back because "
              + mark.reason(),
          mark.cause());
    }
  }

  /** Refuses a stale savepoint here, since the database's refusal may end the transaction. */
  static void checkUsable(Transaction<?> transaction, TransactionSavepoint target) {
    requireNonNull(target, "savepoint");
    TransactionSavepoint each = transaction.newestSavepoint;
    while (each != null && each != target && !each.heldByScope) {
      each = each.previous;
    }
    if (each != target) {
      throw new IllegalTransactionStateException(
          "This savepoint was released or rolled past, or belongs to another transaction or to a"
              + " scope outside the open NESTED one. Create a new one.",
          null);
    }
  }

  static void rollBackTo(Transaction<?> transaction, TransactionSavepoint target, String name) {
    try {
      target.stored.rollback();
    } catch (Throwable failure) {
      transaction.mark(name + " could not roll back to its savepoint.", failure);
      throw new TransactionSystemException(
          name + " could not roll back to its savepoint, so the whole transaction will roll back.",
          failure);
    }
    transaction.newestSavepoint = target;
    target.rewind.run();
  }

  static void release(Transaction<?> transaction, TransactionSavepoint target, String name) {
    try {
      target.stored.release();
    } catch (UnexpectedRollbackException failure) {
      throw failure;
    } catch (Exception failure) {
      throw new TransactionSystemException(name + " could not release its savepoint.", failure);
    }
    transaction.newestSavepoint = target.previous;
  }
}
