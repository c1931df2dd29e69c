package dev.txwrap.runtime;

import dev.txwrap.runtime.exception.IllegalTransactionStateException;
import dev.txwrap.runtime.exception.ReadOnlyViolationException;
import dev.txwrap.runtime.exception.TransactionSystemException;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import dev.txwrap.runtime.internal.ExternalTransactions;
import dev.txwrap.runtime.internal.Failures;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Completes a scope of any kind, and takes it off the thread. Failures travel as return values, so
 * that a later one cannot skip a step or hide an earlier one.
 */
final class Completion {
  private Completion() {}

  static <T> void complete(Scope<T> scope, boolean commit) {
    scope.completing = true;
    Throwable failure = null;
    try {
      if (scope.stack.innermost != scope) {
        failure = abandonInnerScopes(scope);
      }
      failure = completeInnermost(scope, commit && failure == null, failure);
    } finally {
      scope.stack.dropIfLeftOpen(scope);
    }
    if (failure != null) {
      throw Failures.rethrow(failure);
    }
  }

  /** Rolls back the scopes that are still open inside this one, and says so. */
  static <T> IllegalTransactionStateException abandonInnerScopes(Scope<T> scope) {
    StringJoiner names = new StringJoiner(", ");
    for (Scope<T> open = scope.stack.innermost; open != null && open != scope; open = open.parent) {
      names.add(open.name());
    }
    IllegalTransactionStateException report =
        new IllegalTransactionStateException(
            scope.name()
                + " ended with inner scopes still open ("
                + names
                + "), so all were rolled back. Complete each getTransaction(), or use execute().",
            null);
    for (Scope<T> open = scope.stack.innermost;
        open != null && open != scope;
        open = scope.stack.innermost) {
      open.completing = true;
      Failures.suppress(report, completeInnermost(open, false, null));
    }
    return report;
  }

  private static <T> @Nullable Throwable completeInnermost(
      Scope<T> scope, boolean commit, @Nullable Throwable earlier) {
    Transaction<T> transaction = scope.transaction;
    Throwable failure = earlier;
    try {
      if (transaction != null && transaction.owner == scope) {
        if (transaction.outcome == null) {
          failure = commit ? Ending.commit(transaction) : Ending.rollBack(transaction, earlier);
        }
      } else if (transaction != null) {
        TransactionSavepoint savepoint = scope.savepoint();
        failure =
            savepoint == null
                ? leaveJoined(scope, transaction, commit, earlier)
                : leaveNested(scope, transaction, savepoint, commit, earlier);
      }
    } catch (Throwable unforeseen) {
      // Out of stack or memory, say. The scope's work must not commit behind the caller's back.
      if (transaction != null && transaction.owner != scope) {
        transaction.mark(scope.name() + " could not complete.", unforeseen);
      } else if (transaction != null && transaction.outcome == null) {
        // It still holds its resources, so it stays open for a caller with more room.
        throw unforeseen;
      }
      failure = Failures.combine(failure, unforeseen);
    }
    scope.stack.pop(scope);
    return scope.suspended() == null && scope.stack.manager.external() == null
        ? failure
        : returnToOuter(scope, failure);
  }

  private static <T> @Nullable Throwable leaveJoined(
      Scope<T> scope, Transaction<T> transaction, boolean commit, @Nullable Throwable earlier) {
    if (!commit || scope.rollbackOnly) {
      transaction.markFailedParticipant(scope, scope.failure() != null ? scope.failure() : earlier);
      return earlier;
    }
    if (scope.deadline != null && scope.isPastOwnDeadline()) {
      Throwable exceeded = scope.deadline.exceeded(null);
      transaction.markFailedParticipant(scope, exceeded);
      return exceeded;
    }
    return null;
  }

  private static <T> @Nullable Throwable leaveNested(
      Scope<T> scope,
      Transaction<T> transaction,
      TransactionSavepoint savepoint,
      boolean commit,
      @Nullable Throwable earlier) {
    Throwable failure = earlier;
    if (commit && !scope.rollbackOnly) {
      try {
        checkMayCommit(scope, transaction);
        Steps.flush(transaction);
        checkMayCommit(scope, transaction);
        Savepoints.release(transaction, savepoint, scope.name());
        return null;
      } catch (Throwable refusal) {
        failure = refusal;
      }
    }
    try {
      Savepoints.rollBackTo(transaction, savepoint, scope.name());
      Savepoints.release(transaction, savepoint, scope.name());
    } catch (Throwable undoing) {
      failure = Failures.combine(failure, undoing);
    }
    transaction.newestSavepoint = savepoint.previous;
    return failure;
  }

  /** Throws if the scope's time is up or the transaction bears a shared mark. */
  static void checkMayCommit(Scope<?> scope, Transaction<?> transaction) {
    Mark mark = transaction.firstMark();
    if (scope.deadline != null && scope.isPastOwnDeadline()) {
      throw scope.deadline.exceeded(mark == null ? null : mark.cause());
    }
    if (mark != null) {
      throw new UnexpectedRollbackException(
          scope.name() + " was rolled back because " + mark.reason(), mark.cause());
    }
  }

  private static <T> @Nullable Throwable returnToOuter(
      Scope<T> scope, @Nullable Throwable earlier) {
    Throwable failure = Guests.endVacancy(scope);
    Transaction<T> suspended = scope.suspended();
    if (suspended != null) {
      failure = Failures.combineIfAny(failure, Steps.resume(suspended));
    }
    ExternalTransactions<T> external = scope.stack.manager.external();
    if (external != null) {
      failure = Failures.combineIfAny(failure, Guests.leaveIfLast(scope.stack, external));
    }
    if (failure == null || earlier != null || failure instanceof ReadOnlyViolationException) {
      return Failures.combineIfAny(earlier, failure);
    }
    Outcome outcome = scope.transaction == null ? null : scope.transaction.outcome;
    return outcome != null && scope.isNewTransaction()
        ? Ending.afterwards(scope.name(), outcome, failure)
        : new TransactionSystemException(
            scope.name() + " could not return to the outer transaction.", failure);
  }
}
