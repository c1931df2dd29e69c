package dev.txwrap.sample;

import dev.txwrap.annotations.Propagation;
import dev.txwrap.annotations.Transactional;

/** Two writes that must not share the fate of the caller's transaction. */
class Journal {
  private final Sql sql;

  Journal(Sql sql) {
    this.sql = sql;
  }

  /** Commits by itself, so the row stays even if the caller rolls back. */
  @Transactional(propagation = Propagation.REQUIRES_NEW)
  void audit(String attempt) {
    sql.update("insert into audit (attempt) values (?)", attempt);
  }

  /** Runs behind a savepoint, so the caller can go on if it fails. */
  @Transactional(propagation = Propagation.NESTED)
  void log(String memo) {
    sql.update("insert into log (memo) values (?)", memo);
  }
}
