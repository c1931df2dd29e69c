package dev.txwrap.annotations;

/** How a method relates to a transaction that is already running on its thread. */
public enum Propagation {
  /** Joins the running transaction, or begins one. */
  REQUIRED,
  /** Suspends the running transaction, if any, and begins one that commits on its own. */
  REQUIRES_NEW,
  /**
   * Runs behind a savepoint, so that a failure undoes only this method's work. With no running
   * transaction it is {@link #REQUIRED}.
   */
  NESTED,
  /** Joins the running transaction, or runs without one. */
  SUPPORTS,
  /** Suspends the running transaction, if any, and runs without one. */
  NOT_SUPPORTED,
  /** Joins the running transaction, and fails if there is none. */
  MANDATORY,
  /** Runs without a transaction, and fails if one is running. */
  NEVER
}
