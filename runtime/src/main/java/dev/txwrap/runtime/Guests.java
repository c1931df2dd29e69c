package dev.txwrap.runtime;

import dev.txwrap.annotations.Propagation;
import dev.txwrap.runtime.exception.IllegalTransactionStateException;
import dev.txwrap.runtime.internal.ExternalTransactions;
import dev.txwrap.runtime.internal.Failures;
import org.jspecify.annotations.Nullable;

/**
 * Takes part in a transaction that other code began. A stand-in owner goes on the stack below the
 * guest's scope, so that every propagation works as in a transaction of ours.
 */
final class Guests {
  private Guests() {}

  static <T> Scope<T> open(
      ScopeStack<T> stack, ExternalTransactions<T> external, TransactionDefinition definition) {
    Scope<T> standIn = new Scope<>(stack, external.isReadOnly() ? StandIn.READER : StandIn.WRITER);
    Transaction<T> transaction = new Transaction<>(standIn, true);
    standIn.transaction = transaction;
    try {
      transaction.attach(external.join(transaction));
    } catch (Exception failure) {
      throw Steps.cannotCreate(definition.name() + " could not join the transaction", failure);
    }
    stack.push(standIn);
    try {
      return Opening.inside(transaction, new Scope<>(stack, definition));
    } catch (Throwable failure) {
      Failures.suppress(failure, leaveIfLast(stack, external));
      throw failure;
    }
  }

  /** Hands the marks and hooks over, once only the stand-in is left on top. */
  static <T> @Nullable Throwable leaveIfLast(
      ScopeStack<T> stack, ExternalTransactions<T> external) {
    Scope<T> top = stack.innermost;
    Transaction<T> transaction = top == null ? null : top.transaction;
    if (transaction == null || !transaction.external || transaction.owner != top) {
      return null;
    }
    stack.pop(transaction.owner);
    // From here on the store is not asked for its mark, so only our own ones are passed on.
    transaction.outcome = Outcome.UNKNOWN;
    try {
      Hooks hooks = transaction.hooks;
      external.leave(
          transaction.resource(),
          transaction.firstMark() != null,
          hooks == null ? null : new Deferred<>(transaction, hooks));
      return null;
    } catch (Throwable failure) {
      return failure;
    }
  }

  /** To call as a scope without a transaction opens. */
  static void vacate(Scope<?> scope) {
    ExternalTransactions<?> external = scope.stack.manager.external();
    try {
      if (external != null) {
        scope.extras().vacancy = external.vacate(scope.definition());
      }
    } catch (Exception failure) {
      throw Steps.cannotCreate(scope.name() + " could not run without a transaction", failure);
    }
  }

  static @Nullable Throwable endVacancy(Scope<?> scope) {
    try {
      AutoCloseable vacancy = scope.vacancy();
      if (vacancy != null) {
        vacancy.close();
      }
      return null;
    } catch (Throwable failure) {
      return failure;
    }
  }

  /** Runs the hooks in scopes of their own, since those that registered them have ended. */
  private record Deferred<T>(Transaction<T> transaction, Hooks hooks)
      implements ExternalTransactions.DeferredHooks {
    @Override
    public void beforeCommit() {
      if (hooks.awaitsBeforeCommit()) {
        transaction.manager().execute(StandIn.BEFORE_COMMIT, status -> runBeforeCommit());
      }
    }

    private Hooks runBeforeCommit() {
      while (hooks.runNextBeforeCommit()) {}
      return hooks;
    }

    @Override
    public @Nullable Throwable afterCompletion(Outcome outcome) {
      Throwable skipped =
          outcome == Outcome.COMMITTED && hooks.awaitsBeforeCommit()
              ? new IllegalTransactionStateException(
                  "A beforeCommit hook did not run, because other code was already committing the"
                      + " transaction when it was registered. Register it earlier.",
                  null)
              : null;
      AbstractTransactionManager<T> manager = transaction.manager();
      ScopeStack<T> stack = manager.stacks.get();
      return Failures.combineIfAny(
          skipped,
          Ending.announce(
              stack == null ? new ScopeStack<>(manager) : stack, transaction, outcome, null));
    }
  }

  private static final class StandIn {
    static final TransactionDefinition WRITER =
        TransactionDefinition.builder().name("the calling code").build();
    static final TransactionDefinition READER =
        TransactionDefinition.builder().name("the calling code").readOnly(true).build();
    static final TransactionDefinition BEFORE_COMMIT =
        TransactionDefinition.builder()
            .name("a beforeCommit hook")
            .propagation(Propagation.MANDATORY)
            .build();
  }
}
