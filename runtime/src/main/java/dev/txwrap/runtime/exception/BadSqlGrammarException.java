package dev.txwrap.runtime.exception;

import org.jspecify.annotations.Nullable;

/** The SQL is malformed, or names something that does not exist. */
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public class BadSqlGrammarException extends DataAccessException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what went wrong
   * @param cause the original failure, if there is one
   */
  public BadSqlGrammarException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
