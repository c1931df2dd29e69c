package dev.txwrap.runtime.exception;

import org.jspecify.annotations.Nullable;

/** A read-only transaction or database refused a write. */
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public class ReadOnlyViolationException extends DataAccessException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what went wrong
   * @param cause the original failure, if there is one
   */
  public ReadOnlyViolationException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
