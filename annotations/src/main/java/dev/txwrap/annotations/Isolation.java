package dev.txwrap.annotations;

/** The JDBC isolation levels, from the weakest to the strongest. */
public enum Isolation {
  /** Whatever level the connection has. */
  DEFAULT,
  /** May read what other transactions have not committed. */
  READ_UNCOMMITTED,
  /** Reads only committed data. */
  READ_COMMITTED,
  /** A row that is read twice reads the same. */
  REPEATABLE_READ,
  /** The database's strongest level. */
  SERIALIZABLE
}
