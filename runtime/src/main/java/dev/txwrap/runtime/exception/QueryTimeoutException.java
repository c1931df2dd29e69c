package dev.txwrap.runtime.exception;

import org.jspecify.annotations.Nullable;

/** A statement ran out of time or was cancelled. */
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public class QueryTimeoutException extends DataAccessException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what went wrong
   * @param cause the original failure, if there is one
   */
  public QueryTimeoutException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
