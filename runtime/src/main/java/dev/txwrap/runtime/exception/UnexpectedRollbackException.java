package dev.txwrap.runtime.exception;

import org.jspecify.annotations.Nullable;

/** A commit was asked for, and the work was rolled back. The cause is the first failure. */
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public final class UnexpectedRollbackException extends TransactionException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what went wrong
   * @param cause the original failure, if there is one
   */
  public UnexpectedRollbackException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
