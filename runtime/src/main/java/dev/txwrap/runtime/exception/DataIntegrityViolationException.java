package dev.txwrap.runtime.exception;

import org.jspecify.annotations.Nullable;

/** A constraint refused the data, or a value does not fit its column. */
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public class DataIntegrityViolationException extends DataAccessException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what went wrong
   * @param cause the original failure, if there is one
   */
  public DataIntegrityViolationException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
