package dev.txwrap.runtime;

import dev.txwrap.runtime.exception.CommitOutcomeUnknownException;
import dev.txwrap.runtime.internal.Failures;
import java.util.List;

/** Completes a scope by its rollback rules, so that no failure hides another. */
final class FailedWork {
  private FailedWork() {}

  /** Returns the exception that must leave the method. */
  static Throwable completeThrown(
      TransactionManager manager,
      TransactionStatus status,
      TransactionDefinition definition,
      Throwable thrown) {
    RuntimeException translated =
        definition.translateExceptions() ? translation(status).ofLibrary(thrown) : null;
    Throwable leaving = translated == null ? thrown : translated;
    boolean rollBack =
        translated == null
            ? definition.rollsBackOn(thrown)
            : definition.rules().rollsBackOn(thrown, translated);
    try {
      complete(manager, status, leaving, rollBack);
    } catch (CommitOutcomeUnknownException unknown) {
      return Failures.combine(unknown, leaving);
    } catch (Throwable completing) {
      if (!rollBack) {
        return Failures.combine(completing, leaving);
      }
      Failures.suppress(leaving, completing);
    }
    if (Ending.tellsOfInnerCommit(leaving)
        && status instanceof Scope<?> scope
        && scope.transaction != null
        && (rollBack || scope.rollbackOnly)) {
      return Ending.disown(definition.name(), leaving);
    }
    return leaving;
  }

  /** For the failure inside a returned future, which the caller still gets. */
  static void completeReturned(
      TransactionManager manager,
      TransactionStatus status,
      TransactionDefinition definition,
      Throwable failure) {
    try {
      complete(manager, status, failure, definition.rollsBackOn(failure));
    } catch (Throwable completing) {
      Failures.suppress(completing, failure);
      throw completing;
    }
  }

  private static void complete(
      TransactionManager manager, TransactionStatus status, Throwable failure, boolean rollBack) {
    if (status instanceof Scope<?> scope) {
      record(scope, failure, rollBack);
    }
    if (rollBack) {
      manager.rollback(status);
    } else {
      manager.commit(status);
    }
  }

  private static <T> void record(Scope<T> scope, Throwable failure, boolean rollBack) {
    if (rollBack || scope.rollbackOnly) {
      scope.extras().failure = failure;
    } else if (scope.transaction != null) {
      scope.transaction.excuse(scope, failure);
    }
  }

  private static Translation translation(TransactionStatus status) {
    return status instanceof Scope<?> scope
        ? scope.stack.manager.translation
        : new Translation(List.of());
  }
}
