package dev.txwrap.runtime.exception;

import org.jspecify.annotations.Nullable;

/** The call does not fit the state of the thread's transaction. */
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public final class IllegalTransactionStateException extends TransactionException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what went wrong
   * @param cause the original failure, if there is one
   */
  public IllegalTransactionStateException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
