package dev.txwrap.runtime;

import dev.txwrap.annotations.Isolation;
import dev.txwrap.runtime.exception.CannotCreateTransactionException;
import dev.txwrap.runtime.exception.CommitOutcomeUnknownException;
import dev.txwrap.runtime.exception.TransactionException;
import dev.txwrap.runtime.exception.TransactionSystemException;
import dev.txwrap.runtime.exception.UncategorizedDataAccessException;
import dev.txwrap.runtime.internal.Failures;
import org.jspecify.annotations.Nullable;

/** Calls a manager's steps, and turns what they throw into the exceptions that callers expect. */
final class Steps {
  private Steps() {}

  static <T> void begin(Transaction<T> transaction) {
    try {
      transaction.attach(transaction.manager().doBegin(transaction));
    } catch (Exception failure) {
      throw cannotCreate(transaction.owner.name() + " could not begin its transaction", failure);
    }
  }

  static <T> void suspend(Transaction<T> transaction) {
    try {
      transaction.manager().doSuspend(transaction.resource());
    } catch (Exception failure) {
      throw cannotCreate(transaction.owner.name() + " could not be suspended", failure);
    }
  }

  static <T> @Nullable Throwable resume(Transaction<T> transaction) {
    try {
      transaction.manager().doResume(transaction.resource());
      return null;
    } catch (Throwable failure) {
      transaction.mark("it could not be resumed.", failure);
      return failure;
    }
  }

  static <T> Isolation isolation(Transaction<T> transaction) {
    try {
      return transaction.manager().doGetIsolation(transaction.resource());
    } catch (Exception failure) {
      throw cannotCreate("The isolation of " + transaction.owner.name() + " is unknown", failure);
    }
  }

  static RuntimeException cannotCreate(String what, Exception failure) {
    return failure instanceof TransactionException ours
        ? ours
        : new CannotCreateTransactionException(what + ": " + failure.getMessage(), failure);
  }

  /** Writes that the program took for done may be lost by a failed flush, so that always marks. */
  static <T> void flush(Transaction<T> transaction) {
    try {
      transaction.manager().doFlush(transaction.resource());
    } catch (Throwable failure) {
      transaction.mark("its pending writes failed.", failure);
      RuntimeException translated = transaction.manager().translation.ofStore(failure);
      if (translated != null) {
        throw translated;
      }
      if (failure instanceof RuntimeException || failure instanceof Error) {
        throw Failures.rethrow(failure);
      }
      throw new TransactionSystemException(
          "The pending writes of " + transaction.owner.name() + " failed.", failure);
    }
  }

  static <T> @Nullable Throwable commit(Transaction<T> transaction) {
    try {
      transaction.manager().doCommit(transaction.resource());
      return null;
    } catch (Throwable failure) {
      return commitFailure(transaction, failure);
    }
  }

  private static Throwable commitFailure(Transaction<?> transaction, Throwable failure) {
    if (failure instanceof Error) {
      return failure;
    }
    RuntimeException translated = transaction.manager().translation.ofStore(failure);
    return translated != null && !(translated instanceof UncategorizedDataAccessException)
        ? translated
        : new TransactionSystemException(
            "The commit of " + transaction.owner.name() + " failed, and nothing is stored.",
            failure);
  }

  static <T> @Nullable Throwable rollback(Transaction<T> transaction) {
    try {
      transaction.manager().doRollback(transaction.resource());
      return null;
    } catch (CommitOutcomeUnknownException failure) {
      return failure;
    } catch (Throwable failure) {
      return new TransactionSystemException(
          "The rollback of " + transaction.owner.name() + " failed.", failure);
    }
  }

  static <T> @Nullable Throwable release(Transaction<T> transaction) {
    try {
      transaction.manager().doRelease(transaction.resource());
      return null;
    } catch (Throwable failure) {
      return failure;
    }
  }
}
