package dev.txwrap.runtime;

import dev.txwrap.annotations.Isolation;
import dev.txwrap.annotations.Propagation;
import dev.txwrap.runtime.exception.IllegalTransactionStateException;
import dev.txwrap.runtime.internal.ExternalTransactions;
import dev.txwrap.runtime.internal.Failures;

/** Opens a scope as its propagation says. If that fails, the thread is as it was before. */
final class Opening {
  private Opening() {}

  static <T> Scope<T> open(ScopeStack<T> stack, TransactionDefinition definition) {
    Transaction<T> running = stack.running();
    if (running != null) {
      return inside(running, new Scope<>(stack, definition));
    }
    ExternalTransactions<T> external = stack.manager.external();
    if (external != null && external.exists()) {
      return Guests.open(stack, external, definition);
    }
    return outside(new Scope<>(stack, definition));
  }

  private static <T> Scope<T> outside(Scope<T> scope) {
    return switch (scope.definition().propagation()) {
      case REQUIRED, REQUIRES_NEW, NESTED -> begin(scope);
      case SUPPORTS, NOT_SUPPORTED, NEVER -> withoutTransaction(scope);
      case MANDATORY ->
          throw refused(scope, "needs a transaction. Call it from a transactional method.");
    };
  }

  static <T> Scope<T> inside(Transaction<T> running, Scope<T> scope) {
    return switch (scope.definition().propagation()) {
      case REQUIRED, SUPPORTS, MANDATORY -> scope.stack.push(join(running, scope));
      case NESTED -> nest(running, scope);
      case REQUIRES_NEW, NOT_SUPPORTED -> suspend(running, scope);
      case NEVER ->
          throw refused(
              scope,
              "was called in the transaction of "
                  + running.owner.name()
                  + ". Call it outside, or use NOT_SUPPORTED.");
    };
  }

  private static <T> Scope<T> begin(Scope<T> scope) {
    Transaction<T> transaction = new Transaction<>(scope, false);
    scope.transaction = transaction;
    scope.deadline = Deadline.of(scope.definition(), null);
    Steps.begin(transaction);
    scope.stack.push(scope);
    Listeners listeners = scope.stack.manager.listeners;
    if (listeners != null) {
      try {
        listeners.begun(scope.definition());
      } catch (Throwable outOfRoom) {
        // Nobody gets the scope, so nobody would complete it.
        scope.stack.drop(scope);
        throw outOfRoom;
      }
    }
    return scope;
  }

  private static <T> Scope<T> withoutTransaction(Scope<T> scope) {
    Scope<T> parent = scope.parent;
    Deadline enclosing = parent != null && parent.transaction == null ? parent.deadline : null;
    scope.deadline = Deadline.of(scope.definition(), enclosing);
    Guests.vacate(scope);
    return scope.stack.push(scope);
  }

  private static <T> Scope<T> join(Transaction<T> running, Scope<T> scope) {
    if (scope.definition().isolation() != Isolation.DEFAULT) {
      checkIsolation(running, scope);
    }
    scope.transaction = running;
    scope.deadline =
        Deadline.of(scope.definition(), scope.parent == null ? null : scope.parent.deadline);
    return scope;
  }

  private static <T> Scope<T> nest(Transaction<T> running, Scope<T> scope) {
    join(running, scope);
    scope.extras().savepoint = Savepoints.create(running, scope.name(), true);
    return scope.stack.push(scope);
  }

  private static <T> Scope<T> suspend(Transaction<T> running, Scope<T> scope) {
    scope.extras().suspended = running;
    Steps.suspend(running);
    try {
      return scope.definition().propagation() == Propagation.REQUIRES_NEW
          ? begin(scope)
          : withoutTransaction(scope);
    } catch (Throwable failure) {
      Failures.suppress(failure, Steps.resume(running));
      throw failure;
    }
  }

  private static <T> void checkIsolation(Transaction<T> running, Scope<T> scope) {
    Isolation wanted = scope.definition().isolation();
    Isolation actual = running.definition().isolation();
    if (actual == Isolation.DEFAULT) {
      actual = Steps.isolation(running);
    }
    if (wanted.compareTo(actual) > 0) {
      throw refused(
          scope,
          "needs isolation "
              + wanted
              + ", and the transaction of "
              + running.owner.name()
              + " has "
              + actual
              + ". Raise the isolation there, or use REQUIRES_NEW here.");
    }
  }

  private static IllegalTransactionStateException refused(Scope<?> scope, String why) {
    return new IllegalTransactionStateException(scope.definition() + " " + why, null);
  }
}
