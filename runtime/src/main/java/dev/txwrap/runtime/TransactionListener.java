package dev.txwrap.runtime;

import org.jspecify.annotations.Nullable;

/**
 * Sees the physical transactions of a manager, on their own threads. Each {@link #onBegin} is
 * followed by one commit, rollback or unknown outcome, and these nest. What a listener throws is
 * logged and changes nothing.
 *
 * <p>Listeners hear of a begin in the order added, and of an end in reverse. One instance serves
 * all threads, so it must be thread-safe.
 */
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public interface TransactionListener {
  /**
   * A transaction has begun.
   *
   * @param definition its definition
   */
  default void onBegin(TransactionDefinition definition) {}

  /**
   * A transaction has committed. Its after-hooks have yet to run.
   *
   * @param definition its definition
   */
  default void onCommit(TransactionDefinition definition) {}

  /**
   * A transaction has rolled back.
   *
   * @param definition its definition
   * @param cause the failure, or null if the program asked for the rollback
   */
  default void onRollback(TransactionDefinition definition, @Nullable Throwable cause) {}

  /**
   * A transaction has ended, and may or may not be committed.
   *
   * @param definition its definition
   * @param cause the failure
   */
  default void onUnknownOutcome(TransactionDefinition definition, Throwable cause) {}

  /**
   * A transaction that rolled back is about to run again.
   *
   * @param definition its definition
   * @param retry 1 for the first re-run
   * @param cause the failure
   */
  default void onRetry(TransactionDefinition definition, int retry, Throwable cause) {}
}
