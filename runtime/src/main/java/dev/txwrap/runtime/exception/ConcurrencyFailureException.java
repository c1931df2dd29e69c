package dev.txwrap.runtime.exception;

import org.jspecify.annotations.Nullable;

/** Another transaction got in the way: deadlock, serialization, lock timeout or optimistic lock. */
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public class ConcurrencyFailureException extends DataAccessException {
  private static final long serialVersionUID = 1;

  /** Whether {@code retries} applies. */
  private final boolean retryable;

  /**
   * Creates the exception.
   *
   * @param message what went wrong
   * @param cause the original failure, if there is one
   * @param retryable true for a deadlock or serialization failure
   */
  public ConcurrencyFailureException(String message, @Nullable Throwable cause, boolean retryable) {
    super(message, cause);
    this.retryable = retryable;
  }

  /** {@return whether {@code retries} runs the transaction again after this failure} */
  public final boolean isRetryable() {
    return retryable;
  }
}
