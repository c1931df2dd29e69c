package dev.txwrap.runtime.exception;

import org.jspecify.annotations.Nullable;

/** A commit, a rollback or the clean-up after a rollback failed. The work is not committed. */
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public final class TransactionSystemException extends TransactionException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what went wrong
   * @param cause the original failure, if there is one
   */
  public TransactionSystemException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
