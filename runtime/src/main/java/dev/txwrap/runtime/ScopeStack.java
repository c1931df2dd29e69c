package dev.txwrap.runtime;

import dev.txwrap.runtime.internal.ExternalTransactions;
import org.jspecify.annotations.Nullable;

/**
 * The open scopes of one manager on one thread. It is made anew for each outermost scope: the
 * thread then keeps nothing afterwards, and pushes write to a young object, which is cheap.
 */
final class ScopeStack<T> {
  final AbstractTransactionManager<T> manager;
  final Thread thread = Thread.currentThread();
  @Nullable Scope<T> innermost;

  ScopeStack(AbstractTransactionManager<T> manager) {
    this.manager = manager;
  }

  Scope<T> push(Scope<T> scope) {
    if (innermost == null) {
      manager.stacks.set(this);
    }
    innermost = scope;
    return scope;
  }

  void pop(Scope<T> scope) {
    scope.completed = true;
    innermost = scope.parent;
    if (innermost == null) {
      // Cheaper than remove(), and leaves as little: the key is weak.
      manager.stacks.set(null);
    }
  }

  /**
   * To call once a scope should have ended. If the stack or the memory ran out first, the scope is
   * still open, and its parent rolls it back. The outermost has none, and the thread's next call
   * would join a transaction that never commits.
   */
  void dropIfLeftOpen(Scope<?> scope) {
    while (scope.parent == null && innermost != null && thread == Thread.currentThread()) {
      Scope<T> dropped = innermost;
      drop(dropped);
      if (dropped.vacancy() != null) {
        Guests.endVacancy(dropped);
      }
      Transaction<T> suspended = dropped.suspended();
      if (suspended != null) {
        Steps.resume(suspended);
      }
    }
  }

  /** Rolls back with the least stack there is: it loads no class, and runs no hook or listener. */
  void drop(Scope<T> scope) {
    pop(scope);
    Transaction<T> transaction = scope.transaction;
    if (transaction == null
        || transaction.owner != scope
        || transaction.external
        || transaction.outcome != null) {
      return;
    }
    try {
      manager.doRollback(transaction.resource());
    } catch (Throwable alsoOutOfRoom) {
      // The release then sees to it that nothing is stored.
    }
    Steps.release(transaction);
  }

  /** The transaction that work on this thread would take part in. */
  @Nullable Transaction<T> running() {
    Transaction<T> transaction = innermost == null ? null : innermost.transaction;
    ExternalTransactions<T> external = manager.external();
    return transaction != null && external != null && !external.isCurrent(transaction.resource())
        ? null
        : transaction;
  }
}
