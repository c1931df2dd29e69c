package dev.txwrap.runtime.contract;

/** The parts of the contract that a manager may be unable to give. */
public enum Guarantee {
  /** {@code NESTED} in a transaction, and the status's savepoints. Otherwise both are refused. */
  SAVEPOINTS,
  /** Applies an isolation level. Otherwise a definition that names one is refused. */
  ISOLATION,
  /** A read-only transaction refuses writes on every database. */
  ENFORCED_READ_ONLY,
  /** A caught failure of a JDBC statement is remembered, as {@code onSqlError} says. */
  REMEMBERED_FAILURES,
  /** After a caught failure of a JDBC statement under {@code CONTINUE}, the rest commits. */
  CONTINUE_AFTER_FAILURE,
  /** The data source's connections refuse commits, DDL that commits, late use and other threads. */
  STATEMENT_GUARDS,
  /** The deadline stops a running JDBC statement, and refuses a later one. */
  STATEMENT_DEADLINE,
  /** A transaction that runs no SQL takes no connection. */
  CONNECTION_AT_FIRST_USE,
  /** The data source refuses outside all scopes, and is in auto-commit in a scope that has none. */
  SCOPED_DATA_SOURCE
}
