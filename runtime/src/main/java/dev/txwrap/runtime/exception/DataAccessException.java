package dev.txwrap.runtime.exception;

import org.jspecify.annotations.Nullable;

/** A statement failed. One fault gives one subclass, whatever the database or library. */
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public abstract class DataAccessException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what went wrong
   * @param cause the original failure, if there is one
   */
  protected DataAccessException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
