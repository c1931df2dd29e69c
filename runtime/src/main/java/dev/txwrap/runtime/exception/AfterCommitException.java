package dev.txwrap.runtime.exception;

import org.jspecify.annotations.Nullable;

/** The work is committed, and something that ran afterwards failed. Do not repeat the work. */
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public final class AfterCommitException extends TransactionException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what went wrong
   * @param cause the original failure, if there is one
   */
  public AfterCommitException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
