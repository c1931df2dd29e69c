package dev.txwrap.runtime;

import dev.txwrap.runtime.internal.ExternalTransactions;
import dev.txwrap.runtime.internal.Failures;
import org.jspecify.annotations.Nullable;

/**
 * Takes part in a transaction that other code began. A stand-in owner goes on the stack below the
 * guest's scope, so that every propagation works as in a transaction of ours.
 */
final class Guests {
  private static final TransactionDefinition STAND_IN =
      TransactionDefinition.builder().name("code outside txwrap").build();

  private Guests() {}

  static <T> Scope<T> open(
      ScopeStack<T> stack, ExternalTransactions<T> external, TransactionDefinition definition) {
    Scope<T> standIn = new Scope<>(stack, STAND_IN);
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
    try {
      Hooks hooks = transaction.hooks;
      external.leave(
          transaction.resource(),
          transaction.firstMark() != null,
          hooks == null ? null : deferred(hooks));
      return null;
    } catch (Throwable failure) {
      return failure;
    } finally {
      transaction.outcome = Outcome.UNKNOWN;
    }
  }

  private static ExternalTransactions.DeferredHooks deferred(Hooks hooks) {
    return new ExternalTransactions.DeferredHooks() {
      @Override
      public void beforeCommit() {
        while (hooks.runNextBeforeCommit()) {}
      }

      @Override
      public void afterCompletion(Outcome outcome) {
        Throwable failure = hooks.runAfter(outcome);
        if (failure != null) {
          throw Ending.afterwards(STAND_IN.name(), outcome, failure);
        }
      }
    };
  }
}
