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
  private final boolean joinedPlainly;

  @Nullable Transaction<T> transaction;

  @Nullable Deadline deadline;
  private @Nullable Extras<T> extras;

  boolean rollbackOnly;

  /** Commit or rollback has been called. Before-commit hooks still use the scope. */
  boolean completing;

  boolean completed;

  Scope(ScopeStack<T> stack, TransactionDefinition definition) {
    this.stack = stack;
    this.parent = stack.innermost;
    this.definition = definition;
    this.joinedPlainly = false;
  }

  /** A scope that joins its parent's transaction, for a definition that joins plainly. */
  Scope(Scope<T> parent, TransactionDefinition definition) {
    this.stack = parent.stack;
    this.parent = parent;
    this.definition = definition;
    this.transaction = parent.transaction;
    this.deadline = parent.deadline;
    this.joinedPlainly = true;
  }

  /** What few scopes have. */
  static final class Extras<T> {
    /** The transaction to resume when the scope ends. */
    @Nullable Transaction<T> suspended;

    /** Set for a {@code NESTED} scope inside a transaction. */
    @Nullable TransactionSavepoint savepoint;

    /** What the work threw, if a wrapper has told us. */
    @Nullable Throwable failure;

    /** Set for a scope without a transaction, in a store that other code shares. */
    @Nullable AutoCloseable vacancy;
  }

  Extras<T> extras() {
    if (extras == null) {
      extras = new Extras<>();
    }
    return extras;
  }

  @Nullable Transaction<T> suspended() {
    return extras == null ? null : extras.suspended;
  }

  @Nullable TransactionSavepoint savepoint() {
    return extras == null ? null : extras.savepoint;
  }

  @Nullable Throwable failure() {
    return extras == null ? null : extras.failure;
  }

  @Nullable AutoCloseable vacancy() {
    return extras == null ? null : extras.vacancy;
  }

  /** The short way out for the commonest scope: one that joined, succeeded, and is on top. */
  boolean leaveIfPlain() {
    if (!joinedPlainly
        || rollbackOnly
        || completing
        || stack.innermost != this
        || stack.thread != Thread.currentThread()) {
      return false;
    }
    completing = true;
    completed = true;
    stack.innermost = parent;
    return true;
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
