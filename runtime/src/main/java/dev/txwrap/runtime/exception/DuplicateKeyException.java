package dev.txwrap.runtime.exception;

import org.jspecify.annotations.Nullable;

/** A primary key or unique constraint refused the data. */
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public class DuplicateKeyException extends DataIntegrityViolationException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what went wrong
   * @param cause the original failure, if there is one
   */
  public DuplicateKeyException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
