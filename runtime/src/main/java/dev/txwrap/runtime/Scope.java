package dev.txwrap.runtime;

import static java.util.Objects.requireNonNull;

import dev.txwrap.runtime.Hooks.Phase;
import dev.txwrap.runtime.exception.IllegalTransactionStateException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One call of a transactional method. Every call allocates one, so it is kept small. */
final class Scope<T> implements TransactionStatus {
  final ScopeStack<T> stack;
  final @Nullable Scope<T> parent;
  private final TransactionDefinition definition;

  @Nullable Transaction<T> transaction;

  /** The transaction to resume when this scope ends. */
  @Nullable Transaction<T> suspended;

  /** Set for a {@code NESTED} scope inside a transaction. */
  @Nullable TransactionSavepoint savepoint;

  @Nullable Deadline deadline;

  /** What the work threw, if a wrapper has told us. */
  @Nullable Throwable failure;

  /** Set for a scope without a transaction, in a store that other code shares. */
  @Nullable AutoCloseable vacancy;

  boolean rollbackOnly;

  /** Commit or rollback has been called. Before-commit hooks still use the scope. */
  boolean completing;

  boolean completed;

  Scope(ScopeStack<T> stack, TransactionDefinition definition) {
    this.stack = stack;
    this.parent = stack.innermost;
    this.definition = definition;
  }

  String name() {
    return definition.name();
  }

  /** Whether a limit that this scope set, rather than inherited, has passed. */
  boolean isPastOwnDeadline() {
    return deadline != null && !isSameDeadline(parent) && deadline.hasPassed();
  }

  @SuppressWarnings("ReferenceEquality") // An inherited deadline is the same object.
  private boolean isSameDeadline(@Nullable Scope<T> other) {
    return other != null && other.deadline == deadline;
  }

  void checkThread() {
    if (stack.thread != Thread.currentThread()) {
      throw new IllegalTransactionStateException(
          "The scope of "
              + name()
              + " belongs to thread \""
              + stack.thread.getName()
              + "\". Use it only there.",
          null);
    }
  }

  @Override
  public TransactionDefinition definition() {
    return definition;
  }

  @Override
  public Optional<Duration> remainingTime() {
    return deadline == null
        ? Optional.empty()
        : Optional.of(Duration.ofNanos(deadline.remainingNanos()));
  }

  @Override
  public void setRollbackOnly() {
    transactionFor("setRollbackOnly()");
    rollbackOnly = true;
  }

  @Override
  public boolean isRollbackOnly() {
    return rollbackOnly || (transaction != null && transaction.firstMark() != null);
  }

  @Override
  public boolean isCompleted() {
    return completed;
  }

  @Override
  public boolean isNewTransaction() {
    return transaction != null && transaction.owner == this;
  }

  @Override
  public TransactionSavepoint createSavepoint() {
    return Savepoints.create(transactionFor("createSavepoint()"), name(), false);
  }

  @Override
  public void rollbackToSavepoint(TransactionSavepoint target) {
    Transaction<T> current = transactionFor("rollbackToSavepoint()");
    Savepoints.checkUsable(current, target);
    Savepoints.rollBackTo(current, target, name());
  }

  @Override
  public void releaseSavepoint(TransactionSavepoint target) {
    Transaction<T> current = transactionFor("releaseSavepoint()");
    Savepoints.checkUsable(current, target);
    Savepoints.release(current, target, name());
  }

  @Override
  public void beforeCommit(Runnable hook) {
    addHook("beforeCommit()", Phase.BEFORE_COMMIT, hook);
  }

  @Override
  public void afterCommit(Runnable hook) {
    addHook("afterCommit()", Phase.AFTER_COMMIT, hook);
  }

  @Override
  public void afterRollback(Runnable hook) {
    addHook("afterRollback()", Phase.AFTER_ROLLBACK, hook);
  }

  @Override
  public void afterCompletion(Consumer<Outcome> hook) {
    requireNonNull(hook, "hook");
    transactionFor("afterCompletion()").addHook(Phase.AFTER_COMPLETION, hook);
  }

  private void addHook(String call, Phase phase, Runnable hook) {
    requireNonNull(hook, "hook");
    transactionFor(call).addHook(phase, outcome -> hook.run());
  }

  private Transaction<T> transactionFor(String call) {
    checkThread();
    if (completed) {
      throw new IllegalTransactionStateException(
          call + " came after the end of " + name() + ". Call it on manager.current().", null);
    }
    if (transaction == null) {
      throw new IllegalTransactionStateException(
          call
              + " needs a transaction, and "
              + definition
              + " runs without one. Give it a propagation that begins one, such as REQUIRED.",
          null);
    }
    return transaction;
  }

  @Override
  public String toString() {
    return definition.toString();
  }
}
