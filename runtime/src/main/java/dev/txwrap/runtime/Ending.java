package dev.txwrap.runtime;

import dev.txwrap.annotations.Propagation;
import dev.txwrap.runtime.exception.AfterCommitException;
import dev.txwrap.runtime.exception.CommitOutcomeUnknownException;
import dev.txwrap.runtime.exception.TransactionException;
import dev.txwrap.runtime.exception.TransactionSystemException;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import dev.txwrap.runtime.internal.Failures;
import org.jspecify.annotations.Nullable;

/** Ends a physical transaction. Each method returns what the caller must be told, if anything. */
final class Ending {
  private Ending() {}

  static <T> @Nullable Throwable commit(Transaction<T> transaction) {
    boolean ready;
    try {
      ready = prepare(transaction);
    } catch (Throwable refusal) {
      Scope<T> owner = transaction.owner;
      if (owner.stack.innermost != owner) {
        Failures.suppress(refusal, Completion.abandonInnerScopes(owner));
      }
      return rollBack(
          transaction, tellsOfInnerCommit(refusal) ? disown(owner.name(), refusal) : refusal);
    }
    if (!ready) {
      return rollBack(transaction, null);
    }
    Throwable failure = Steps.commit(transaction);
    if (failure == null) {
      return finish(transaction, Outcome.COMMITTED, null);
    }
    return rollBack(transaction, failure);
  }

  /**
   * Runs the hooks and the flush, either of which may add to the other. False: roll back quietly.
   */
  static <T> boolean prepare(Transaction<T> transaction) {
    Scope<T> owner = transaction.owner;
    boolean flushed = false;
    while (!owner.rollbackOnly) {
      Completion.checkMayCommit(owner, transaction);
      if (transaction.hooks != null && transaction.hooks.runNextBeforeCommit()) {
        flushed = false;
      } else if (flushed) {
        return true;
      } else {
        Steps.flush(transaction);
        flushed = true;
      }
      if (owner.stack.innermost != owner) {
        throw Completion.abandonInnerScopes(owner);
      }
    }
    return false;
  }

  static <T> @Nullable Throwable rollBack(Transaction<T> transaction, @Nullable Throwable reason) {
    Throwable failure = Steps.rollback(transaction);
    transaction.rolledBackCleanly = failure == null;
    if (reason instanceof CommitOutcomeUnknownException) {
      return finish(transaction, Outcome.UNKNOWN, Failures.combine(reason, failure));
    }
    if (failure instanceof CommitOutcomeUnknownException) {
      return finish(transaction, Outcome.UNKNOWN, Failures.combine(failure, reason));
    }
    return finish(transaction, Outcome.ROLLED_BACK, Failures.combineIfAny(reason, failure));
  }

  private static <T> @Nullable Throwable finish(
      Transaction<T> transaction, Outcome outcome, @Nullable Throwable earlier) {
    Scope<T> owner = transaction.owner;
    transaction.outcome = outcome;
    owner.completed = true;
    Throwable late = Steps.release(transaction);
    if (late instanceof Exception && outcome == Outcome.COMMITTED) {
      // The caller can do nothing about it, and has what it asked for.
      Failures.log(owner.name() + " is committed, but its clean-up failed.", late);
      late = null;
    }
    if (transaction.hooks != null || transaction.manager().listeners != null) {
      Throwable cause =
          outcome == Outcome.UNKNOWN || owner.failure() == null ? earlier : owner.failure();
      late = Failures.combineIfAny(late, announce(owner.stack, transaction, outcome, cause));
    }
    if (late == null) {
      return earlier;
    }
    transaction.rolledBackCleanly = false;
    return earlier == null
        ? afterwards(owner.name(), outcome, late)
        : Failures.combine(earlier, late);
  }

  /** Runs listeners and hooks in a scope without a transaction, so that their calls start anew. */
  static <T> @Nullable Throwable announce(
      ScopeStack<T> stack, Transaction<T> transaction, Outcome outcome, @Nullable Throwable cause) {
    Scope<T> scope = stack.push(new Scope<>(stack, AfterHooks.DEFINITION));
    // Only this method completes it.
    scope.completing = true;
    Listeners listeners = stack.manager.listeners;
    if (listeners != null && !transaction.external) {
      listeners.ended(transaction.definition(), outcome, cause);
    }
    Throwable failure = null;
    if (transaction.hooks != null) {
      try {
        Guests.vacate(scope);
      } catch (Throwable vacating) {
        failure = vacating;
      }
      failure = Failures.combineIfAny(failure, transaction.hooks.runAfter(outcome));
    }
    if (stack.innermost != scope) {
      failure = Failures.combine(failure, Completion.abandonInnerScopes(scope));
    }
    stack.pop(scope);
    return Failures.combineIfAny(failure, Guests.endVacancy(scope));
  }

  /** Reports a failure that came after the outcome was settled. */
  static TransactionException afterwards(String name, Outcome outcome, Throwable failure) {
    return outcome == Outcome.COMMITTED
        ? new AfterCommitException(
            "The data of " + name + " is committed, but a step after the commit failed: " + failure,
            failure)
        : new TransactionSystemException(
            "A step after the rollback of " + name + " failed: " + failure, failure);
  }

  static boolean tellsOfInnerCommit(Throwable failure) {
    return failure instanceof AfterCommitException
        || failure instanceof CommitOutcomeUnknownException;
  }

  /** Keeps an inner transaction's "committed" from being taken for this one's. */
  static UnexpectedRollbackException disown(String name, Throwable inner) {
    return new UnexpectedRollbackException(
        name
            + " was rolled back because an inner transaction failed at or after its commit. The"
            + " cause speaks of that inner transaction only.",
        inner);
  }

  private static final class AfterHooks {
    static final TransactionDefinition DEFINITION =
        TransactionDefinition.builder()
            .name("an after-hook")
            .propagation(Propagation.NOT_SUPPORTED)
            .build();
  }
}
