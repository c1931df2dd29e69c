package dev.txwrap.runtime;

import dev.txwrap.runtime.exception.IllegalTransactionStateException;
import dev.txwrap.runtime.internal.Failures;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Decides whether a completed scope runs again, waits, and opens the next attempt. */
final class Retries {
  private static final long SHORTEST_PAUSE_NANOS = 1_000_000;
  private static final int MOST_DOUBLINGS = 8;

  private Retries() {}

  static @Nullable TransactionStatus next(
      TransactionManager manager,
      TransactionStatus status,
      TransactionDefinition definition,
      Throwable failure) {
    if (definition.retries() == 0 || !status.isNewTransaction()) {
      return null;
    }
    if (!(status instanceof Scope<?> scope) || scope.transaction == null) {
      Failures.suppress(
          failure,
          new IllegalTransactionStateException(
              definition.name()
                  + " cannot retry, since its manager hands out a TransactionStatus of its own."
                  + " Extend AbstractTransactionManager, or pass its status on unchanged.",
              null));
      return null;
    }
    Transaction<?> failed = scope.transaction;
    int retry = failed.retry + 1;
    if (retry > definition.retries()
        || failed.outcome != Outcome.ROLLED_BACK
        || !failed.rolledBackCleanly
        || !failed.manager().translation.isRetryable(failure)
        || !pause(retry, scope.deadline)) {
      return null;
    }
    Listeners listeners = failed.manager().listeners;
    if (listeners != null) {
      listeners.retrying(definition, retry, failure);
    }
    TransactionStatus next;
    try {
      next = manager.getTransaction(definition);
    } catch (Throwable beginning) {
      Failures.suppress(beginning, failure);
      throw beginning;
    }
    if (next instanceof Scope<?> attempt && attempt.transaction != null) {
      attempt.deadline = scope.deadline;
      attempt.transaction.retry = (byte) retry;
    }
    return next;
  }

  /** Waits a random time up to a bound that doubles from 2 to 256 ms. False: do not retry. */
  private static boolean pause(int retry, @Nullable Deadline deadline) {
    long bound = SHORTEST_PAUSE_NANOS << Math.min(retry, MOST_DOUBLINGS);
    long nanos = ThreadLocalRandom.current().nextLong(SHORTEST_PAUSE_NANOS, bound);
    if (deadline != null && deadline.remainingNanos() <= nanos) {
      return false;
    }
    try {
      TimeUnit.NANOSECONDS.sleep(nanos);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
    }
    return deadline == null || !deadline.hasPassed();
  }
}
