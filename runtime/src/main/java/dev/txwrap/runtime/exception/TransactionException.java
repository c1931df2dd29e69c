package dev.txwrap.runtime.exception;

import org.jspecify.annotations.Nullable;

/** A transaction could not begin or end as its definition says. */
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public abstract class TransactionException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what went wrong
   * @param cause the original failure, if there is one
   */
  protected TransactionException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
