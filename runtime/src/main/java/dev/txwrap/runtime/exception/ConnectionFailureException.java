package dev.txwrap.runtime.exception;

import org.jspecify.annotations.Nullable;

/** A connection could not be had, or was lost. */
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public class ConnectionFailureException extends DataAccessException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what went wrong
   * @param cause the original failure, if there is one
   */
  public ConnectionFailureException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
