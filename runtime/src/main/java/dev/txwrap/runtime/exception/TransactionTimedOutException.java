package dev.txwrap.runtime.exception;

import org.jspecify.annotations.Nullable;

/** The time limit has passed. The work of the scope that set it is not committed. */
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public final class TransactionTimedOutException extends TransactionException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what went wrong
   * @param cause the original failure, if there is one
   */
  public TransactionTimedOutException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
