package dev.txwrap.runtime.exception;

import org.jspecify.annotations.Nullable;

/** A failure that no other subclass describes. */
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public class UncategorizedDataAccessException extends DataAccessException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what went wrong
   * @param cause the original failure, if there is one
   */
  public UncategorizedDataAccessException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
