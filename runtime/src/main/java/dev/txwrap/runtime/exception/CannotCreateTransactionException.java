package dev.txwrap.runtime.exception;

import org.jspecify.annotations.Nullable;

/** A transaction or savepoint could not begin. The method has not run. */
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public final class CannotCreateTransactionException extends TransactionException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what went wrong
   * @param cause the original failure, if there is one
   */
  public CannotCreateTransactionException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
