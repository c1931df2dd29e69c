package dev.txwrap.runtime;

import static java.util.Objects.requireNonNull;

import dev.txwrap.annotations.OnSqlError;
import dev.txwrap.runtime.exception.TransactionTimedOutException;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import dev.txwrap.runtime.internal.ExternalTransactions;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the scopes of one physical transaction share. */
final class Transaction<T> implements ExternalTransactions.OwnContext {
  final Scope<T> owner;

  /** Begun by other code, which also ends it. The owner is then a stand-in. */
  final boolean external;

  private @Nullable T resource;
  private @Nullable Mark newestMark;
  @Nullable Hooks hooks;
  @Nullable TransactionSavepoint newestSavepoint;

  /** Null until the transaction has ended. */
  @Nullable Outcome outcome;

  /** Rolled back, and nothing went wrong in doing so: only then is a retry safe. */
  boolean rolledBackCleanly;

  /** How many runs came before this one: at most 100. */
  byte retry;

  Transaction(Scope<T> owner, boolean external) {
    this.owner = owner;
    this.external = external;
  }

  AbstractTransactionManager<T> manager() {
    return owner.stack.manager;
  }

  T resource() {
    return requireNonNull(resource);
  }

  void attach(T begun) {
    resource = requireNonNull(begun, "doBegin() returned null");
  }

  void addHook(Hooks.Phase phase, Consumer<Outcome> action) {
    if (hooks == null) {
      hooks = new Hooks();
    }
    hooks.add(phase, action);
  }

  /** The first reason why the transaction must not commit, the store's own included. */
  @Nullable Mark firstMark() {
    Mark first = Mark.first(newestMark);
    if (first == null && outcome == null && manager().doIsRollbackOnly(resource())) {
      return Mark.add(
          null,
          "the store, or code that takes part in the transaction, marked it rollback-only. A"
              + " failure was probably caught: let it propagate.",
          null,
          null);
    }
    return first;
  }

  void mark(String reason, @Nullable Throwable cause) {
    newestMark = Mark.add(newestMark, reason, cause, null);
    tellStore(cause);
  }

  private void tellStore(@Nullable Throwable cause) {
    ExternalTransactions<T> shared = manager().external();
    if (shared != null && resource != null) {
      shared.noteFailure(resource, cause);
    }
  }

  void markFailedParticipant(Scope<T> participant, @Nullable Throwable failure) {
    String name = participant.name();
    if (failure == null) {
      mark(name + ", which joined it, marked it rollback-only.", null);
      return;
    }
    String reason =
        name
            + ", which joined it, failed, and its exception was caught. To let it fail alone, give"
            + " it propagation = NESTED or REQUIRES_NEW.";
    Mark.restate(newestMark, participant, reason, failure);
    mark(reason, failure);
  }

  void excuse(Scope<T> scope, Throwable escaped) {
    Mark.excuse(newestMark, scope, escaped);
  }

  @Override
  public TransactionDefinition definition() {
    return owner.definition();
  }

  @Override
  public Optional<Duration> checkDeadline() {
    Deadline deadline = innermostScope().deadline;
    if (deadline == null) {
      return Optional.empty();
    }
    long remaining = deadline.remainingNanos();
    if (remaining <= 0) {
      TransactionTimedOutException exceeded = deadline.exceeded(null);
      mark(deadline.scopeName() + " passed its timeout.", exceeded);
      throw exceeded;
    }
    return Optional.of(Duration.ofNanos(remaining));
  }

  @Override
  public void statementFailed(Throwable failure) {
    Scope<T> scope = innermostScope();
    if (scope.definition().onSqlError() == OnSqlError.ROLLBACK) {
      String reason =
          "a statement failed in "
              + scope.name()
              + " and its exception was caught. To go on after a failure deliberately, run the"
              + " statement in a method with propagation = NESTED, or set onSqlError = CONTINUE.";
      newestMark = Mark.add(newestMark, reason, failure, scope);
    }
    tellStore(failure);
  }

  @Override
  public void markRollbackOnly(String reason, Throwable cause) {
    mark(reason, cause);
  }

  @Override
  public Runnable rewindPoint() {
    Mark markThen = newestMark;
    int hooksThen = hooks == null ? 0 : hooks.count();
    return () -> {
      newestMark = markThen;
      if (hooks != null) {
        hooks.undoFrom(hooksThen);
      }
    };
  }

  @Override
  public boolean awaitsBeforeCommit() {
    return hooks != null && hooks.awaitsBeforeCommit();
  }

  @Override
  public void prepareAgain() {
    if (!Ending.prepare(this)) {
      throw new UnexpectedRollbackException(
          owner.name() + " was rolled back because it was marked during its commit.", null);
    }
  }

  private Scope<T> innermostScope() {
    for (Scope<T> scope = owner.stack.innermost; scope != null; scope = scope.parent) {
      if (scope.transaction == this) {
        return scope;
      }
    }
    return owner;
  }
}
