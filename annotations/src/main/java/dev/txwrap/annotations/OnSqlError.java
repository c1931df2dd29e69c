package dev.txwrap.annotations;

/** What becomes of a transaction when a statement fails and the program catches the exception. */
public enum OnSqlError {
  /** The commit becomes a rollback, and the caller gets {@code UnexpectedRollbackException}. */
  ROLLBACK,
  /**
   * The rest of the work commits. A transaction that the database itself has ended still never
   * commits: PostgreSQL ends it after any error, and others after a deadlock.
   */
  CONTINUE
}
