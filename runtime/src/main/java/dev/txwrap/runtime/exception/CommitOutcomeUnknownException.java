package dev.txwrap.runtime.exception;

import org.jspecify.annotations.Nullable;

/**
 * The work may or may not be committed, as when the connection is lost during the commit. Look in
 * the database before repeating it.
 */
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public final class CommitOutcomeUnknownException extends TransactionException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what went wrong
   * @param cause the original failure, if there is one
   */
  public CommitOutcomeUnknownException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
