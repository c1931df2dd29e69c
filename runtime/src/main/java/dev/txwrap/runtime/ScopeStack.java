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

  /** The transaction that work on this thread would take part in. */
  @Nullable Transaction<T> running() {
    Transaction<T> transaction = innermost == null ? null : innermost.transaction;
    ExternalTransactions<T> external = manager.external();
    return transaction != null && external != null && !external.isCurrent(transaction.resource())
        ? null
        : transaction;
  }
}
